# Holds the range of each finding against the real parsers.
#
#     elixir tests/accuracy/ranges.exs REPORT.json...
#
# Each report is from `beamty --format json`, and its files are opened from the working folder. It prints the
# findings whose text is no expression, clause head or declaration, then the counts, and exits 1 if there are any.
defmodule Ranges do
  @fields ~w(file line start_line start_column end_line end_column)

  def main(reports) do
    counts =
      reports
      |> Enum.flat_map(&findings/1)
      |> Enum.group_by(& &1["file"])
      |> Enum.flat_map(fn {file, findings} -> judge_file(file, File.read(file), findings) end)
      |> Enum.frequencies()

    for {kind, count} <- Enum.sort(counts), do: IO.puts("#{kind}: #{count}")
    if counts[:wrong], do: System.halt(1)
  end

  # Elixir before 1.18 has no JSON. A finding's own fields come in this order, and nothing else has them all.
  defp findings(report) do
    pattern = ~r/"file":\s*"([^"]*)",\s*"line":\s*(\w+),\s*"column":\s*\w+,\s*"start_line":\s*(\w+),\s*
                 "start_column":\s*(\w+),\s*"end_line":\s*(\w+),\s*"end_column":\s*(\w+)/x

    for [file | numbers] <- Regex.scan(pattern, File.read!(report), capture: :all_but_first) do
      values = for number <- numbers, do: if(number != "null", do: String.to_integer(number))
      Map.new(Enum.zip(@fields, [file | values]))
    end
  end

  defp judge_file(_file, {:error, _}, findings), do: Enum.map(findings, fn _ -> :no_source end)

  defp judge_file(file, {:ok, bytes}, findings) do
    source = if String.valid?(bytes), do: bytes, else: :unicode.characters_to_binary(bytes, :latin1)
    source = String.replace(source, "\r\n", "\n")
    lines = source |> String.split("\n") |> List.to_tuple()
    known = if Path.extname(file) in [".ex", ".exs"], do: {:elixir, subtrees(source)}, else: {:erlang, starts(source)}

    for finding <- findings do
      text = finding["start_line"] && cut(lines, finding)
      kind = if text, do: kind(known, text, finding) || :wrong, else: :no_range
      if kind in [:wrong, :no_range], do: IO.puts("#{file}:#{finding["line"]}: #{kind} #{inspect(text, printable_limit: 200)}")
      kind
    end
  end

  defp cut(lines, %{"start_line" => first, "start_column" => from, "end_line" => last, "end_column" => to}) do
    Enum.map_join(first..last, "\n", fn number ->
      characters = String.to_charlist(elem(lines, number - 1))
      characters = if number == last, do: Enum.take(characters, to - 1), else: characters
      List.to_string(if number == first, do: Enum.drop(characters, from - 1), else: characters)
    end)
  end

  # To parse is not enough, since `b + c` parses in `a * b + c`: the tree must be a part of the file's.
  defp kind({:elixir, subtrees}, text, _finding) do
    Enum.find_value(
      [
        expression: {text, & &1},
        head: {"fn #{text} -> 0 end", &with({:fn, _, [{:->, _, [head, _]}]} <- &1, do: head)},
        key: {"[#{text}: 0]", &with([{key, 0}] <- &1, do: key)},
        declaration: {"#{text} do end", &with({name, [], [first, _]} <- &1, do: {:heading, name, first})}
      ],
      fn {kind, {wrapped, unwrap}} ->
        with {:ok, tree} <- parse(wrapped), true <- unwrap.(tree) in subtrees, do: kind, else: (_ -> nil)
      end
    )
  end

  defp kind({:erlang, starts}, text, finding) do
    with true <- {finding["start_line"], finding["start_column"]} in starts do
      Enum.find_value(
        [
          expression: "f() -> #{text}.",
          head: "#{text} -> 0.",
          head: "f() -> try 0 catch #{text} -> 0 end.",
          head: "f() -> if #{text} -> 0 end.",
          head: "f() -> fun #{text} -> 0 end.",
          head: "f() -> \#{0 => 0 || #{text} <- 0}.",
          type: "-type t() :: #{text}.",
          declaration: "#{text}."
        ],
        fn {kind, form} ->
          with {:ok, tokens, _} <- scan(form),
               {:ok, _} <- :erl_parse.parse_form(without_macros(tokens)),
               do: kind,
               else: (_ -> nil)
        end
      )
    end
  end

  defp parse(text) do
    with {:ok, tree} <- Code.string_to_quoted(text, warnings: false, emit_warnings: false) do
      {:ok, Macro.prewalk(tree, &bare/1)}
    end
  end

  defp bare({:__block__, _, [only]}), do: bare(only)
  defp bare({name, _, arguments}), do: {name, [], arguments}
  defp bare(other), do: other

  defp subtrees(source) do
    case parse(source) do
      {:ok, tree} -> tree |> Macro.prewalker() |> Enum.flat_map(&with_heading/1) |> MapSet.new()
      _ -> MapSet.new()
    end
  end

  defp with_heading({:->, _, [head, _]} = tree), do: [tree, head]
  defp with_heading({name, _, [first | _]} = tree), do: [tree, {:heading, name, first}]
  defp with_heading(tree), do: [tree]

  defp scan(text) do
    is_reserved = &(&1 in [:maybe, :else] and text =~ "?=" or (&1 not in [:maybe, :else] and :erl_scan.reserved_word(&1)))
    :erl_scan.string(String.to_charlist(text), {1, 1}, reserved_word_fun: is_reserved)
  end

  defp starts(source) do
    case scan(source) do
      {:ok, tokens, _} -> MapSet.new(tokens, &:erl_scan.location/1)
      _ -> MapSet.new()
    end
  end

  # A macro becomes what may stand in its place.
  defp without_macros([{:string, _, _} = text, {:"?", _}, _ | rest]), do: without_macros([text | rest])
  defp without_macros([{:"?", _}, _, {:string, _, _} = text | rest]), do: without_macros([text | rest])
  defp without_macros([{:"?", at}, _, {:"(", _} | rest]), do: [{:atom, at, :macro} | without_macros(after_arguments(rest, 1))]
  defp without_macros([{:"?", at}, _ | rest]), do: [{:atom, at, :macro} | without_macros(rest)]
  defp without_macros([token | rest]), do: [token | without_macros(rest)]
  defp without_macros([]), do: []

  defp after_arguments(tokens, 0), do: tokens
  defp after_arguments([{:"(", _} | rest], depth), do: after_arguments(rest, depth + 1)
  defp after_arguments([{:")", _} | rest], depth), do: after_arguments(rest, depth - 1)
  defp after_arguments([_ | rest], depth), do: after_arguments(rest, depth)
  defp after_arguments([], _depth), do: []
end

Ranges.main(System.argv())
