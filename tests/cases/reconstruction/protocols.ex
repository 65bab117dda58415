# A protocol's t() is the union of its implementations: for structs, derived ones, and a fallback to Any.
defprotocol FutureWork.Sized do
  @spec size(t()) :: non_neg_integer()
  def size(value)
end

defprotocol FutureWork.Shown do
  @fallback_to_any true
  @spec show(t()) :: binary()
  def show(value)
end

defprotocol FutureWork.Tagged do
  def tag(value)
end

defimpl FutureWork.Shown, for: Any do
  def show(value), do: inspect(value)
end

defimpl FutureWork.Tagged, for: Any do
  def tag(_value), do: :derived
end

defmodule FutureWork.Bag do
  @derive FutureWork.Tagged
  defstruct items: []

  defimpl FutureWork.Sized do
    def size(bag), do: length(bag.items)
  end

  defimpl String.Chars do
    def to_string(_bag), do: "bag"
  end
end

defmodule FutureWork.Stone do
  defstruct kg: 1
end

defimpl FutureWork.Sized, for: [Map, Tuple] do
  def size(value) when is_map(value), do: map_size(value)
  def size(value), do: tuple_size(value)
end

defimpl FutureWork.Sized, for: Atom do
  def size(_atom), do: :unknown # expect: bad-callback
end

defmodule FutureWork.Protocols do
  alias FutureWork.{Bag, Shown, Sized, Stone, Tagged}

  def ok_implemented, do: Sized.size(%Bag{}) + Sized.size(%{a: 1}) + Sized.size({1})
  def ok_dynamic(value), do: Sized.size(value)
  def bad_list, do: Sized.size([1]) # expect: missing-impl
  def bad_struct_is_no_map, do: Sized.size(%Stone{}) # expect: missing-impl
  def bad_guarded(value) when is_number(value), do: Sized.size(value) # expect: missing-impl
  def bad_result(value), do: byte_size(Sized.size(value)) # expect: bad-argument

  def ok_fallback, do: Shown.show(self()) <> Shown.show(%Stone{})

  def ok_derived, do: Tagged.tag(%Bag{})
  def bad_not_derived, do: Tagged.tag(%Stone{}) # expect: missing-impl

  def ok_library_protocol, do: "#{%Bag{}}"
  def bad_library_protocol, do: "#{%Stone{}}" # expect: missing-impl
  def bad_enumerated, do: Enum.count(%Bag{}) # expect: missing-impl
  def bad_generator, do: for(item <- %Bag{}, do: item) # expect: missing-impl
  def bad_collected, do: Enum.into([1], %Bag{}) # expect: missing-impl

  @spec ok_declared(Sized.t()) :: non_neg_integer()
  def ok_declared(value), do: Sized.size(value)

  @spec ok_any_map(map()) :: non_neg_integer()
  def ok_any_map(value), do: Sized.size(value)

  @spec risky_union(%Bag{} | %Stone{}) :: non_neg_integer()
  def risky_union(value), do: Sized.size(value) # expect gradual: missing-impl

  @spec ok_asked_first(%Bag{} | %Stone{}) :: non_neg_integer()
  def ok_asked_first(value), do: if(Sized.impl_for(value), do: Sized.size(value), else: 0)

  @spec ok_mapped([%Bag{}]) :: [non_neg_integer()]
  def ok_mapped(bags), do: Enum.map(bags, &Sized.size/1)

  @spec ok_elements(Enumerable.t(integer())) :: [integer()]
  def ok_elements(numbers), do: Enum.map(numbers, &(&1 + 1))

  def ok_each_collection, do: {ok_elements(1..3), ok_elements([1]), ok_elements(MapSet.new([1]))}
  def bad_pairs_of_a_map, do: ok_elements(%{a: 1}) # expect: bad-argument
end
