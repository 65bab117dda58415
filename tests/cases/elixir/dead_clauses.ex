# Clauses and matches that no value can satisfy, and look-alikes that some value can.

defmodule Ledger do
  def side(amount) when amount >= 0, do: :credit
  def side(_amount), do: :debit

  def open(name), do: {:ok, name, []}

  # witness: bad_clause_for_impossible_result(0) returns "+"; no amount gives "="
  def bad_clause_for_impossible_result(amount) do
    case side(amount) do
      :zero -> "=" # expect: dead-clause
      :credit -> "+"
      :debit -> "-"
    end
  end

  # witness: bad_match_wrong_size("cash") raises MatchError
  def bad_match_wrong_size(name) do
    {:ok, account} = open(name) # expect: no-match
    account
  end

  # witness: bad_struct_after_map(~D[2024-01-31]) returns :record; never :date
  def bad_struct_after_map(%{}), do: :record
  def bad_struct_after_map(%Date{}), do: :date # expect: dead-clause
  def bad_struct_after_map(_other), do: :scalar

  # witness: bad_nil_after_atom(nil) returns "nil"; never ""
  def bad_nil_after_atom(cell) do
    case cell do
      name when is_atom(name) -> Atom.to_string(name)
      nil -> "" # expect: dead-clause
      other -> inspect(other)
    end
  end

  # witness: bad_byte_compared_with_string("#note") returns :entry; never :comment
  def bad_byte_compared_with_string(<<lead, _::binary>>) when lead == "#", do: :comment # expect: dead-clause
  def bad_byte_compared_with_string(_line), do: :entry

  # witness: sign_of(-1) returns "minus"; the only caller never passes :void
  def sign_of(amount), do: bad_private_clause_never_used(side(amount))

  defp bad_private_clause_never_used(:credit), do: "plus"
  defp bad_private_clause_never_used(:debit), do: "minus"
  defp bad_private_clause_never_used(:void), do: "none" # expect: dead-clause

  @spec ok_repeated_variable(%{debit: integer(), credit: integer()}) :: :balanced | :open
  def ok_repeated_variable(%{debit: same, credit: same}), do: :balanced
  def ok_repeated_variable(%{debit: _, credit: _}), do: :open

  @spec ok_pinned_clause({:posted, integer()}, integer()) :: boolean()
  def ok_pinned_clause(event, wanted) do
    case event do
      {:posted, ^wanted} -> true
      {:posted, _other} -> false
    end
  end

  @spec loose_defensive_fallback(:credit | :debit) :: integer()
  def loose_defensive_fallback(:credit), do: 1 # allow gradual
  def loose_defensive_fallback(:debit), do: -1
  def loose_defensive_fallback(other), do: raise(ArgumentError, "not a side: #{inspect(other)}")
end
