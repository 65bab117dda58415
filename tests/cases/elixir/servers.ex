# Behaviours, `use`, defoverridable and super.

defmodule Tally.Step do
  @callback step(integer()) :: {:ok, integer()} | :skip
  @callback bad_callback_result() :: String.t()
  @optional_callbacks bad_callback_result: 0

  defmacro __using__(_opts) do
    quote do
      @behaviour Tally.Step

      def step(n), do: {:ok, n}

      # A given module's step/1 may only ever take one of the two branches.
      def loose_injected_dispatch(n) do # allow gradual
        case step(n) do
          {:ok, next} -> next
          :skip -> n
        end
      end

      defoverridable step: 1
    end
  end
end

defmodule Tally.Increment do
  use Tally.Step

  @impl true
  def step(n), do: super(n + 1)

  # witness: bad_callback_result() returns :increment
  @impl true
  def bad_callback_result, do: :increment # expect: bad-callback
end

defmodule Tally do
  use GenServer, restart: :transient

  defstruct total: 0, timer: nil

  def child_spec(start), do: %{super(start) | id: {__MODULE__, start}}

  @spec ok_start_link(integer()) :: GenServer.on_start()
  def ok_start_link(start), do: GenServer.start_link(__MODULE__, start)

  @spec ok_cast_then_call(GenServer.server(), integer()) :: integer()
  def ok_cast_then_call(server, amount) do
    :ok = GenServer.cast(server, {:add, amount})
    GenServer.call(server, :total)
  end

  # witness: bad_start_result_used_as_pid(0) raises ArgumentError
  def bad_start_result_used_as_pid(start), do: start |> ok_start_link() |> Process.alive?() # expect: bad-argument

  # witness: risky_name_may_be_free(:nobody) raises ArgumentError
  @spec risky_name_may_be_free(atom()) :: boolean()
  def risky_name_may_be_free(name), do: name |> Process.whereis() |> Process.alive?() # expect gradual: bad-argument

  @impl true
  def init(start), do: {:ok, %__MODULE__{total: start}}

  @impl true
  def handle_call(:total, _from, state), do: {:reply, state.total, state}

  @impl true
  def handle_cast({:add, amount}, state) do
    if state.timer, do: Process.cancel_timer(state.timer)
    timer = Process.send_after(self(), :reset, 60_000)
    {:noreply, %__MODULE__{state | total: state.total + amount, timer: timer}}
  end

  @impl true
  def handle_info(:reset, state), do: {:noreply, %{state | total: 0, timer: nil}}
end
