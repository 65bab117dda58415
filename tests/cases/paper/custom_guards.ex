# A defguard made of nested tests on selectors denotes exactly one type.
defmodule Paper.CustomGuards do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  defguard is_setting(s)
           when is_tuple(s) and tuple_size(s) == 2 and
                  ((elem(s, 0) == :port and is_integer(elem(s, 1))) or
                     (elem(s, 0) == :host and is_binary(elem(s, 1))))

  # ok_accepts_only({:port, 80}) returns {:port, 80}
  # ok_accepts_only({:port, "80"}) returns nil
  @beamty "ok_accepts_only: term() -> {:port, integer()} or {:host, binary()} or nil"
  def ok_accepts_only(s) when is_setting(s), do: s
  def ok_accepts_only(_s), do: nil

  # sig_bad_accepts_only({:host, "h"}) returns {:host, "h"}; outside the declared result
  @beamty "sig_bad_accepts_only: term() -> {:port or :host, integer()} or nil"
  def sig_bad_accepts_only(s) when is_setting(s), do: s # expect: bad-return
  def sig_bad_accepts_only(_s), do: nil

  # ok_accepts_all({:host, "h"}) returns 0
  # ok_accepts_all(4) returns 5
  @beamty "ok_accepts_all: {:port, integer()} or {:host, binary()} or integer() -> integer()"
  def ok_accepts_all(s) when is_setting(s), do: 0
  def ok_accepts_all(n), do: n + 1

  # sig_bad_accepts_all({:port, "80"}) raises ArithmeticError
  @beamty "sig_bad_accepts_all: {:port or :host, binary()} or integer() -> integer()"
  def sig_bad_accepts_all(s) when is_setting(s), do: 0
  def sig_bad_accepts_all(n), do: n + 1 # expect: bad-argument
end
