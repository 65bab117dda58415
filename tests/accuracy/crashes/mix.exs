# crashes.py copies this project, and runs `mix observe` there. That builds it and writes two tables: the compiler's
# warnings, and how the witness of each case in witnesses.tsv ended.
defmodule Crashes.MixProject do
  use Mix.Project

  @patience_in_milliseconds 60_000

  def project, do: [app: :crashes, version: "0.0.0", aliases: [observe: &observe/1]]

  def application, do: [extra_applications: [:compiler, :logger]]

  defp observe(_arguments) do
    {:ok, diagnostics} = Mix.Task.run("compile")
    warnings = for %{compiler_name: "Elixir"} = warning <- diagnostics, do: [warning.file, to_string(warning.message)]
    write("warnings.tsv", warnings)
    {:ok, _} = Application.ensure_all_started(:logger)

    endings =
      for row <- String.split(File.read!("witnesses.tsv"), "\n", trim: true) do
        [name, language, witness] = String.split(row, "\t")
        [name, ending(language, witness)]
      end

    write("endings.tsv", endings)
  end

  # A server that crashes takes the witness with it, through their link or the call that follows.
  defp ending(language, witness) do
    {_, monitor} = spawn_monitor(fn -> exit(outcome(language, witness)) end)

    receive do
      {:DOWN, ^monitor, _, _, :returned} -> "returned"
      {:DOWN, ^monitor, _, _, reason} when language == "Erlang" -> inspect(reason, limit: :infinity)
      {:DOWN, ^monitor, _, _, reason} -> Exception.format_exit(reason)
    after
      @patience_in_milliseconds -> "no end"
    end
  end

  defp outcome("Erlang", witness) do
    {:ok, tokens, _} = :erl_scan.string(String.to_charlist(witness <> "."))
    {:ok, expressions} = :erl_parse.parse_exprs(tokens)
    :erl_eval.exprs(expressions, [])
    :returned
  end

  defp outcome("Elixir", witness) do
    Code.eval_string(witness)
    :returned
  end

  defp write(file, rows) do
    File.write!(file, for(row <- rows, do: [Enum.map_join(row, "\t", &String.replace(&1, ~r/\s+/, " ")), "\n"]))
  end
end
