# Type variables are fixed inside a body and instantiated at each call.
defmodule Paper.Polymorphism do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  # ok_convert([1, 2], &Integer.to_string/1) returns ["1", "2"]
  @beamty "ok_convert: ([a], (a -> b)) -> [b] when a: term(), b: term()"
  def ok_convert([], _step), do: []
  def ok_convert([item | rest], step), do: [step.(item) | ok_convert(rest, step)]

  # sig_bad_convert([1, 2], &Integer.to_string/1) returns ["1", 2]; the tail is still of type [a]
  @beamty "sig_bad_convert: ([a], (a -> b)) -> [b] when a: term(), b: term()"
  def sig_bad_convert([], _step), do: []
  def sig_bad_convert([item | rest], step), do: [step.(item) | rest] # expect: bad-return

  # ok_replay(0, ["a", "bc"], fn n, s -> n + byte_size(s) end) returns 3
  # ok_replay(0, [], :unused) returns 0
  @beamty "ok_replay: ((s, [e] and not [], (s, e -> s)) -> s) and ((s, [], term()) -> s) when s: term(), e: term()"
  def ok_replay(state, [], _step), do: state
  def ok_replay(state, [event | rest], step), do: ok_replay(step.(state, event), rest, step)

  # sig_bad_replay(0, ["a"], :unused) raises BadFunctionError
  @beamty "sig_bad_replay: (integer(), [binary()], term()) -> integer()"
  def sig_bad_replay(state, events, step), do: ok_replay(state, events, step) # expect: bad-argument

  @beamty "grow: (integer() -> integer()) and (binary() -> binary())"
  def grow(x) when is_integer(x), do: x + 1
  def grow(x) when is_binary(x), do: x <> "+"

  # ok_instance_from_closure([1, 2]) returns [2, 3]
  @beamty "ok_instance_from_closure: [integer()] -> [integer()]"
  def ok_instance_from_closure(counts), do: ok_convert(counts, fn n -> grow(n) end)

  # sig_bad_instance_from_capture([1, 2]) returns [2, 3]; not binaries
  @beamty "sig_bad_instance_from_capture: [integer()] -> [binary()]"
  def sig_bad_instance_from_capture(counts), do: ok_convert(counts, &grow/1) # expect: bad-return

  # ok_fallback(nil, 3) returns 3
  # ok_fallback("set", 3) returns "set"
  @beamty "ok_fallback: ((a, term()) -> a) and ((nil or false, b) -> b) when a: not (nil or false), b: term()"
  def ok_fallback(given, default), do: given || default

  # sig_bad_fallback(false, 3) returns 3; the first arrow promises false
  @beamty "sig_bad_fallback: ((a, term()) -> a) and ((nil, b) -> b) when a: not nil, b: term()"
  def sig_bad_fallback(given, default), do: given || default # expect: bad-return
end
