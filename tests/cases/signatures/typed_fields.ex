# The fields of a struct have the types that its t() gives them, in signatures too.
defmodule Signatures.TypedFields do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  defstruct id: 0, note: nil
  @type t :: %__MODULE__{id: non_neg_integer(), note: String.t() | nil}

  @beamty "ok_noted: (t(), binary()) -> %Signatures.TypedFields{note: binary()}"
  def ok_noted(row, note), do: %{row | note: note}

  @beamty "sig_bad_note: t() -> binary()"
  def sig_bad_note(row), do: row.note # expect: bad-return

  @beamty "ok_note: t() -> binary()"
  def ok_note(row), do: row.note || ""

  @beamty "ok_by_field: (%Signatures.TypedFields{note: nil} -> false) and (%Signatures.TypedFields{note: binary()} -> true)"
  def ok_by_field(row), do: row.note != nil

  @beamty "ok_negated: t() and not %{note: nil, ...} -> binary()"
  def ok_negated(row), do: row.note

  @spec bad_built() :: t()
  def bad_built, do: %__MODULE__{id: "one"} # expect: bad-return

  @spec risky_built(integer()) :: t()
  def risky_built(id), do: %__MODULE__{id: id} # expect gradual: bad-return

  def ok_built(id), do: %__MODULE__{id: id}

  def bad_other_struct, do: ok_note(%URI{}) # expect: bad-argument
end
