defmodule SmallFaults.Boat do
  defstruct [:metres]
  def moor(boat), do: boat
end

defmodule SmallFaults.Cart do
  def park(cart), do: cart
end

defmodule SmallFaults do
  alias SmallFaults.{Boat, Cart}

  @label "quay"

  def bad_chosen_module(thing, afloat?) do
    kind = if afloat?, do: Boat, else: Cart
    kind.moor(thing) # expect: undefined-function
  end

  def bad_guard(%Boat{} = boat) when boat.feet > 9, do: :long # expect: dead-clause
  def bad_guard(%Boat{}), do: :short
  def ok_other_guard(%Boat{} = boat) when boat.metres > 3 or boat.feet > 9, do: :long

  def bad_size(<<size::binary-size(1), rest::binary-size(size)>>), do: rest # expect: no-match
  def bad_repeat(<<mark, mark::binary>>), do: mark # expect: no-match
  def ok_repeat(<<size, size, rest::binary-size(size)>>), do: rest

  def bad_condition(boats) do
    long = Enum.map(boats, & &1.metres)
    if long, do: :some, else: :none # expect: dead-clause
  end

  def ok_setting, do: @label || "pier"
  def ok_lookup(options), do: Keyword.get(options, :tags, []) || [:none]
end
