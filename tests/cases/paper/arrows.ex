# An intersection of arrows ties each result to its argument; an arrow between unions does not.
defmodule Paper.Arrows do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  # ok_twice(4) returns 8
  # ok_twice("ab") returns "abab"
  @beamty "ok_twice: (integer() -> integer()) and (binary() -> binary())"
  def ok_twice(x) when is_integer(x), do: x * 2
  def ok_twice(x) when is_binary(x), do: x <> x

  # sig_bad_twice("ab") returns 4; the second arrow promises a binary
  @beamty "sig_bad_twice: (integer() -> integer()) and (binary() -> binary())"
  def sig_bad_twice(x) when is_integer(x), do: x * 2
  def sig_bad_twice(x) when is_binary(x), do: byte_size(x) * 2 # expect: bad-return

  @spec abridge(integer() | binary()) :: integer() | binary()
  def abridge(x) when is_integer(x) and x > 99, do: "many"
  def abridge(x), do: x

  # ok_precise_result(100) returns 201
  @spec ok_precise_result(integer()) :: integer()
  def ok_precise_result(n), do: ok_twice(n) + 1

  # risky_union_result(100) raises ArithmeticError
  @spec risky_union_result(integer()) :: integer()
  def risky_union_result(n), do: abridge(n) + 1 # expect gradual: bad-argument

  @beamty "on_either: ((integer() or binary() -> integer() or binary()), integer()) -> integer() or binary()"
  def on_either(f, n), do: f.(n)

  @beamty "on_each: ((integer() -> integer()) and (binary() -> binary()), integer()) -> integer()"
  def on_each(f, n), do: f.(n) + byte_size(f.("x"))

  # ok_intersection_as_union(100) returns 200
  @beamty "ok_intersection_as_union: integer() -> integer() or binary()"
  def ok_intersection_as_union(n), do: on_either(&ok_twice/1, n)

  # sig_bad_union_as_intersection(100) raises ArithmeticError
  @beamty "sig_bad_union_as_intersection: integer() -> integer()"
  def sig_bad_union_as_intersection(n), do: on_each(&abridge/1, n) # expect: bad-argument
end
