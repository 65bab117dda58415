# Clauses must cover the declared domain.
defmodule Paper.Exhaustivity do
  @type parcel ::
          %{state: :delivered, signed_by: binary()}
          | %{state: :held, cause: :customs | {:weather, integer()}}

  # ok_notice(%{state: :held, cause: {:weather, 2}}) returns "late"
  # ok_notice(%{state: :delivered, signed_by: "Ida"}) returns "done"
  @spec ok_notice(parcel()) :: binary()
  def ok_notice(p) when p.state == :delivered, do: "done"
  def ok_notice(p) when p.cause == :customs, do: "duty owed"
  def ok_notice(p) when is_tuple(p.cause), do: "late"

  # risky_notice(%{state: :held, cause: {:weather, 2}}) raises FunctionClauseError
  @spec risky_notice(parcel()) :: binary()
  def risky_notice(p) when p.state == :delivered, do: "done" # expect gradual: non-exhaustive
  def risky_notice(p) when p.cause == :customs, do: "duty owed"
end
