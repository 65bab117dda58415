# The reason in a server's refusal is logged as if it were text.
# Witness: {:ok, hall} = GenServer.start_link(Chessclub.Hall, []); Chessclub.arrive(%{hall: hall})
# Fails with: Protocol.UndefinedError
defmodule Chessclub.Hall do
  use GenServer

  @spec join(pid(), String.t()) :: {:ok, pid()} | {:error, any()}
  def join(hall, table), do: GenServer.call(hall, {:join, table})

  def init(open), do: {:ok, open}

  def handle_call({:join, table}, _from, open) do
    {:reply, if(table in open, do: {:ok, self()}, else: {:error, {:closed, table}}), open}
  end
end

defmodule Chessclub do
  require Logger

  def arrive(player) do
    case {Chessclub.Hall.join(player.hall, "board"), Chessclub.Hall.join(player.hall, "bar")} do
      {{:ok, board}, {:ok, bar}} ->
        {:keep_state, Map.merge(player, %{board: board, bar: bar})}

      {{:error, reason}, _} ->
        Logger.error(reason) # fault
        #+ Logger.error(inspect(reason))
        {:keep_state, player}

      {_, {:error, reason}} ->
        Logger.error(reason) # fault
        #+ Logger.error(inspect(reason))
        {:keep_state, player}
    end
  end
end
