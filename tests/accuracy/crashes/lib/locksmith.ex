# A product with one float among its factors overflows on a long key.
# Witness: Locksmith.tries(List.duplicate(%{pins: 9, worn: true}, 40))
# Fails with: ArithmeticError
defmodule Locksmith do
  def tries(cuts) do
    cuts
    |> Enum.with_index(1)
    |> Enum.reduce(%{product: %{0 => 1}, tries: 0}, fn {cut, count}, best -> extend(cut, count, best) end)
    |> Map.fetch!(:tries)
  end

  defp extend(cut, count, best) do
    product = choices(cut) * best[:product][count - 1]
    best |> put_in([:product, count], product) |> Map.put(:tries, orders(count) * product)
  end

  defp choices(%{worn: true, pins: pins}), do: Integer.pow(10, pins) / 2 # fault
  #+ defp choices(%{worn: true, pins: pins}), do: div(Integer.pow(10, pins), 2)
  defp choices(%{pins: pins}), do: Integer.pow(10, pins)

  defp orders(count) when count in 0..1, do: 1
  defp orders(count), do: count * orders(count - 1)
end
