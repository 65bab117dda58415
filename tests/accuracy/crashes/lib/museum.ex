# A `with` that has no `else` lets `:error` through to a caller that goes through a list of modules.
# Witness: Museum.catalogue([{:coin, "nowhere", "nobody"}])
# Fails with: CaseClauseError
defmodule Museum.Atlas do
  @spec place(String.t()) :: {:ok, atom()} | :error
  def place(name), do: Map.fetch(%{"lydia" => :asia, "croesus" => :sardis}, name)
end

defmodule Museum.Vases do
  def label({:vase, height}, _cards), do: {:ok, %{height: height}}
  def label(_piece, _cards), do: :passed
end

defmodule Museum.Coins do
  def label({:coin, land, ruler}, _cards) do
    with {:ok, :asia} <- locate(land),
         {:ok, mint} <- locate(ruler) do
      {:ok, %{mint: mint}}
    #+ else
    #+   _ -> :passed
    end
  end

  def label(_piece, _cards), do: :passed

  defp locate(name) when is_binary(name), do: Museum.Atlas.place(name)
  defp locate(_unreadable), do: :error
end

defmodule Museum do
  @experts [Museum.Vases, Museum.Coins]

  def catalogue(pieces), do: Enum.reduce(pieces, [], &consult/2)

  defp consult(piece, cards) do
    Enum.reduce(@experts, cards, fn expert, cards ->
      case expert.label(piece, cards) do
        {:ok, card} -> [card | cards]
        :passed -> cards
      end
    end)
  end
end
