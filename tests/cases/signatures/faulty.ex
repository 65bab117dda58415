# An attribute has no line of its own, so a faulty signature is reported at its function.
defmodule Signatures.Faulty do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  @beamty "typespec_bar: integer() | atom() -> integer()"
  def typespec_bar(x), do: x # expect: bad-signature

  @beamty "dangling: integer() or -> integer()"
  def dangling(x), do: x # expect: bad-signature

  @beamty "no_such_module: Signatures.Nowhere.t() -> integer()"
  def no_such_module(x), do: x # expect: bad-signature

  @beamty "no_such_type: String.text() -> integer()"
  def no_such_type(x), do: x # expect: bad-signature

  @beamty "no_bound: a -> a when a:"
  def no_bound(x), do: x # expect: bad-signature

  @beamty "inner_when: [a when a: term()] -> integer()"
  def inner_when(x), do: length(x) # expect: bad-signature

  @beamty "ok_marked?: String.t() -> boolean()"
  def ok_marked?(text), do: String.ends_with?(text, "!")

  @beamty """
  ok_several_lines: (integer() -> binary()) and
                    (atom() -> atom())
  """
  def ok_several_lines(x) when is_integer(x), do: Integer.to_string(x)
  def ok_several_lines(x), do: x

  @beamty "ok_arities: integer() -> integer()"
  def ok_arities(x), do: x

  @beamty "ok_arities: (atom(), atom()) -> [atom()]"
  def ok_arities(x, y), do: [x, y]

  def bad_private_signature, do: private(:one) # expect: bad-argument

  @beamty "private: integer() -> integer()"
  defp private(x), do: x
end
