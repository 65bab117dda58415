# A bound says what a body may do with a variable, and what a caller may pass for it.
defmodule Paper.BoundedVariables do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  # ok_heavier(%{kg: 1, id: :a}, %{kg: 2, id: :b}) returns %{kg: 2, id: :b}
  @beamty "ok_heavier: (a, a) -> a when a: %{kg: integer(), ...}"
  def ok_heavier(left, right), do: if(left.kg >= right.kg, do: left, else: right)

  # sig_bad_heavier(%{kg: 1, id: :a}, %{kg: 2, id: :b}) returns %{kg: 2}; within the bound, but not an a
  @beamty "sig_bad_heavier: (a, a) -> a when a: %{kg: integer(), ...}"
  def sig_bad_heavier(left, right), do: if(left.kg >= right.kg, do: left, else: %{kg: right.kg}) # expect: bad-return

  # ok_within_bound() returns "ox"
  def ok_within_bound, do: ok_heavier(%{kg: 1, name: "hen"}, %{kg: 700, name: "ox"}).name

  # bad_outside_bound() raises KeyError
  def bad_outside_bound, do: ok_heavier(%{lb: 2, name: "hen"}, %{lb: 1500, name: "ox"}).name # expect: bad-argument

  # ok_invert("on") returns "not on"
  # ok_invert(true) returns false
  # ok_invert(:other) returns :other
  @beamty "ok_invert: (binary() -> binary()) and (true -> false) and (false -> true) and (a -> a) when a: not (binary() or boolean())"
  def ok_invert(x) when is_binary(x), do: "not " <> x
  def ok_invert(x) when is_boolean(x), do: not x
  def ok_invert(x), do: x

  # sig_bad_invert(true) returns false; a may be the singleton true
  @beamty "sig_bad_invert: (binary() -> binary()) and (a -> a) when a: not binary()"
  def sig_bad_invert(x) when is_binary(x), do: "not " <> x
  def sig_bad_invert(x) when is_boolean(x), do: not x # expect: bad-return
  def sig_bad_invert(x), do: x

  # ok_across_arrows(true) returns false
  # ok_across_arrows(:idle) returns :idle
  @beamty "ok_across_arrows: atom() -> atom()"
  def ok_across_arrows(x), do: ok_invert(x)

  # sig_bad_across_arrows(true) returns false; outside the declared result
  @beamty "sig_bad_across_arrows: true or :idle -> true or :idle"
  def sig_bad_across_arrows(x), do: ok_invert(x) # expect: bad-return
end
