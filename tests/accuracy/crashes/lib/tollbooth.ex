# An error pair fits the pattern for a result, so `:error` is called as a module.
# Witness: Tollbooth.read(["bicycle"])
# Fails with: UndefinedFunctionError
defmodule Tollbooth.Lorry do
  def word, do: "lorry"
  def switches, do: [axles: :integer]
end

defmodule Tollbooth do
  @classes [Tollbooth.Lorry]

  @spec read([String.t()]) :: {module(), keyword(), [String.t()]} | {:error, String.t()} | :error
  def read(words) when length(words) > 0 do
    with {class, rest} <- classify(words) do # fault
    #+ with {class, rest} when class != :error <- classify(words) do
      case read_options(class, rest) do
        {options, others, []} -> {class, options, others}
        {_, _, invalid} -> {:error, inspect(invalid)}
      end
    end
  end

  def read(_none), do: :error

  defp read_options(class, words), do: OptionParser.parse(words, strict: switches(class))

  defp switches(class), do: class.switches() ++ [help: :boolean]

  defp classify(words) do
    found =
      Enum.reduce(@classes, :unknown, fn
        class, :unknown -> if hd(words) == class.word(), do: {:ok, class, tl(words)}, else: :unknown
        _class, found -> found
      end)

    case found do
      {:ok, class, rest} -> {class, rest}
      :unknown -> {:error, "no toll for #{hd(words)}"}
    end
  end
end
