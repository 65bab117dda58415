# A function that tests its argument keeps its result type on a dynamic argument, joined with dynamic().
defmodule Paper.StrongArrows do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  @spec checked(binary()) :: binary()
  def checked(text) when is_binary(text), do: text

  @spec unchecked(binary()) :: binary()
  def unchecked(text), do: text

  # ok_weak_and_strong("a") returns {"a", "a"}
  @beamty "ok_weak_and_strong: dynamic() -> {dynamic(), binary()}"
  def ok_weak_and_strong(x), do: {unchecked(x), checked(x)}

  # sig_bad_weak_and_strong("a") returns {"a", "a"}; the second element is never an atom
  @beamty "sig_bad_weak_and_strong: dynamic() -> {dynamic(), atom()}"
  def sig_bad_weak_and_strong(x), do: {unchecked(x), checked(x)} # expect: bad-return

  @spec doubled(integer() | binary()) :: integer() | binary()
  def doubled(x) when is_integer(x), do: x * 2
  def doubled(x) when is_binary(x), do: x <> x

  # ok_propagated_union(4) returns 2
  def ok_propagated_union(x), do: rem(doubled(x), 3)

  # bad_outside_propagated_union(4) raises ArgumentError
  def bad_outside_propagated_union(x), do: tuple_size(doubled(x)) # expect: bad-argument

  # risky_static_union("a") raises ArithmeticError
  @spec risky_static_union(integer() | binary()) :: integer()
  def risky_static_union(x), do: rem(doubled(x), 3) # expect gradual: bad-argument

  @beamty "declared: dynamic() -> integer() or binary()"
  def declared(x), do: doubled(x)

  # sig_bad_declared_union("a") raises ArithmeticError
  @beamty "sig_bad_declared_union: dynamic() -> integer()"
  def sig_bad_declared_union(x), do: rem(declared(x), 3) # expect: bad-argument
end
