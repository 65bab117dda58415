# An implementation takes at least its callback's domain and returns at most its result.
defmodule Paper.Behaviours.Formatter do
  @callback ok_wider_domain(integer()) :: binary()
  @callback risky_narrower_domain(integer() | atom()) :: binary()
  @callback ok_narrower_result(integer()) :: binary() | nil
  @callback bad_other_result(integer()) :: binary() | nil
end

defmodule Paper.Behaviours do
  @behaviour Paper.Behaviours.Formatter

  # ok_wider_domain(1) returns "1"
  @impl true
  @spec ok_wider_domain(integer() | atom()) :: binary()
  def ok_wider_domain(x) when is_integer(x), do: Integer.to_string(x)
  def ok_wider_domain(x), do: Atom.to_string(x)

  # risky_narrower_domain(:one) raises ArgumentError
  @impl true
  @spec risky_narrower_domain(integer()) :: binary()
  def risky_narrower_domain(x), do: Integer.to_string(x) # expect gradual: bad-callback

  # ok_narrower_result(1) returns "1"
  @impl true
  def ok_narrower_result(x), do: Integer.to_string(x)

  # bad_other_result(1) returns {:ok, "1"}; the callback promises a binary or nil
  @impl true
  def bad_other_result(x), do: {:ok, Integer.to_string(x)} # expect: bad-callback
end
