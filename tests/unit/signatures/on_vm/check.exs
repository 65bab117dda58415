# Calls each function that has a built-in signature with seeded random arguments from each arrow. The
# result, and whatever a function argument is given, must be of the declared types. Many functions are
# partial, so a call may raise, but each arrow must return at least once.
Code.require_file("types.exs", __DIR__)

defmodule Check do
  @returns 300
  @calls 10_000

  def run(path) do
    {:ok, terms} = :file.consult(path)
    :rand.seed(:exsss, 1)
    arms = for {:arm, _, _, _, _, _, _} = arm <- terms, do: arm
    {present, absent} = Enum.split_with(arms, &exported?/1)
    failures = present |> Enum.map(&failure(&1, terms)) |> Enum.reject(&is_nil/1)
    Enum.each(failures, &IO.puts/1)

    IO.puts(
      "#{length(present)} arrows called, #{length(failures)} wrong, #{length(absent)} not in this version"
    )

    System.halt(if failures == [] and present != [], do: 0, else: 1)
  end

  defp exported?({:arm, module, name, _line, parameters, _result, _bounds}),
    do: Code.ensure_loaded?(module) and function_exported?(module, name, length(parameters))

  defp failure({:arm, module, name, line, parameters, result, bounds}, terms) do
    definitions =
      for {:type, ^module, type, variables, body} <- terms,
          into: %{},
          do: {{type, length(variables)}, {variables, body}}

    outcomes =
      Stream.repeatedly(fn ->
        for {:drawn, _} = key <- Process.get_keys(), do: Process.delete(key)
        Process.delete(:wrong_arguments)
        call(module, name, parameters, result)
      end)

    Process.put(:definitions, definitions)
    Process.put(:bounds, bounds)

    returns =
      outcomes |> Stream.take(@calls) |> Stream.reject(&(&1 == :raised)) |> Enum.take(@returns)

    cause = if returns == [], do: "never returns", else: Enum.find(returns, &is_binary/1)
    cause && "#{module}.sig:#{line}: #{name}/#{length(parameters)} #{cause}"
  end

  defp call(module, name, parameters, result) do
    arguments = Enum.map(parameters, &Types.sample/1)
    value = within(module, fn -> apply(module, name, arguments) end)
    fits? = Types.member?(value, result)

    cond do
      given = Process.get(:wrong_arguments) -> "on #{inspect(arguments)} passes #{inspect(given)}"
      fits? -> :returned
      true -> "on #{inspect(arguments)} returns #{inspect(value)}"
    end
  catch
    _kind, _reason -> :raised
  end

  # Its functions need a table and an activity. With no schema on disk, all stays in memory.
  defp within(:mnesia, call) do
    :ok = apply(:mnesia, :start, [])
    apply(:mnesia, :create_table, [:a, []])
    apply(:mnesia, :dirty_write, [{:a, 1, 2}])
    apply(:mnesia, :ets, [call])
  end

  defp within(_module, call), do: call.()
end

Check.run(hd(System.argv()))
