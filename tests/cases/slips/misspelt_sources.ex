# A server's state is what init/1 makes it from.
defmodule Slips.MisspeltSources do
  use GenServer

  def ok_defaults, do: [%{spinnaker: 1}, %{spinnaker: 2}]

  def init(_), do: {:ok, Application.fetch_env!(:ship, :sails)}

  def handle_call(:area, _from, state), do: {:reply, state.spinaker, state}

  def ok_from_text(text), do: String.to_atom(text) == :spinnacker

  def ok_piped(pairs) do
    fields = pairs |> Enum.map(fn {key, value} -> {String.to_atom(key), value} end) |> Map.new()
    fields.spinnakar
  end

  def ok_option(options), do: {Keyword.get(options, :spinnakir), options[:spynnaker]}
end
