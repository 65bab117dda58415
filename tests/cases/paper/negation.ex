# Negation and singleton types.
defmodule Paper.Negation do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  # ok_lamp(false) returns :off
  # ok_lamp(0) returns :on
  @beamty "ok_lamp: (nil or false -> :off) and (not (nil or false) -> :on)"
  def ok_lamp(x), do: if(x, do: :on, else: :off)

  # sig_bad_lamp(false) returns :off; the second arrow promises :on
  @beamty "sig_bad_lamp: (nil -> :off) and (not nil -> :on)"
  def sig_bad_lamp(x), do: if(x, do: :on, else: :off) # expect: bad-return

  @beamty "share: (integer(), integer() and not 0) -> integer()"
  def share(total, heads), do: div(total, heads)

  # ok_zero_removed(0) returns 0
  # ok_zero_removed(4) returns 15
  @spec ok_zero_removed(integer()) :: integer()
  def ok_zero_removed(0), do: 0
  def ok_zero_removed(heads), do: share(60, heads)

  # risky_one_removed(0) raises ArithmeticError
  @spec risky_one_removed(integer()) :: integer()
  def risky_one_removed(1), do: 60
  def risky_one_removed(heads), do: share(60, heads) # expect gradual: bad-argument
end
