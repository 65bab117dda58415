# A guard that no type describes exactly has a potentially and a surely accepted type.
defmodule Paper.Approximations do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  # ok_potentially_accepted({1, 2}) returns 0
  # ok_potentially_accepted("abcd") returns 5
  @beamty "ok_potentially_accepted: term() -> integer()"
  def ok_potentially_accepted(x) when byte_size(x) > 3, do: div(bit_size(x), 8) + 1
  def ok_potentially_accepted(_x), do: 0

  # sig_bad_not_surely_accepted(%{a: 1}) raises ArithmeticError
  @beamty "sig_bad_not_surely_accepted: map() or integer() -> integer()"
  def sig_bad_not_surely_accepted(x) when map_size(x) == 3, do: 3
  def sig_bad_not_surely_accepted(x), do: x + 1 # expect: bad-argument

  # ok_inexact_part_leaves_values(%{a: 1}) returns :small
  def ok_inexact_part_leaves_values(x) when (is_map(x) and map_size(x) == 3) or is_tuple(x), do: :taken
  def ok_inexact_part_leaves_values(x) when map_size(x) == 1, do: :small

  # bad_exact_part_leaves_none({1}) returns :taken; every tuple is taken, so the second clause is dead
  def bad_exact_part_leaves_none(x) when (is_map(x) and map_size(x) == 3) or is_tuple(x), do: :taken
  def bad_exact_part_leaves_none(x) when tuple_size(x) == 1, do: :small # expect: dead-clause
end
