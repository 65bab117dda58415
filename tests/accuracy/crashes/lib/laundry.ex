# An unknown ticket is handled only when no other is waiting.
# Witness: {:ok, shop} = GenServer.start_link(Laundry, []); GenServer.call(shop, {:leave, 1}); send(shop, {:washed, 2}); GenServer.call(shop, {:leave, 3})
# Fails with: CaseClauseError
defmodule Laundry do
  use GenServer

  def init(_), do: {:ok, %{waiting: []}}

  def handle_call({:leave, ticket}, _from, shop) do
    timer = :erlang.start_timer(60_000, self(), ticket)
    {:reply, :ok, %{shop | waiting: [{timer, %{ticket: ticket}} | shop.waiting]}}
  end

  def handle_info({:washed, ticket}, shop) do
    case Enum.split_with(shop.waiting, fn {_, bundle} -> bundle.ticket == ticket end) do
      {[{timer, _bundle}], others} ->
        :erlang.cancel_timer(timer)
        {:noreply, %{shop | waiting: others}}

      {[], []} -> # fault
      #+ {[], _} ->
        {:noreply, shop}
    end
  end

  def handle_info(_other, shop), do: {:noreply, shop}
end
