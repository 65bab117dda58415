defmodule LibraryResults do
  def bad_popped(name), do: Map.pop!(%{name: name}, :age) # expect: bad-key
  def ok_popped(name), do: {_, %{}} = Map.pop!(%{name: name}, :name)
  def bad_replaced, do: Map.replace_lazy(%{age: "9"}, :age, &(&1 + 1)) # expect: bad-argument
  def ok_not_replaced, do: Map.replace_lazy(%{name: "Al"}, :age, &(&1 + 1))

  def bad_string_key(name), do: Map.fetch!(%{"name" => name}, "nick") # expect: bad-key
  def bad_string_value, do: %{"name" => "Al", "year" => 1990}["name"] + 1 # expect: bad-argument
  def ok_string_value, do: %{"name" => "Al", "year" => 1990}["year"] + 1
  def ok_other_string_key, do: Map.update(named("Al"), "seen", 1, &(&1 + 1))
  defp named(name), do: %{"name" => name}

  def bad_inserted(item), do: Tuple.insert_at({:a}, 2, item) # expect: bad-index
  def bad_deleted(item), do: Tuple.delete_at({item}, 1) # expect: bad-index
  def ok_deleted(item), do: {:b} = Tuple.delete_at({item, :b}, 0)

  @spec ok_split([binary() | nil]) :: {[binary()], [nil]}
  def ok_split(names), do: Enum.split_with(names, & &1)

  @spec ok_keywords(keyword() | binary()) :: binary()
  def ok_keywords(given), do: if(Keyword.keyword?(given), do: inspect(given), else: given)

  @spec ok_power(float()) :: float()
  def ok_power(side), do: side ** 3 + 2 ** side

  def ok_flattened, do: [1, 2, 3] = List.flatten([1, [[2]]], [3])

  def bad_awaited(items) do
    task = Task.async(fn -> length(items) end)
    {:ok, _count} = Task.await(task) # expect: no-match
  end

  def ok_awaited(items), do: {:ok, _} = Task.await(Task.async(fn -> {:ok, length(items)} end))

  def bad_target(items), do: for(item <- items, into: :list, do: item) # expect: missing-impl
end
