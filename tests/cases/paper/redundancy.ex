# Clauses that no value reaches.
defmodule Paper.Redundancy do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  # ok_specific_first(true) returns :flag
  # ok_specific_first(:x) returns :name
  def ok_specific_first(x) when is_boolean(x), do: :flag
  def ok_specific_first(x) when is_atom(x), do: :name

  # bad_general_first(true) returns :name; every boolean is an atom, so the second clause is dead
  def bad_general_first(x) when is_atom(x), do: :name
  def bad_general_first(x) when is_boolean(x), do: :flag # expect: dead-clause

  # ok_clause_in_domain({:cm, 3}) returns 30
  @beamty "ok_clause_in_domain: %{mm: integer()} or {:cm, integer()} -> integer()"
  def ok_clause_in_domain(%{mm: n}), do: n
  def ok_clause_in_domain({:cm, n}), do: n * 10

  # sig_bad_clause_outside_domain(%{mm: 3}) returns 3; the domain holds no tuple for the second clause
  @beamty "sig_bad_clause_outside_domain: %{mm: integer()} -> integer()"
  def sig_bad_clause_outside_domain(%{mm: n}), do: n
  def sig_bad_clause_outside_domain({:cm, n}), do: n * 10 # expect: dead-clause
end
