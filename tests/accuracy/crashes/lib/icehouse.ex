# A store that has a name and has not yet registered raises another error than the one that is rescued.
# Witness: Process.register(self(), :cellar); Icehouse.from_afar(:cellar, :melt, [1])
# Fails with: ArgumentError
defmodule Icehouse.Unknown do
  defexception message: "no such store"
end

defmodule Icehouse.Directory do
  @spec enter(pid(), term()) :: :ok
  def enter(store, details) when is_pid(store), do: :persistent_term.put({__MODULE__, store}, {make_ref(), details})

  @spec details(atom() | pid()) :: term()
  def details(name) when is_atom(name), do: details(GenServer.whereis(name) || raise(Icehouse.Unknown))

  def details(store) when is_pid(store) do
    {_stamp, details} = :persistent_term.get({__MODULE__, store})
    details
  end
end

defmodule Icehouse do
  def from_afar(name, action, arguments) do
    apply(__MODULE__, action, [name | arguments])
  rescue
    Icehouse.Unknown -> :ok # fault
    #+ _ in [Icehouse.Unknown, ArgumentError] -> :ok
  end

  def melt(name, block), do: :ets.delete(Icehouse.Directory.details(name).table, block)
end
