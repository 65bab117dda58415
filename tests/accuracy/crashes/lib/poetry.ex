# The penalty for length overflows on a very long entry.
# Witness: Poetry.marks(%{ode: {18, 2, 90_000}})
# Fails with: ArithmeticError
defmodule Poetry do
  def marks(entries) do
    Enum.map(entries, fn {poem, {points, judges, words}} -> {poem, mark(points, judges, words)} end)
  end

  defp mark(points, judges, words) do
    average = points / judges * 10
    average - :math.pow(2, words / 40) # fault
    #+ average - :math.pow(2, min(1000, words / 40))
  end
end
