# A function that is returned or passed is held against the declared arrow.
defmodule Signatures.Closures do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  @beamty "ok_prefixer: binary() -> (binary() -> binary())"
  def ok_prefixer(prefix), do: &(prefix <> &1)

  @beamty "sig_bad_getter: () -> (%{name: binary()} -> binary())"
  def sig_bad_getter, do: & &1.title # expect: bad-key

  @beamty "ok_chosen: boolean() -> (integer() -> integer())"
  def ok_chosen(up), do: if(up, do: &(&1 + 1), else: &(&1 - 1))

  @beamty "sig_bad_chosen: boolean() -> (integer() -> integer())"
  def sig_bad_chosen(up), do: if(up, do: &(&1 + 1), else: &(&1 / 2)) # expect: bad-return

  @beamty "ok_flipped: (a, b -> c) -> (b, a -> c)"
  def ok_flipped(fun), do: fn x, y -> fun.(y, x) end

  @beamty "sig_bad_flipped: (a, b -> c) -> (b, a -> c)"
  def sig_bad_flipped(fun), do: fn x, y -> fun.(x, y) end # expect: bad-argument

  @beamty "ok_in_map: integer() -> %{next: (-> integer())}"
  def ok_in_map(n), do: %{next: fn -> n + 1 end}

  @beamty "twice: ((a -> a), a) -> a"
  def twice(fun, x), do: fun.(fun.(x))

  @beamty "ok_twice: integer() -> integer()"
  def ok_twice(n), do: twice(&(&1 + 1), n)

  @beamty "sig_bad_twice: integer() -> term()"
  def sig_bad_twice(n), do: twice(&Integer.to_string/1, n) # expect: bad-argument

  @beamty "both: ((integer() -> integer()) and (atom() -> atom())) -> {integer(), atom()}"
  def both(fun), do: {fun.(1), fun.(:one)}

  def ok_both, do: both(& &1)

  @beamty "sig_bad_both: () -> term()"
  def sig_bad_both, do: both(fn _ -> 1 end) # expect: bad-argument
end
