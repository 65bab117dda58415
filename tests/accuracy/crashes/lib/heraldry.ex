# Outside any house the current name is the bare root, which cannot be split.
# Witness: Heraldry.read([{:motto, "onward"}])
# Fails with: ArgumentError
defmodule Heraldry.Roll do
  defstruct houses: [[:"Elixir"]], mottoes: []

  def current(roll), do: roll |> branches() |> hd()
  def branches(roll), do: hd(roll.houses)
  def enter(roll, name), do: %{roll | houses: [[Module.concat(current(roll), name)] | roll.houses]}
end

defmodule Heraldry do
  alias Heraldry.Roll

  def read(lines), do: Enum.reduce(lines, %Roll{}, &note/2)

  defp note({:house, name}, roll), do: Roll.enter(roll, name)

  defp note({:motto, words}, roll) do
    house = Roll.current(roll)
    depth = length(Module.split(house)) # fault
    #+ depth = if house == :"Elixir", do: 0, else: length(Module.split(house))
    %{roll | mottoes: [{depth, words} | roll.mottoes]}
  end
end
