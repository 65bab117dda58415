# A protocol's t() is the union of the types that implement it.
defprotocol Paper.Protocols.Priced do
  @spec cents(t()) :: integer()
  def cents(item)
end

defprotocol Paper.Protocols.Named do
  @spec name(t()) :: binary()
  def name(item)
end

defimpl Paper.Protocols.Priced, for: Integer do
  def cents(n), do: n
end

defimpl Paper.Protocols.Priced, for: Float do
  def cents(x), do: round(x * 100)
end

defimpl Paper.Protocols.Named, for: Integer do
  def name(n), do: Integer.to_string(n)
end

defimpl Paper.Protocols.Named, for: Atom do
  def name(a), do: Atom.to_string(a)
end

defmodule Paper.Protocols do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)
  alias Paper.Protocols.{Named, Priced}

  # ok_implemented() returns 250
  def ok_implemented, do: Priced.cents(2.5)

  # bad_not_implemented() raises Protocol.UndefinedError
  def bad_not_implemented, do: Priced.cents(:free) # expect: missing-impl

  # ok_interpolated(3) returns "row 3"
  @spec ok_interpolated(integer() | atom()) :: binary()
  def ok_interpolated(row), do: "row #{row}"

  # risky_interpolated({3, 4}) raises Protocol.UndefinedError
  @spec risky_interpolated(integer() | {integer(), integer()}) :: binary()
  def risky_interpolated(row), do: "row #{row}" # expect gradual: missing-impl

  # ok_both_protocols(7) returns {"7", 7}
  @beamty "ok_both_protocols: Paper.Protocols.Named.t() and Paper.Protocols.Priced.t() -> {binary(), integer()}"
  def ok_both_protocols(item), do: {Named.name(item), Priced.cents(item)}

  # sig_bad_either_protocol(:free) raises Protocol.UndefinedError
  @beamty "sig_bad_either_protocol: Paper.Protocols.Named.t() or Paper.Protocols.Priced.t() -> {binary(), integer()}"
  def sig_bad_either_protocol(item), do: {Named.name(item), Priced.cents(item)} # expect: missing-impl

  @beamty "total: Enumerable.t(integer()) -> integer()"
  def total(amounts), do: Enum.reduce(amounts, 0, fn n, sum -> n + sum end)

  # ok_enumerable_elements([1, 2]) returns 3
  @beamty "ok_enumerable_elements: [integer()] -> integer()"
  def ok_enumerable_elements(amounts), do: total(amounts)

  # sig_bad_enumerable_elements([:one]) raises ArithmeticError
  @beamty "sig_bad_enumerable_elements: [atom()] -> integer()"
  def sig_bad_enumerable_elements(amounts), do: total(amounts) # expect: bad-argument
end
