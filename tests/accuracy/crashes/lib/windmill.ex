# One reply leaves out the state.
# Witness: {:ok, mill} = GenServer.start_link(Windmill, 3); GenServer.call(mill, :summary)
# Fails with: bad return value
defmodule Windmill.Books do
  @spec summary(map()) :: {:ok, map()} | {:error, any()}
  def summary(%{sacks: sacks}) when sacks >= 0, do: {:ok, %{sacks: sacks}}
  def summary(_mill), do: {:error, "the books are wrong"}
end

defmodule Windmill do
  use GenServer

  @impl GenServer
  def init(sacks), do: {:ok, %{sacks: sacks}}

  @impl GenServer
  def handle_call({:read, keys}, _from, mill), do: {:reply, Enum.map(keys, &Map.fetch!(mill, &1)), mill}
  def handle_call(:summary, _from, mill), do: {:reply, Windmill.Books.summary(mill)} # fault
  #+ def handle_call(:summary, _from, mill), do: {:reply, Windmill.Books.summary(mill), mill}
end
