# Keys of maps and structs, known from patterns and literals alone.

defmodule Depot.Parcel do
  defstruct weight: 0, label: ""
end

defmodule Depot.Pallet do
  defstruct top: nil, bay: 1
end

defmodule Depot do
  alias Depot.{Pallet, Parcel}

  def weigh(%Parcel{weight: weight}), do: weight

  # witness: bad_misspelled_field(%Depot.Parcel{}) raises KeyError
  def bad_misspelled_field(%Parcel{} = parcel), do: parcel.wieght * 2 # expect: bad-key

  # witness: bad_nested_field(%Depot.Pallet{top: %Depot.Parcel{}}) raises KeyError
  def bad_nested_field(%Pallet{top: %Parcel{}} = pallet) do
    "#{pallet.top.label} in bay #{pallet.top.bay}" # expect: bad-key
  end

  # witness: bad_update_adds_key(10) raises KeyError
  def bad_update_adds_key(net) do
    totals = %{net: net, tax: 0}
    %{totals | gross: net} # expect: bad-key
  end

  # witness: bad_read_after_delete(%{token: "t", id: 1}) raises KeyError
  def bad_read_after_delete(session) do
    public = Map.delete(session, :token)
    {public.id, public.token} # expect: bad-key
  end

  # witness: bad_dot_on_keyword(timeout: 5) raises KeyError or BadMapError
  def bad_dot_on_keyword(opts) when is_list(opts), do: opts.timeout # expect: bad-key

  # witness: bad_string_key_on_atom_map(7) raises KeyError
  def bad_string_key_on_atom_map(id), do: Map.fetch!(%{id: id, state: :new}, "id") # expect: bad-key

  # witness: bad_other_struct(%Depot.Pallet{}) raises FunctionClauseError
  def bad_other_struct(%Pallet{} = pallet), do: weigh(pallet) # expect: bad-argument

  # witness: bad_brackets_on_struct(%Depot.Parcel{}) raises UndefinedFunctionError
  def bad_brackets_on_struct(%Parcel{} = parcel), do: parcel[:weight] # expect: bad-argument

  def ok_struct_update_in_reduce(weights) do
    Enum.reduce(weights, %Parcel{}, fn grams, parcel ->
      %Parcel{parcel | weight: parcel.weight + grams}
    end)
  end

  def ok_key_added_then_read(totals) do
    totals = Map.put(totals, :gross, totals.net * 2)
    %{totals | gross: totals.gross + 1}
  end

  def ok_nested_access(params) do
    params["sender"]["city"] || get_in(params, ["receiver", "city"]) || "unknown"
  end

  def ok_update_in_struct_path(%Pallet{} = pallet) do
    pallet = put_in(pallet.top.label, "fragile")
    update_in(pallet.top.weight, &(&1 + 50))
  end

  def loose_positions_in_literal_list do # allow gradual
    manifest = %{rows: [%{title: "Parcels"}, %{count: 4}]}
    [header, body] = manifest.rows
    {header.title, body.count}
  end
end
