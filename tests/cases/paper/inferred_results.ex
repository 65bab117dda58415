# A result written as _ is deduced, arrow by arrow, and binds the callers.
defmodule Paper.InferredResults do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  # ok_recode(12) returns "12"
  # ok_recode("abc") returns 3
  @beamty "ok_recode: (integer() -> _) and (binary() -> _)"
  def ok_recode(x) when is_integer(x), do: Integer.to_string(x)
  def ok_recode(x) when is_binary(x), do: byte_size(x)

  # sig_bad_recode("abc") raises ArgumentError
  @beamty "sig_bad_recode: (integer() -> _) and (binary() -> _)"
  def sig_bad_recode(x), do: Integer.to_string(x) # expect: bad-argument

  # ok_deduced_result(12) returns "12"
  @beamty "ok_deduced_result: integer() -> binary()"
  def ok_deduced_result(n), do: ok_recode(n)

  # sig_bad_deduced_result(12) returns "12"; not an integer
  @beamty "sig_bad_deduced_result: integer() -> integer()"
  def sig_bad_deduced_result(n), do: ok_recode(n) # expect: bad-return
end
