# A `rescue` excuses only the exceptions that it names.
defmodule Slips.Handlers do
  def bad_other_exception(amount) when is_number(amount) do
    label(amount) # expect: bad-argument
  rescue
    ArgumentError -> "none"
  end

  def loose_that_exception(amount) when is_number(amount) do
    label(amount) # expect gradual: bad-argument
  rescue
    FunctionClauseError -> "none"
  end

  def label(name) when is_atom(name), do: Atom.to_string(name)

  # The raising clause stands in place of the one for errors, so it is not defensive.
  def bad_raises_for_wrong_tag(path) do
    case File.read(path) do
      {:ok, text} -> text
      {:failed, reason} -> raise "cannot read: #{inspect(reason)}" # expect: dead-clause
    end
  end

  def loose_raises_as_well(path) do
    case File.read(path) do
      {:ok, text} -> text
      {:error, _} -> ""
      {:failed, reason} -> raise "cannot read: #{inspect(reason)}" # expect gradual: dead-clause
    end
  end
end
