# A guard runs left to right, and an operand that raises fails all of it.
defmodule Paper.GuardOrder do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  # ok_left_operand_filters(:none, true) returns 0
  # ok_left_operand_filters(%{a: 1}, true) returns 1
  @beamty "ok_left_operand_filters: (term(), boolean()) -> integer()"
  def ok_left_operand_filters(x, force) when map_size(x) > 2 or force == true, do: map_size(x)
  def ok_left_operand_filters(_x, _force), do: 0

  # sig_bad_right_operand_skipped(:none, true) raises BadMapError
  @beamty "sig_bad_right_operand_skipped: (term(), boolean()) -> integer()"
  def sig_bad_right_operand_skipped(x, force) when force == true or map_size(x) > 2, do: map_size(x) # expect: bad-argument
  def sig_bad_right_operand_skipped(_x, _force), do: 0

  # ok_protected_operand(:all) returns :many
  # ok_protected_operand(%{}) returns :few
  @beamty "ok_protected_operand: map() or atom() -> :many or :few"
  def ok_protected_operand(x) when (is_map(x) and map_size(x) > 2) or is_atom(x), do: :many
  def ok_protected_operand(x) when is_map(x), do: :few

  # sig_bad_unprotected_operand(:all) raises FunctionClauseError
  @beamty "sig_bad_unprotected_operand: map() or atom() -> :many or :few"
  def sig_bad_unprotected_operand(x) when map_size(x) > 2 or is_atom(x), do: :many # expect: non-exhaustive
  def sig_bad_unprotected_operand(x) when is_map(x), do: :few
end
