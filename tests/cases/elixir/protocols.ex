# Protocol dispatch, both standard and user-defined.

defprotocol Plan.Area do
  @spec of(t()) :: number()
  def of(shape)
end

defprotocol Plan.Tag do
  @fallback_to_any true
  @spec text(t()) :: String.t()
  def text(value)
end

defimpl Plan.Tag, for: Any do
  def text(_value), do: "untagged"
end

defimpl Plan.Tag, for: [Integer, Atom] do
  def text(value), do: "tag-#{value}"
end

defmodule Plan.Room do
  @derive [Plan.Tag, {Inspect, only: [:width, :depth]}]
  defstruct width: 1, depth: 1, door_code: 0
  @type t :: %__MODULE__{width: integer(), depth: integer(), door_code: integer()}

  defimpl Plan.Area do
    def of(room), do: room.width * room.depth
  end

  defimpl String.Chars do
    def to_string(room), do: "#{room.width}x#{room.depth}"
  end
end

defmodule Plan.Wall do
  defstruct length: 1
  @type t :: %__MODULE__{length: integer()}
end

defmodule Plan do
  alias Plan.{Area, Room, Tag, Wall}

  # witness: bad_interpolated_tuple({:error, :overlap}) raises Protocol.UndefinedError
  def bad_interpolated_tuple(result) do
    case result do
      {:error, _reason} = failure -> "could not place room: #{failure}" # expect: missing-impl
      _placed -> "placed"
    end
  end

  # witness: bad_enumerated_integer(3) raises Protocol.UndefinedError
  @spec bad_enumerated_integer(pos_integer()) :: [String.t()]
  def bad_enumerated_integer(floors), do: Enum.map(floors, &"floor #{&1}") # expect: missing-impl

  # witness: bad_generator_over_struct(%Plan.Wall{}) raises Protocol.UndefinedError
  def bad_generator_over_struct(%Wall{} = wall), do: for({key, _value} <- wall, do: key) # expect: missing-impl

  # witness: bad_no_implementation(%Plan.Wall{}) raises Protocol.UndefinedError
  def bad_no_implementation(%Wall{} = wall), do: Area.of(wall) # expect: missing-impl

  # witness: risky_one_member_not_printable(%Plan.Wall{}) raises Protocol.UndefinedError
  @spec risky_one_member_not_printable(Room.t() | Wall.t()) :: String.t()
  def risky_one_member_not_printable(part), do: "selected #{part}" # expect gradual: missing-impl

  @spec ok_implemented_protocols(Room.t()) :: String.t()
  def ok_implemented_protocols(room), do: "#{room} covers #{Area.of(room)}: #{inspect(room)}"

  @spec ok_derived_and_fallback(Room.t(), Wall.t()) :: [String.t()]
  def ok_derived_and_fallback(room, wall),
    do: [Tag.text(room), Tag.text(wall), Tag.text(7), Tag.text({1, 2})]

  def ok_asks_for_implementation(part) do
    case Area.impl_for(part) do
      nil -> 0
      implementation -> implementation.of(part)
    end
  end

  @spec ok_range_stream_and_map_enumerate(pos_integer()) :: non_neg_integer()
  def ok_range_stream_and_map_enumerate(floors) do
    doubled = 1..floors |> Stream.map(&(&1 * 2)) |> Enum.to_list()
    Enum.count(Enum.concat(doubled, %{roof: 1}))
  end
end
