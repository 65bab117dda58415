# Only a handler that is no longer triggered stores the key that another one reads.
# Witness: {:ok, wall} = Gallery.open(%{"curator" => "Ada"}, %Gallery.Wall{}); Gallery.on_news(%{restored: %{id: 1}}, wall)
# Fails with: KeyError
defmodule Gallery.Wall do
  defstruct hung: %{}
  @type t :: %__MODULE__{hung: map()}

  def hang(%__MODULE__{} = wall, pairs), do: Enum.reduce(pairs, wall, fn {key, value}, wall -> hang(wall, key, value) end)
  def hang(%__MODULE__{} = wall, key, value), do: %{wall | hung: Map.put(wall.hung, key, value)}
end

defmodule Gallery do
  import Gallery.Wall, only: [hang: 2]

  def open(%{"curator" => curator}, wall) do
    {:ok, wall |> hang(curator: curator) |> hang(status: :loading)} # fault
    #+ {:ok, wall |> hang(curator: curator) |> hang(status: :loading) |> hang(paintings: [])}
  end

  def on_delivery({:ok, paintings}, wall), do: {:noreply, wall |> hang(status: :ready) |> hang(paintings: paintings)}

  def on_news(%{restored: painting}, wall), do: {:noreply, replace(wall, painting)}

  defp replace(wall, painting) do
    others = Enum.reject(wall.hung.paintings, fn other -> other.id == painting.id end)
    hang(wall, paintings: [painting | others])
  end
end
