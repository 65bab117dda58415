# Types as sets of values: `sample/1` draws one, and `member?/2` tests one.
#
# A type variable stands for exactly the values drawn for it during the current call, which is its
# smallest instance. A drawn function tests its arguments and draws its result.
defmodule Types do
  @atoms [:a, :b, :ok, nil, true, false, :asc, :desc, Types]
  @texts ["", "a", ",", "12", "1.5", " Ab, é\r\n", "a,b,,c", "~~"]

  @doc "Makes this module a valid sorter."
  def compare(left, right), do: if(left < right, do: :lt, else: :gt)

  @doc "Replaces the names of a signature file's own types, and built-in shorthands, by their meaning."
  def expand({:named, :"", name, arguments}) do
    case Process.get(:definitions)[{name, length(arguments)}] do
      {parameters, body} ->
        body |> substitute(Map.new(Enum.zip(parameters, arguments))) |> expand()

      nil ->
        built_in(name, arguments)
    end
  end

  def expand({:named, :unicode, :chardata, []}),
    do: {:union, [named(:binary), deep(named(:char))]}

  def expand({:named, :unicode, :charlist, []}), do: deep(named(:char))

  def expand({:named, :io_lib, :chars, []} = chars),
    do: {:list, 0, {:union, [named(:char), chars]}}

  def expand({:named, String.Chars, :t, []}), do: named_union([:atom, :number, :binary, :string])
  def expand({:named, module, name, arguments}), do: {:remote, module, name, arguments}
  def expand(type), do: type

  defp substitute({:variable, name}, bindings), do: Map.fetch!(bindings, name)

  defp substitute(parts, bindings) when is_list(parts),
    do: Enum.map(parts, &substitute(&1, bindings))

  defp substitute(type, bindings) when is_tuple(type),
    do: type |> Tuple.to_list() |> substitute(bindings) |> List.to_tuple()

  defp substitute(leaf, _bindings), do: leaf

  defp named(name), do: {:named, :"", name, []}
  defp named_union(names), do: {:union, Enum.map(names, &named/1)}
  defp deep(element), do: {:deep, element}

  defp built_in(name, []) when name in [:term, :dynamic], do: :term
  defp built_in(:none, []), do: {:union, []}
  defp built_in(:boolean, []), do: {:union, [{:atom, true}, {:atom, false}]}
  defp built_in(:integer, []), do: {:range, :unbounded, :unbounded}
  defp built_in(:non_neg_integer, []), do: {:range, 0, :unbounded}
  defp built_in(:pos_integer, []), do: {:range, 1, :unbounded}
  defp built_in(:neg_integer, []), do: {:range, :unbounded, -1}
  defp built_in(name, []) when name in [:byte, :arity], do: {:range, 0, 255}
  defp built_in(:char, []), do: {:range, 0, 0x10FFFF}
  defp built_in(:number, []), do: named_union([:integer, :float])
  defp built_in(:timeout, []), do: {:union, [named(:non_neg_integer), {:atom, :infinity}]}
  defp built_in(:binary, []), do: {:bits, 0, 8}
  defp built_in(:nonempty_binary, []), do: {:bits, 8, 8}
  defp built_in(:bitstring, []), do: {:bits, 0, 1}
  defp built_in(:nonempty_bitstring, []), do: {:bits, 1, 1}
  defp built_in(nil, []), do: {:list, 0, named(:none)}
  defp built_in(:list, []), do: {:list, 0, :term}
  defp built_in(:list, [element]), do: {:list, 0, element}
  defp built_in(:nonempty_list, [element]), do: {:list, 1, element}
  defp built_in(:nonempty_maybe_improper_list, [element, _tail]), do: {:list, 1, element}
  defp built_in(:keyword, [value]), do: {:list, 0, {:tuple, [named(:atom), value]}}
  defp built_in(name, []) when name in [:string, :charlist], do: :string
  defp built_in(:iolist, []), do: deep(named(:byte))
  defp built_in(:iodata, []), do: named_union([:binary, :iolist])
  defp built_in(:map, []), do: {:map, [{:optional, [:term, :term]}]}
  defp built_in(:maybe_improper_list, []), do: {:kind, :list}

  defp built_in(kind, [])
       when kind in [:atom, :float, :tuple, :pid, :port, :reference, :function],
       do: {:kind, kind}

  def member?(value, type), do: holds?(expand(type), value)

  defp holds?(:term, _value), do: true
  defp holds?(:string, value), do: holds?({:list, 0, named(:char)}, value)
  defp holds?({:kind, kind}, value), do: apply(:erlang, :"is_#{kind}", [value])
  defp holds?({:atom, atom}, value), do: value === atom
  defp holds?({:variable, name}, value), do: value in Process.get({:drawn, name}, [])
  defp holds?({:union, members}, value), do: Enum.any?(members, &member?(value, &1))
  defp holds?({:intersection, members}, value), do: Enum.all?(members, &member?(value, &1))
  defp holds?({:negation, [type]}, value), do: not member?(value, type)

  defp holds?({:range, low, high}, value) when is_integer(value),
    do: (low == :unbounded or low <= value) and (high == :unbounded or value <= high)

  defp holds?({:bits, size, 0}, value) when is_bitstring(value), do: bit_size(value) == size

  defp holds?({:bits, size, unit}, value) when is_bitstring(value),
    do: bit_size(value) >= size and rem(bit_size(value) - size, unit) == 0

  defp holds?({:list, least, element}, value) when length(value) >= least,
    do: Enum.all?(value, &member?(&1, element))

  defp holds?({:deep, _element}, []), do: true

  defp holds?({:deep, element} = type, [head | tail]),
    do:
      (is_binary(head) or member?(head, element) or holds?(type, head)) and
        (is_binary(tail) or holds?(type, tail))

  defp holds?({:tuple, types}, value) when tuple_size(value) == length(types),
    do: all_members?(Tuple.to_list(value), types)

  defp holds?({:map, entries}, value) when is_map(value) do
    Enum.all?(for {:required, [{:atom, key}, _]} <- entries, do: is_map_key(value, key)) and
      Enum.all?(Map.to_list(value), fn {key, item} ->
        entry = Enum.find(entries, fn {_, [keys, _]} -> member?(key, keys) end)
        entry != nil and member?(item, entry |> elem(1) |> List.last())
      end)
  end

  defp holds?({:struct, module, fields}, value) when is_struct(value, module),
    do: holds?({:map, fields ++ [{:optional, [:term, :term]}]}, value)

  defp holds?({:remote, Enumerable, :t, [element]}, value),
    do: Enum.all?(Enum.take(value, 8), &member?(&1, element))

  defp holds?({:remote, :gb_trees, :tree, pair}, value),
    do: holds?({:list, 0, {:tuple, pair}}, :gb_trees.to_list(value))

  defp holds?({:remote, module, _name, [element]}, value),
    do: holds?({:list, 0, element}, module.to_list(value))

  defp holds?(_type, _value), do: false

  defp all_members?(values, types),
    do: Enum.all?(Enum.zip(values, types), fn {value, type} -> member?(value, type) end)

  def sample(type), do: draw(expand(type))

  defp draw(:term) do
    case :rand.uniform(8) do
      1 -> {draw(:term), draw(:term)}
      2 -> several(0, fn -> draw(:term) end)
      3 -> Enum.random(@texts)
      4 -> Enum.random(1..3)
      _ -> draw({:kind, :atom})
    end
  end

  defp draw(:string), do: String.to_charlist(Enum.random(@texts))
  defp draw({:atom, atom}), do: atom
  defp draw({:kind, :atom}), do: Enum.random(@atoms)
  defp draw({:kind, :float}), do: Enum.random([-1.5, 0.0, 0.5, 2.0])
  defp draw({:kind, :tuple}), do: List.to_tuple(several(1, fn -> draw(:term) end))
  defp draw({:kind, :list}), do: Enum.random([[], [:a], [:a | :b]])
  defp draw({:kind, :pid}), do: self()
  defp draw({:kind, :port}), do: :erlang.list_to_port(~c"#Port<0.9999>")
  defp draw({:kind, :reference}), do: make_ref()
  defp draw({:kind, :function}), do: fn text -> text end

  defp draw({:range, _, _} = type),
    do: satisfying(type, fn -> Enum.random([-2, -1, 0, 1, 2, 3, 10, 97]) end)

  defp draw({:bits, _, _} = type),
    do: satisfying(type, fn -> Enum.random([<<1, 1::3>> | @texts]) end)

  defp draw({:variable, name}) do
    value = sample(Keyword.fetch!(Process.get(:bounds), name))
    Process.put({:drawn, name}, [value | Process.get({:drawn, name}, [])])
    value
  end

  defp draw({:union, []}), do: throw(:no_value)
  defp draw({:union, members}), do: sample(Enum.random(members))

  defp draw({:intersection, [first | rest]}),
    do: satisfying({:intersection, rest}, fn -> sample(first) end)

  defp draw({:negation, _} = type), do: satisfying(type, fn -> draw(:term) end)
  defp draw({:tuple, types}), do: types |> Enum.map(&sample/1) |> List.to_tuple()
  defp draw({:list, 0, {:named, :"", :none, []}}), do: []
  defp draw({:list, least, element}), do: several(least, fn -> sample(element) end)

  defp draw({:deep, _element}),
    do: Enum.random([draw(:string), [Enum.random(@texts), [draw(:string)] | "z"]])

  defp draw({:map, [{:required, [_, {:atom, Regex}]} | _]}),
    do: Regex.compile!(Enum.random([",", "(?<n>a)|(b)", ""]))

  defp draw({:map, [{:required, [_, {:atom, Range}]} | _]}),
    do: Range.new(Enum.random(-1..1), Enum.random(1..3))

  defp draw({:map, entries}), do: Map.new(draw({:list, 0, {:tuple, elem(List.last(entries), 1)}}))

  defp draw({:struct, MapSet, [{:required, [_, {:map, [{_, [element, _]}]}]}]}),
    do: MapSet.new(draw({:list, 0, element}))

  defp draw({:remote, Enumerable, :t, [element]}) do
    elements = draw({:list, 0, element})
    Enum.random([elements, MapSet.new(elements), Stream.map(elements, & &1)])
  end

  defp draw({:remote, :maps, :iterator, pair}),
    do: :maps.iterator(draw({:map, [{:optional, pair}]}))

  defp draw({:remote, :gb_trees, :tree, pair}),
    do: :gb_trees.from_orddict(:orddict.from_list(draw({:list, 0, {:tuple, pair}})))

  defp draw({:remote, :array, :array, []}), do: :array.from_list(draw({:list, 0, :term}))
  defp draw({:remote, :binary, :cp, []}), do: :binary.compile_pattern(",")
  defp draw({:remote, :re, :mp, []}), do: elem(:re.compile("a"), 1)
  defp draw({:remote, module, _name, [element]}), do: module.from_list(draw({:list, 0, element}))

  defp draw({:remote, :ets, :tid, []}) do
    table = :ets.new(:sample, [])
    :ets.insert(table, Enum.map(@atoms, &{&1, 1}))
    table
  end

  defp draw({:arrow, types}) do
    {parameters, [result]} = Enum.split(types, -1)
    caller = self()

    answer = fn arguments ->
      if not all_members?(arguments, parameters), do: Process.put(:wrong_arguments, arguments)
      if self() == caller, do: sample(result)
    end

    case length(parameters) do
      0 -> fn -> answer.([]) end
      1 -> fn a -> answer.([a]) end
      2 -> fn a, b -> answer.([a, b]) end
      3 -> fn a, b, c -> answer.([a, b, c]) end
    end
  end

  defp several(least, draw_one), do: Enum.take(Stream.repeatedly(draw_one), Enum.random(least..3))

  defp satisfying(type, draw_one) do
    case Stream.repeatedly(draw_one)
         |> Stream.take(200)
         |> Stream.filter(&member?(&1, type))
         |> Enum.take(1) do
      [value] -> value
      [] -> throw(:no_value)
    end
  end
end
