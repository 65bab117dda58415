# Maps as dictionaries: access adds nil unless the key is sure, and named keys override their domain.
defmodule Paper.Dictionaries do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  @beamty "type stock() = %{shop: binary(), optional(:note) => binary(), optional(atom()) => integer()}"

  # ok_access_required(%{w: 2, h: 3}) returns 6
  @spec ok_access_required(%{w: integer(), h: integer()}) :: integer()
  def ok_access_required(size), do: size[:w] * size[:h]

  # risky_access_optional(%{w: 2}) raises ArithmeticError
  @spec risky_access_optional(%{required(:w) => integer(), optional(:h) => integer()}) :: integer()
  def risky_access_optional(size), do: size[:w] * size[:h] # expect gradual: bad-argument

  # ok_named_keys(%{shop: "s", nails: 4}) returns {"s", nil, 4}
  @beamty "ok_named_keys: stock() -> {binary(), binary() or nil, integer() or nil}"
  def ok_named_keys(stock), do: {stock.shop, stock[:note], stock[:nails]}

  # sig_bad_named_keys(%{shop: "s"}) returns {"s", nil, nil}; a key of a domain may be absent
  @beamty "sig_bad_named_keys: stock() -> {binary(), binary() or nil, integer()}"
  def sig_bad_named_keys(stock), do: {stock.shop, stock[:note], stock[:nails]} # expect: bad-return

  # ok_computed_key(%{shop: "s"}, :shop) returns "s"
  @beamty "ok_computed_key: (stock(), atom()) -> binary() or integer() or nil"
  def ok_computed_key(stock, key), do: stock[key]

  # sig_bad_computed_key(%{shop: "s"}, :shop) returns "s"; the key may be a named one
  @beamty "sig_bad_computed_key: (stock(), atom()) -> integer() or nil"
  def sig_bad_computed_key(stock, key), do: stock[key] # expect: bad-return

  # ok_fetch_in_domain(%{shop: "s", nails: 4}, :nails) returns 4
  @beamty "ok_fetch_in_domain: (stock(), atom()) -> binary() or integer()"
  def ok_fetch_in_domain(stock, key), do: Map.fetch!(stock, key)

  # sig_bad_fetch_outside_domain(%{shop: "s", nails: 4}, 1) raises KeyError
  @beamty "sig_bad_fetch_outside_domain: (stock(), not atom()) -> _"
  def sig_bad_fetch_outside_domain(stock, key), do: Map.fetch!(stock, key) # expect: bad-key
end
