# Only the dynamic part of a value is given the benefit of the doubt.
defmodule Signatures.StaticParts do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  @beamty "ok_union: dynamic() or integer() -> integer()"
  def ok_union(x), do: rem(x, 2)

  @beamty "sig_bad_union: dynamic() or nil -> integer()"
  def sig_bad_union(x), do: rem(x, 2) # expect: bad-argument

  @beamty "ok_intersection: dynamic() and (integer() or nil) -> integer()"
  def ok_intersection(x), do: rem(x, 2)

  @beamty "sig_bad_intersection: dynamic() and (binary() or nil) -> integer()"
  def sig_bad_intersection(x), do: rem(x, 2) # expect: bad-argument

  @beamty "sig_bad_branch: (dynamic(), boolean()) -> integer()"
  def sig_bad_branch(x, known), do: if(known, do: x) # expect: bad-return

  @beamty "sig_bad_field: %{body: dynamic(), size: integer() or nil} -> integer()"
  def sig_bad_field(message), do: byte_size(message.body) + message.size # expect: bad-argument

  @beamty "sig_bad_missing_clause: {dynamic(), :on or :off} -> integer()"
  def sig_bad_missing_clause({n, :on}) when is_integer(n), do: n # expect: non-exhaustive

  @beamty "ok_every_clause: {dynamic(), :on or :off} -> integer()"
  def ok_every_clause({n, :on}) when is_integer(n), do: n
  def ok_every_clause({_, :off}), do: 0

  @beamty "sig_bad_through_map: [{dynamic(), integer() or nil}] -> [integer()]"
  def sig_bad_through_map(rows), do: Enum.map(rows, fn {_, size} -> size end) # expect: bad-return

  @beamty "weak: integer() -> integer()"
  def weak(x), do: x

  @beamty "strong: integer() -> integer()"
  def strong(x) when is_integer(x), do: x

  # ok_weak_result("a") returns 1
  def ok_weak_result(x), do: byte_size(weak(x))

  def bad_strong_result(x), do: byte_size(strong(x)) # expect: bad-argument

  def bad_weak_on_static, do: byte_size(weak(1)) # expect: bad-argument
end
