# What `beamty types` prints: see test_descriptions.py.
defmodule Described do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  # id_weak/1: signature, weak: integer() -> integer()
  @beamty "id_weak: integer() -> integer()"
  def id_weak(x), do: x

  # id_strong/1: signature, strong: integer() -> integer()
  @beamty "id_strong: integer() -> integer()"
  def id_strong(x) when is_integer(x), do: x

  # matched/1: signature, strong: binary() -> binary()
  @beamty "matched: binary() -> binary()"
  def matched(<<_::binary>> = x), do: x

  # field/1: signature, weak: %{age: integer()} -> integer()
  @beamty "field: %{age: integer()} -> integer()"
  def field(person), do: person.age

  # lookup/1: signature, weak: %{optional(:age) => integer()} -> integer() or nil
  @beamty "lookup: %{optional(:age) => integer()} -> _"
  def lookup(person), do: person[:age]

  # get_age/1: inferred, strong: %{age: integer(), ...} -> integer()
  def get_age(person) when is_integer(person.age), do: person.age

  # negate/1: inferred, strong: (integer() -> integer()) and (true -> false) and (false -> true)
  def negate(x) when is_integer(x), do: -x
  def negate(true), do: false
  def negate(false), do: true

  # negate_alt/1: inferred, strong: (integer() -> integer()) and (boolean() -> boolean())
  def negate_alt(x), do: if(is_integer(x), do: -x, else: not x)

  # falsy?/1: inferred, strong: (false or nil -> true) and (not (false or nil) -> false)
  def falsy?(x), do: !x

  # baz/2: inferred, strong: ((atom() and not boolean(), integer()) -> {integer(), term()}) and ((integer(), atom()) -> nil)
  def baz(x, y) when is_boolean(x) or is_integer(y), do: {y, x}
  def baz(_, _), do: nil

  # wrap/1: inferred, strong: (a) -> {:ok, a} when a: term()
  def wrap(x), do: {:ok, x}

  # without_foo/1: inferred, strong: map() -> %{optional(:foo) => none(), ...}
  def without_foo(map), do: Map.delete(map, :foo)

  # await/0: inferred, strong: () -> binary() or :timeout receives {:text, binary()} or %{id: integer(), ...}
  def await do
    receive do
      {:text, text} when is_binary(text) -> text
      %{id: id} when is_integer(id) -> Integer.to_string(id)
    after
      10 -> :timeout
    end
  end
end
