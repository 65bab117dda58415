defmodule Accumulators do
  def bad_implicit_nil(words) do
    Enum.reduce(words, %{}, fn word, counts ->
      counts = Map.put(counts, word, 1) # expect gradual: bad-argument
      if word != "", do: counts # expect: bad-argument
    end)
  end

  def bad_continued(numbers), do: Enum.reduce_while(numbers, 0, fn n, sum -> {:cont, [sum + n]} end) # expect: bad-argument
  def bad_captured(numbers), do: Enum.reduce(numbers, [], &append/2) # expect: bad-argument
  defp append(number, list), do: {:ok, list ++ [number]}

  def bad_reduced(numbers) do
    for number <- numbers, reduce: {0, 0} do
      {sum, _count} -> sum + number # expect: bad-argument
    end
  end

  def ok_reduced(numbers) do
    for number <- numbers, reduce: nil do
      nil -> {number}
      {sum} -> {sum + number}
    end
  end

  def ok_halted(numbers), do: Enum.reduce_while(numbers, 0, fn n, sum -> if n, do: {:cont, sum + 1}, else: {:halt, :gap} end)
  def ok_halted_pair(numbers), do: Enum.flat_map_reduce(numbers, 0, fn n, sum -> if n, do: {[n], sum + 1}, else: {:halt, :gap} end)
end
