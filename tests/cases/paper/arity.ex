# Function types of different arities are disjoint, and is_function/2 tells them apart.
defmodule Paper.Arity do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  # ok_dispatch(fn a -> a end) returns 1
  # ok_dispatch(fn a, b -> a + b end) returns 3
  @beamty "ok_dispatch: (integer() -> integer()) or (integer(), integer() -> integer()) -> integer()"
  def ok_dispatch(f) when is_function(f, 1), do: f.(1)
  def ok_dispatch(f), do: f.(1, 2)

  # sig_bad_dispatch(fn a, b -> a + b end) raises BadArityError
  @beamty "sig_bad_dispatch: (integer() -> integer()) or (integer(), integer() -> integer()) -> integer()"
  def sig_bad_dispatch(f) when is_function(f, 1), do: f.(1)
  def sig_bad_dispatch(f), do: f.({1, 2}) # expect: bad-call

  # ok_any_binary_function(fn a, _ -> a end) returns :held
  @beamty "ok_any_binary_function: (none(), none() -> term()) -> :held"
  def ok_any_binary_function(f) when is_function(f, 2), do: :held

  # sig_bad_top_function_applied(fn a, b -> a <> b end) raises ArgumentError
  @beamty "sig_bad_top_function_applied: (none(), none() -> term()) -> term()"
  def sig_bad_top_function_applied(f) when is_function(f, 2), do: f.(1, 2) # expect: bad-argument
end
