# Element types carried through Enum, Map, Keyword and List.

defmodule Stock do
  @type item :: %{sku: String.t(), qty: integer()}

  # witness: bad_map_element_misused([1]) raises FunctionClauseError
  @spec bad_map_element_misused([integer(), ...]) :: [String.t()]
  def bad_map_element_misused(ids), do: Enum.map(ids, fn id -> String.trim(id) end) # expect: bad-argument

  # witness: bad_map_result_elements([%{sku: "a", qty: 1}]) returns ["a"]
  @spec bad_map_result_elements([item(), ...]) :: [integer(), ...]
  def bad_map_result_elements(items), do: Enum.map(items, & &1.sku) # expect: bad-return

  # witness: bad_key_lost_in_pipeline([%{sku: "a", qty: 1}]) raises KeyError
  @spec bad_key_lost_in_pipeline([item(), ...]) :: [integer()]
  def bad_key_lost_in_pipeline(items) do
    items
    |> Enum.filter(&(&1.qty > 0))
    |> Enum.map(&%{sku: &1.sku})
    |> Enum.map(& &1.qty) # expect: bad-key
  end

  # witness: bad_reduce_arguments_swapped([%{sku: "a", qty: 1}]) raises KeyError or BadMapError
  @spec bad_reduce_arguments_swapped([item(), ...]) :: integer()
  def bad_reduce_arguments_swapped(items) do
    Enum.reduce(items, 0, fn total, item -> total + item.qty end) # expect: bad-argument
  end

  # witness: bad_map_entries_are_pairs(%{"a" => 1}) raises ArithmeticError
  @spec bad_map_entries_are_pairs(%{optional(String.t()) => integer()}) :: [integer()]
  def bad_map_entries_are_pairs(levels), do: Enum.map(levels, fn qty -> qty * 2 end) # expect: bad-argument

  # witness: bad_fetch_not_unwrapped(%{"a" => 1}, "a") raises ArithmeticError
  @spec bad_fetch_not_unwrapped(%{optional(String.t()) => integer()}, String.t()) :: integer()
  def bad_fetch_not_unwrapped(levels, sku), do: Map.fetch(levels, sku) - 1 # expect: bad-argument

  # witness: bad_keyword_value(shelf: 4) raises ArgumentError
  @spec bad_keyword_value(shelf: integer()) :: String.t()
  def bad_keyword_value(opts), do: "shelf " <> Keyword.fetch!(opts, :shelf) # expect: bad-segment

  # witness: bad_each_instead_of_map(["a"]) returns :ok
  @spec bad_each_instead_of_map([String.t()]) :: [String.t()]
  def bad_each_instead_of_map(skus), do: Enum.each(skus, &String.upcase/1) # expect: bad-return

  # witness: risky_absent_key(%{}, "a") raises ArithmeticError
  @spec risky_absent_key(%{optional(String.t()) => integer()}, String.t()) :: integer()
  def risky_absent_key(levels, sku), do: levels[sku] + 1 # expect gradual: bad-argument

  # witness: risky_find_may_miss([], "a") raises KeyError or BadMapError
  @spec risky_find_may_miss([item()], String.t()) :: integer()
  def risky_find_may_miss(items, sku), do: Enum.find(items, &(&1.sku == sku)).qty # expect gradual: bad-key

  # witness: risky_empty_list_not_covered([]) raises FunctionClauseError
  @spec risky_empty_list_not_covered([item()]) :: String.t()
  def risky_empty_list_not_covered([first | _rest]), do: first.sku # expect gradual: non-exhaustive

  # witness: risky_nil_among_elements([1, nil]) raises ArithmeticError
  @spec risky_nil_among_elements([integer() | nil]) :: [integer()]
  def risky_nil_among_elements(counts), do: Enum.map(counts, &(&1 * 12)) # expect gradual: bad-argument

  @spec ok_pipeline([item()]) :: String.t()
  def ok_pipeline(items) do
    items
    |> Enum.reject(&(&1.qty == 0))
    |> Enum.sort_by(& &1.qty, :desc)
    |> Enum.with_index(1)
    |> Enum.map(fn {item, rank} -> "#{rank}. #{item.sku}" end)
    |> Enum.join("\n")
  end

  @spec ok_reduce_into_map([item()]) :: %{optional(String.t()) => integer()}
  def ok_reduce_into_map(items) do
    Enum.reduce(items, %{}, fn %{sku: sku, qty: qty}, acc ->
      Map.update(acc, sku, qty, &(&1 + qty))
    end)
  end

  @spec ok_accumulator_starts_nil([item()]) :: item() | nil
  def ok_accumulator_starts_nil(items) do
    Enum.reduce(items, nil, fn
      item, nil -> item
      item, best -> if item.qty > best.qty, do: item, else: best
    end)
  end

  @spec loose_nils_rejected_first([integer() | nil]) :: [integer()]
  def loose_nils_rejected_first(counts), # allow gradual
    do: counts |> Enum.reject(&is_nil/1) |> Enum.map(&(&1 * 12))
end
