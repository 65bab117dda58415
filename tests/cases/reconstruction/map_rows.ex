# An update keeps the rest of the map's type, also through a polymorphic or unannotated function.
defmodule FutureWork.MapRows do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  def stamp(map), do: Map.put(map, :at, 0)
  def bump(map), do: %{map | count: map.count + 1}
  def hide(map), do: Map.delete(map, :secret)
  def set(map, key, value), do: Map.put(map, key, value)

  def ok_put, do: byte_size(stamp(%{name: "a"}).name) + stamp(%{}).at
  def bad_put_other_type, do: stamp(%{name: "a"}).name + 1 # expect: bad-argument
  def bad_put_other_key, do: stamp(%{name: "a"}).title # expect: bad-key
  def ok_put_replaces, do: stamp(%{at: nil}).at + 1

  def ok_update, do: byte_size(bump(%{count: 1, name: "a"}).name)
  def bad_update_other_type, do: bump(%{count: 1, name: "a"}).name + 1 # expect: bad-argument
  def bad_update_absent, do: bump(%{name: "a"}) # expect: bad-argument

  def ok_delete, do: hide(%{id: 1, secret: "a"}).id + 1
  def bad_deleted(map), do: hide(map).secret # expect: bad-key

  def ok_chain, do: (%{count: 1, secret: "a"} |> stamp() |> bump() |> hide()).at + 1
  def bad_chain, do: (%{count: 1, secret: "a"} |> stamp() |> bump() |> hide()).name # expect: bad-key

  def ok_given_key, do: set(%{}, :id, 1).id + 1
  def bad_given_key, do: set(%{}, :id, "a").id + 1 # expect: bad-argument

  @beamty "ok_declared: %{id: integer(), secret: binary()} -> %{id: integer(), at: integer()}"
  def ok_declared(map), do: map |> hide() |> stamp()

  @beamty "sig_bad_declared: %{id: integer(), secret: binary()} -> %{id: integer(), at: integer()}"
  def sig_bad_declared(map), do: stamp(map) # expect: bad-return

  @beamty "heavier: (a, a) -> a when a: %{kg: integer(), ...}"
  def heavier(left, right), do: if(left.kg > right.kg, do: left, else: right)

  def ok_bounded, do: byte_size(heavier(%{kg: 1, name: "a"}, %{kg: 2, name: "b"}).name)
  def bad_bounded, do: heavier(%{kg: 1, name: "a"}, %{kg: 2, name: "b"}).title # expect: bad-key
  def bad_outside_bound, do: heavier(%{kg: 1}, %{g: 2}) # expect: bad-argument

  # The variable may stand for %{kg: 1}, which the result is not in.
  @beamty "sig_bad_same_type: a -> a when a: %{kg: integer(), ...}"
  def sig_bad_same_type(item), do: %{item | kg: 0} # expect: bad-return

  @beamty "renamed: %{id: a, name: term()} -> %{id: a, name: binary()}"
  def renamed(row), do: %{row | name: "a"}

  def bad_variable_field, do: renamed(%{id: :one, name: nil}).id + 1 # expect: bad-argument

  @beamty "ok_in_lambda: [%{id: integer()}] -> [%{id: integer(), seen: true}]"
  def ok_in_lambda(rows), do: Enum.map(rows, &Map.put(&1, :seen, true))

  @beamty "ok_through_then: %{id: integer()} -> %{id: integer(), at: integer()}"
  def ok_through_then(row), do: then(row, &stamp/1)
end
