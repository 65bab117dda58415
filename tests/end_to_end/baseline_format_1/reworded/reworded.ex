defmodule Reworded do
  @spec named() :: String.t()
  def named, do: [port: 80]

  @spec structure() :: atom()
  def structure, do: 1..2

  def age(person), do: person.age
  def dotted, do: age(1)
  def read(value), do: (items = [value]; items.size)
  def protocol(value), do: "#{{value, [value]}}"
  def enumerable, do: Enum.into([], 1)
end
