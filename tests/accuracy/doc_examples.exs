# elixir doc_examples.exs FOLDER [MODULE...]
#
# Runs the shell sessions in the installed documentation, and writes those steps that return into FOLDER as
# compiled functions. Each step is matched against the value that it really gave, so a checker that infers
# too narrow a type finds a match that cannot succeed. Prints a line for each step: file, first line, last line.

defmodule Pure do
  @moduledoc "The modules whose examples are run. None of them reaches files, sockets or other programs."

  @elixir ~w(Access Agent Atom Base Bitwise Calendar Calendar.ISO Collectable Date DateTime Duration Enum
             Enumerable Exception Float Function Inspect.Algebra Integer JSON Kernel Kernel.SpecialForms Keyword
             List Macro Map MapSet NaiveDateTime OptionParser Range Regex Stream String String.Chars Task Time
             Tuple URI Version)
  @erlang ~w(array base64 binary calendar dict erlang ets filename gb_sets gb_trees io_lib json lists maps math
             orddict ordsets proplists queue rand re sets sofs string unicode uri_string)a
  # What `erlang`, `ets` and `Kernel` have that is not pure, and what a function body cannot hold.
  @others ~r/\b(halt|\w*port\w*\(|\w*node\w*|load_\w+|\w+_module|system_flag|system_monitor|trace\w*|apply|
             spawn\w*|\w*file\w*\(|\w*dets|hibernate|suspend\w+|display\w*|dbg|def[a-z]*\s+[A-Za-z_]+[\s(])/x

  def modules, do: Enum.map(@elixir, &Module.concat([&1])) ++ @erlang

  def step?(text, language) do
    calls =
      if language == :elixir,
        do: ~r/(?<![\w.])(?::([a-z]\w*)|([A-Z][\w.]*))\.[a-z_]/,
        else: ~r/\b([a-z]\w*):[a-z']/

    named = for [_ | names] <- Regex.scan(calls, text), do: List.last(names)
    not (text =~ @others) and Enum.all?(named, &(&1 in @elixir or String.to_atom(&1) in @erlang))
  end
end

defmodule ElixirSession do
  def steps(text) do
    for [step] <- Regex.scan(~r/^ *iex(?:\(\d+\))?>.*(?:\n *\.\.\.(?:\(\d+\))?>.*)*/m, text),
        do: String.replace(step, ~r/^ *(iex|\.\.\.)(\(\d+\))?> ?/m, "")
  end

  def sessions(doc), do: doc |> String.split(~r/\n\s*\n/) |> Enum.map(&steps/1)
  def start, do: {[], Code.env_for_eval([])}

  def run(text, {binding, env}) do
    {value, binding, env} = Code.eval_quoted_with_env(Code.string_to_quoted!(text), binding, env)
    {value, {binding, env}}
  end

  # In a quoted variable this is the context, which is another one inside a module.
  def pattern(Elixir), do: "_"
  def pattern(%Version.Requirement{}), do: "%Version.Requirement{}"
  def pattern(value) when is_tuple(value), do: "{#{patterns(Tuple.to_list(value))}}"
  def pattern([head | tail]), do: "[#{pattern(head)} | #{pattern(tail)}]"
  def pattern(value) when is_bitstring(value), do: "<<_::#{bit_size(value)}>>"
  def pattern(value) when is_number(value) or is_atom(value) or value == [], do: inspect(value)

  def pattern(value) when is_map(value) do
    fields =
      for {key, part} <- Map.to_list(value),
          is_atom(key) or is_integer(key),
          do: "#{inspect(key)} => #{pattern(part)}"

    "%{#{Enum.join(fields, ", ")}}"
  end

  def pattern(_other), do: "_"
  defp patterns(values), do: Enum.map_join(values, ", ", &pattern/1)

  def extension, do: ".ex"
  def head(name), do: "defmodule :#{name} do\n"
  def function_head(name), do: "def #{name} do\n"
  def step(text, value), do: "#{pattern(value)} = (\n#{text}\n)\n"
  def function_foot, do: "end\n"
  def foot, do: "end\n"

  def compile(file) do
    [{_module, beam}] = Code.compile_file(file)
    beam
  end
end

defmodule ErlangSession do
  # A step runs from its prompt to the first line that ends with a full stop.
  def steps(text) do
    for [_, step] <- Regex.scan(~r/^ *\d+> *((?:(?!\n *\d+> ).)*?)\. *(?:%[^\n]*)?$/ms, text),
        do: String.replace(step, ~r/^ *\.\. /m, "")
  end

  def sessions(doc), do: doc |> String.split(~r/^(?= *1> )/m) |> Enum.map(&steps/1)
  def start, do: :erl_eval.new_bindings()

  def run(text, bindings) do
    {:ok, tokens, _} = :erl_scan.string(String.to_charlist(text <> "\n."))
    {:ok, expressions} = :erl_parse.parse_exprs(tokens)
    {:value, value, bindings} = :erl_eval.exprs(expressions, bindings)
    {value, bindings}
  end

  def pattern(value) when is_tuple(value), do: "{#{patterns(Tuple.to_list(value))}}"
  def pattern([head | tail]), do: "[#{pattern(head)} | #{pattern(tail)}]"
  def pattern(value) when is_bitstring(value), do: "<<_:#{bit_size(value)}>>"

  def pattern(value) when is_number(value) or is_atom(value) or value == [],
    do: to_string(:io_lib.format("~tw", [value]))

  def pattern(value) when is_map(value) do
    fields =
      for {key, part} <- Map.to_list(value),
          is_atom(key) or is_integer(key),
          do: "#{pattern(key)} := #{pattern(part)}"

    "\#{#{Enum.join(fields, ", ")}}"
  end

  def pattern(_other), do: "_"
  defp patterns(values), do: Enum.map_join(values, ", ", &pattern/1)

  def extension, do: ".erl"
  def head(name), do: "-module(#{name}).\n-compile([export_all, nowarn_export_all]).\n"
  def function_head(name), do: "#{name}() ->\n"
  def step(text, value), do: "#{pattern(value)} = begin\n#{text}\nend,\n"
  def function_foot, do: "ok.\n"
  def foot, do: ""

  def compile(file) do
    {:ok, _module, beam} =
      :compile.file(String.to_charlist(file), [:binary, :debug_info, :no_copt, :no_ssa_opt])

    beam
  end
end

defmodule DocExamples do
  @milliseconds 2_000
  @heap_words 2_000_000
  @largest_value 2_000

  def main([folder | names]) do
    File.cd!(folder)
    :logger.set_primary_config(:level, :none)
    Code.compiler_options(debug_info: true, ignore_module_conflict: true)

    for module <- Pure.modules(),
        names == [] or inspect(module) in names,
        docs = docs_of(module),
        docs != [] do
      {language, session} =
        if inspect(module) =~ ~r/^:/, do: {:erlang, ErlangSession}, else: {:elixir, ElixirSession}

      sessions =
        for doc <- docs,
            texts <- session.sessions(doc),
            steps = returning(session, Enum.take_while(texts, &Pure.step?(&1, language))),
            steps != [],
            do: steps

      write(session, "doc" <> String.replace(String.downcase("_#{module}"), ".", "_"), sessions)
    end
  end

  defp docs_of(module) do
    case Code.fetch_docs(module) do
      {:docs_v1, _, _, "text/markdown", own, _, entries} ->
        for %{"en" => text} <- [own | Enum.map(entries, &elem(&1, 3))], do: text

      _other ->
        []
    end
  end

  # The steps that return, each with its value. A session has a process of its own, whose output is dropped.
  defp returning(_session, []), do: []

  defp returning(session, texts) do
    {pid, monitor} =
      spawn_monitor(fn ->
        Process.flag(:max_heap_size, %{size: @heap_words, error_logger: false})
        Process.group_leader(self(), elem(StringIO.open(""), 1))

        exit(
          {:steps,
           elem(Enum.flat_map_reduce(texts, session.start(), &attempt(session, &1, &2)), 0)}
        )
      end)

    receive do
      {:DOWN, ^monitor, _, _, {:steps, steps}} -> steps
      {:DOWN, ^monitor, _, _, _other} -> []
    after
      @milliseconds -> Process.exit(pid, :kill) && []
    end
  end

  defp attempt(session, text, state) do
    {value, state} = session.run(text, state)
    # A reference stands for a value that is not looked into.
    {[
       {text,
        if(opaque?(text, value) or :erts_debug.flat_size(value) > @largest_value,
          do: make_ref(),
          else: value
        )}
     ], state}
  catch
    _kind, _reason -> {[], state}
  end

  # A tuple that a step only keeps in a variable may be opaque. Its later uses are checked.
  defp opaque?(text, value),
    do: text =~ ~r/\A[^(]*[^=!<>\/:] ?= / and Enum.any?(List.wrap(value), &is_tuple/1)

  # What only a shell takes does not compile. Halving finds it.
  defp write(_session, _name, []), do: :ok

  defp write(session, name, sessions) do
    file = name <> session.extension()

    parts =
      for {steps, number} <- Enum.with_index(sessions, 1) do
        [
          session.function_head("session_#{number}"),
          for({text, value} <- steps, do: {session.step(text, value)}),
          session.function_foot()
        ]
      end

    parts = List.flatten([session.head(name), parts, session.foot()])
    File.write!(file, Enum.map(parts, &text_of/1))

    cond do
      beam = compile(session, file) ->
        File.write!(name <> ".beam", beam)
        list_steps(file, parts)

      length(sessions) > 1 ->
        {first, second} = Enum.split(sessions, div(length(sessions), 2))
        write(session, name <> "_a", first)
        write(session, name <> "_b", second)

      true ->
        :ok
    end
  end

  defp text_of({step}), do: step
  defp text_of(text), do: text

  defp compile(session, file) do
    session.compile(file)
  rescue
    _error -> nil
  end

  defp list_steps(file, parts) do
    Enum.reduce(parts, 1, fn part, line ->
      next = line + length(:binary.matches(text_of(part), "\n"))
      if is_tuple(part), do: IO.puts("step #{file} #{line} #{next - 1}")
      next
    end)
  end
end

DocExamples.main(System.argv())
