# With no declared type, guards stand in for one.
defmodule Paper.GuardInference do
  def floors(house) when is_integer(house.floors), do: house.floors

  # ok_open_record() returns 3
  def ok_open_record, do: floors(%{floors: 2, street: "Elm"}) + 1

  # bad_field_type() raises FunctionClauseError
  def bad_field_type, do: floors(%{floors: "two", street: "Elm"}) + 1 # expect: bad-argument

  # bad_field_absent() raises FunctionClauseError
  def bad_field_absent, do: floors(%{street: "Elm"}) + 1 # expect: bad-argument

  # ok_body_follows_guard("ab") returns 2
  def ok_body_follows_guard(text) when is_binary(text), do: byte_size(text)

  # bad_body_against_guard(:ab) raises ArgumentError
  def bad_body_against_guard(text) when is_atom(text), do: byte_size(text) # expect: bad-argument
end
