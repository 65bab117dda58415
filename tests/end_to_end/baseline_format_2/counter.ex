# With the sources of format 1, this has each part of a fingerprint's encoding.
defmodule Counter do
  @behaviour :stock

  @spec restock(atom()) :: :ok
  def restock(_amount), do: :ok

  def steps(options) do
    with {:ok, width} <- Map.fetch(options, :width),
         {:found, _} <- Shelf.side() do
      width
    end
  end

  def built(width, wanted) do
    if wanted, do: Shelf.widen(%Shelf{width: width})
  end

  def text(name), do: Shelf.widen("hello #{name}")

  # Releases of Elixir compile these differently.
  def rewritten(tuple, index, map) do
    Shelf.widen({elem(tuple, 0), elem(tuple, index), Map.put(map, :key, 1), String.to_atom("a"), ~r/a/})
  end

  def guarded do
    case Shelf.side() do
      side when side in [:left, :right] -> 1
      {side} when side in [1, 2, 3] -> 2
    end
  end
end
