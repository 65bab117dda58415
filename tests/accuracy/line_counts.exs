# elixir line_counts.exs EXPORT... -- BEAM...
# Prints a line of JSON for each beam whose module is in the exports: what `cover` counted, and where its clauses lie.
# A name is printed as its code points, so that all is lists of integers, which Erlang writes as JSON does.
defmodule LineCounts do
  def main(arguments) do
    {exports, ["--" | beams]} = Enum.split_while(arguments, &(&1 != "--"))
    {:ok, server} = :cover.start()
    # The server tells of each import that an analysis includes.
    {:ok, sink} = StringIO.open("")
    Process.group_leader(server, sink)
    Enum.each(exports, &import_counts/1)
    Enum.each(beams, &print_module/1)
  end

  defp import_counts(export) do
    before = :cover.imported()
    {_, monitor} = spawn_monitor(fn -> exit({:imported, :cover.import(to_charlist(export))}) end)

    receive do
      {:DOWN, ^monitor, _, _, {:imported, :ok}} -> :cover.imported() != before or stop("#{export}: holds no new counts")
      {:DOWN, ^monitor, _, _, _} -> stop("#{export}: not an export of cover")
    end
  end

  defp print_module(beam) do
    case :beam_lib.chunks(to_charlist(beam), [:abstract_code]) do
      {:ok, {module, abstract_code: {_, forms}}} -> module in :cover.imported_modules() and print(beam, module, forms)
      _ -> stop("#{beam}: no debug info that this toolchain can read")
    end
  end

  defp print(beam, module, forms) do
    {:ok, lines} = :cover.analyse(module, :calls, :line)
    {:ok, coverage} = :cover.analyse(module, :coverage, :function)
    lines_run = Map.new(coverage, fn {{_, name, arity}, {run, _}} -> {{name, arity}, run} end)
    # After a -file attribute, a finding has the line that it claims, and cover the true one.
    counted = functions(:epp.interpret_file_attribute(forms))
    covered = for {key, clauses} <- counted, is_map_key(lines_run, key), clause <- clauses, do: clause
    uses = line_uses(covered)
    counts = for {{_, line}, count} <- lines, line > 0, do: [line, count]
    all_uses = line_uses(Enum.concat(Map.values(counted)))

    if Enum.any?(counts, fn [line, _] -> not is_map_key(all_uses, line) end) do
      stop("#{beam}: the counts are those of another build of #{inspect(module)}")
    end

    described =
      for {{name, arity} = key, clauses} <- functions(forms), is_map_key(lines_run, key) do
        places = Enum.zip_with(all_clauses(clauses), all_clauses(counted[key]), &describe(&1, &2, uses))
        [Atom.to_charlist(name), arity, lines_run[key], places]
      end

    :io.format("~w~n", [[Atom.to_charlist(module), counts, described]])
  end

  defp functions(forms), do: for({:function, _, name, arity, clauses} <- forms, into: %{}, do: {{name, arity}, clauses})

  # Its line and column, the first line of its body, and the lines that it shares with no other code.
  defp describe({:clause, place, _, _, _}, {:clause, _, _, _, [first | _]} = clause, uses) do
    column = with :undefined <- :erl_anno.column(place), do: 0
    own = for {line, count} <- line_uses([clause]), uses[line] == count, do: line
    [:erl_anno.line(place), column, :erl_anno.line(elem(first, 1)), own]
  end

  defp all_clauses({:clause, _, _, _, body} = clause), do: [clause | all_clauses(body)]
  defp all_clauses(node) when is_tuple(node), do: all_clauses(Tuple.to_list(node))
  defp all_clauses(nodes) when is_list(nodes), do: Enum.flat_map(nodes, &all_clauses/1)
  defp all_clauses(_), do: []

  # How many nodes lie on each line.
  defp line_uses(clauses) do
    count = fn place, uses -> Map.update(uses, :erl_anno.line(place), 1, &(&1 + 1)) end
    Enum.reduce(clauses, %{}, &:erl_parse.fold_anno(count, &2, &1))
  end

  defp stop(message) do
    IO.puts(:stderr, message)
    System.halt(2)
  end
end

LineCounts.main(System.argv())
