# A command that is reached by name has no clause for a missing subcommand.
# Witness: Pantry.main(["shelf"])
# Fails with: FunctionClauseError
defmodule Pantry.Shelf do
  def run(_options, [:show], _rest), do: Process.get(:shelf, [])

  def run(options, [:stock], _rest) do
    Process.put(:shelf, [options[:jar]])
    run(options, [:show], [])
  end

  #+ def run(_options, [], _rest), do: {:error, "say show or stock"}
end

defmodule Pantry do
  def main(words) do
    with {:ok, [command | subcommands], options, rest} <- read(words) do
      Pantry
      |> Module.concat(command |> Atom.to_string() |> Macro.camelize())
      |> apply(:run, [options, subcommands, rest])
    end
  end

  defp read(words) do
    case OptionParser.parse(words, strict: [jar: :string]) do
      {_options, [], _rest} -> {:error, "say what to do"}
      {options, path, rest} -> {:ok, Enum.map(path, &String.to_atom/1), Map.new(options), rest}
    end
  end
end
