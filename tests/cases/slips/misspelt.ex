# A server's state is dynamic(), so only its spelling shows that a key is wrong.
defmodule Slips.Misspelt do
  use GenServer

  def init(limit), do: {:ok, %{allowance: limit, spendings: []}}

  def handle_call(:left, _from, state), do: {:reply, state.allownace, state} # expect: bad-key

  def handle_cast({:spend, amount}, state), do: {:noreply, %{state | spendings: [amount | state.spendings]}}

  def handle_info(_message, state), do: state # expect: bad-callback

  def handle_continue(_step, state), do: {:noreply, Map.get(state, :spenidngs, state)} # expect: bad-key
end
