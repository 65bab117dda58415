# elixir edit_modules.exs SEED COUNT FOLDER
#
# As edit_modules.escript, for copies of some of Elixir's modules.
defmodule Edits do
  # Each comes after those whose structs it uses.
  @originals [Version.Parser, Version.Requirement, Version, Range, File.Stat]
  @kinds ~w(literal variable guard result type drop field private default lines delete restore)a

  def main([seed, count, folder]) do
    :rand.seed(:exsss, String.to_integer(seed))
    Code.put_compiler_option(:ignore_module_conflict, true)
    copies = for module <- @originals, do: {copy_of(module), forms_of(module)}
    users = Enum.flat_map(copies, &users_of/1)
    for {module, forms} <- copies ++ users, do: :ok = save(folder, 0, module, forms)

    Enum.reduce(1..String.to_integer(count), copies, fn number, current ->
      step(folder, number, Enum.random(@kinds), current, copies)
    end)
  end

  defp copy_of(term) when term in @originals, do: Module.concat(Copied, term)
  defp copy_of(term), do: term

  defp forms_of(module) do
    {:ok, {_, [debug_info: {_, _, {:elixir_v1, info, _}}]}} = :beam_lib.chunks(:code.which(module), [:debug_info])
    {:ok, types} = Code.Typespec.fetch_types(module)
    {:ok, specs} = Code.Typespec.fetch_specs(module)

    structs =
      for {:__struct__, 0} <- module.__info__(:functions),
          do: {:defstruct, [], [module.__struct__() |> Map.from_struct() |> Enum.sort() |> Macro.escape()]}

    declarations =
      for({kind, type} <- types, do: {kind, [], [Code.Typespec.type_to_quoted(type)]}) ++
        for {{name, _}, arms} <- specs, arm <- arms, do: {:spec, [], [Code.Typespec.spec_to_quoted(name, arm)]}

    clauses =
      for {{name, _}, kind, _, clauses} <- Enum.sort(info.definitions),
          kind in [:def, :defp] and name != :__struct__,
          {meta, arguments, guards, body} <- clauses do
        head = [{name, [], arguments} | guards] |> Enum.reverse() |> Enum.reduce(&{:when, [], [&1, &2]})
        body = with {:super, _, forwarded} <- body, do: {name, [], forwarded}
        {kind, Keyword.take(meta, [:line]), [head, [do: body]]}
      end

    Macro.postwalk(structs ++ Enum.map(declarations, &{:@, [], [&1]}) ++ clauses, &copy_of/1)
  end

  defp users_of({module, forms}) do
    heads = for {:def, _, [head, _]} <- forms, do: with({:when, _, [call, _]} <- head, do: call)

    for {name, arity} <- Enum.uniq(for {name, _, arguments} <- heads, do: {name, length(arguments)}) do
      arguments = Enum.map_join(List.duplicate(0, arity), ", ", fn _ -> Enum.random(~w(x x x x 1 :one)) end)
      use = Enum.random([".major", ".first + 1", "[:size]", " < x", " |> bit_size()", " |> Enum.count()"])
      source = "def f(x), do: #{inspect(module)}.#{name}(#{arguments})#{use}"
      {Module.concat([Uses, module, "Number#{:erlang.phash2({name, arity})}"]), [Code.string_to_quoted!(source)]}
    end
  end

  defp save(folder, number, module, forms) do
    {:module, _, binary, _} = Module.create(module, {:__block__, [], forms}, file: "#{inspect(module)}.ex")
    write(folder, number, module, binary)
  rescue
    error -> {:refused, error}
  end

  defp write(folder, number, module, binary) do
    File.mkdir_p!("#{folder}/#{number}")
    File.write!("#{folder}/#{number}/#{module}.beam", binary)
  end

  # An edit that has no place in the module, or that the compiler refuses, gives way to another.
  defp step(folder, number, kind, current, originals) do
    {module, before} = Enum.random(current)
    forms = if kind == :restore, do: originals[module], else: edit(kind, before)

    outcome =
      cond do
        kind == :delete -> write(folder, number, module, "")
        forms != before -> save(folder, number, module, forms)
        true -> :unchanged
      end

    if outcome == :ok do
      IO.puts("#{kind} in #{inspect(module)}")
      List.keyreplace(current, module, 0, {module, forms})
    else
      step(folder, number, Enum.random(@kinds), current, originals)
    end
  end

  defp edit(:lines, forms), do: Macro.postwalk(forms, fn node -> Macro.update_meta(node, &shifted/1) end)

  defp edit(kind, forms) do
    walk = fn chosen ->
      Macro.postwalk(forms, 0, fn node, seen ->
        case change(kind, node) do
          {:ok, changed} -> {if(seen == chosen, do: changed, else: node), seen + 1}
          :error -> {node, seen}
        end
      end)
    end

    {_, sites} = walk.(nil)
    elem(walk.(:rand.uniform(max(sites, 1)) - 1), 0)
  end

  defp shifted(meta), do: Keyword.update(meta, :line, 3, &(&1 + 3))

  defp change(:literal, node) when is_atom(node) or is_number(node) or is_binary(node), do: {:ok, literal()}
  defp change(:variable, {_, _, context}) when is_atom(context), do: {:ok, literal()}
  defp change(:guard, {:when, _, [head, _]}), do: {:ok, head}

  defp change(:result, {kind, meta, [head, [do: _]]}) when kind in [:def, :defp],
    do: {:ok, {kind, meta, [head, [do: literal()]]}}

  defp change(:type, {:"::", meta, [name, _]}),
    do: {:ok, {:"::", meta, [name, {Enum.random([:atom, :integer, :map, :binary, :term]), [], []}]}}

  defp change(:drop, {kind, _, _}) when kind in [:@, :def], do: {:ok, nil}
  defp change(:field, {:defstruct, meta, [fields]}), do: {:ok, {:defstruct, meta, [[{:extra, 1} | fields]]}}
  defp change(:private, {:def, meta, parts}), do: {:ok, {:defp, meta, parts}}

  defp change(:default, {:def, meta, [{name, _, arguments}, body]}) when name != :when,
    do: {:ok, {:def, meta, [{name, [], arguments ++ [{:\\, [], [{:_, [], nil}, literal()]}]}, body]}}

  defp change(_, _), do: :error

  defp literal, do: Enum.random([:one, nil, 1, 2.5, [], "text", {:ok, 1}])
end

Edits.main(System.argv())
