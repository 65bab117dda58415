# `level` raises one module's level and never lowers it; `ignore` silences one function.
defmodule Signatures.Directives.Strict do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)
  @beamty "level strict"
  @beamty "ignore untyped?/1 uses-dynamic"

  @spec ok_typed(integer()) :: integer()
  def ok_typed(x), do: x + 1

  def loose_untyped(x), do: x # expect: uses-dynamic

  def untyped?(x), do: x > 0
end

defmodule Signatures.Directives.Definite do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)
  @beamty "level definite"
  @beamty "ignore silenced/1 bad-return"

  @spec risky_size(binary() | nil) :: integer()
  def risky_size(text), do: byte_size(text) # expect gradual: bad-argument

  @beamty "sig_bad_size: binary() or nil -> integer()"
  def sig_bad_size(text), do: byte_size(text) # expect: bad-argument

  @beamty "silenced: binary() -> integer()"
  def silenced(text), do: text
end
