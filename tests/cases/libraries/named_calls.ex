# Tasks, agents and supervisors call by name.
defmodule NamedCalls.Plain do
  def add(total, amount) when is_integer(amount), do: total + amount
  def fresh, do: 0
end

defmodule NamedCalls.Server do
  use GenServer

  def start_link(name) when is_atom(name), do: GenServer.start_link(__MODULE__, %{name: name})
  def bad_start, do: GenServer.start(__MODULE__, name: :a) # expect: bad-argument
  def init(%{name: name}), do: {:ok, name}
end

defmodule NamedCalls do
  alias NamedCalls.{Plain, Server}

  def bad_task, do: Task.async(Plain, :add, [1]) # expect: undefined-function
  def bad_supervised(tasks), do: Task.Supervisor.start_child(tasks, Plain, :add, [1, "2"]) # expect: bad-argument
  def bad_agent(agent), do: Agent.update(agent, Plain, :add, [1, 2]) # expect: undefined-function
  def bad_stream(items), do: Task.async_stream(items, Plain, :add, [:one]) # expect: bad-argument

  def bad_children do
    children = [{Server, :a}, Plain] # expect: undefined-function
    Supervisor.start_link(children, strategy: :one_for_one)
  end

  def ok_task, do: Task.async(Plain, :add, [1, 2])
  def ok_agent(agent), do: {Agent.start_link(Plain, :fresh, []), Agent.update(agent, Plain, :add, [1])}
  def ok_children, do: Supervisor.init([{Server, :a}, %{id: 1, start: {Server, :start_link, [:b]}}], strategy: :one_for_one)
end
