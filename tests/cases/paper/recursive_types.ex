# A recursive type with a parameter, and its instantiation from a nested literal.
defmodule Paper.RecursiveTypes do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  @beamty "type outline(a) = (a and not maybe_improper_list()) or [outline(a)]"

  # ok_entries([1, [[2], []], 3]) returns [1, 2, 3]
  @beamty "ok_entries: outline(a) -> [a] when a: term()"
  def ok_entries([first | rest]), do: ok_entries(first) ++ ok_entries(rest)
  def ok_entries([]), do: []
  def ok_entries(entry), do: [entry]

  # sig_bad_entries([[1], 2]) returns [[1], 2]; the head may itself be an outline
  @beamty "sig_bad_entries: outline(a) -> [a] when a: term()"
  def sig_bad_entries([first | rest]), do: [first | sig_bad_entries(rest)] # expect: bad-return
  def sig_bad_entries([]), do: []
  def sig_bad_entries(entry), do: [entry]

  # ok_union_of_leaves(1) returns [1, :intro, 2.5, 1]
  @beamty "ok_union_of_leaves: integer() -> [integer() or atom() or float()]"
  def ok_union_of_leaves(n), do: ok_entries([n, [:intro, [[2.5], n]]])

  # sig_bad_union_of_leaves(1) returns [1, :intro, 2.5, 1]; the float is not declared
  @beamty "sig_bad_union_of_leaves: integer() -> [integer() or atom()]"
  def sig_bad_union_of_leaves(n), do: ok_entries([n, [:intro, [[2.5], n]]]) # expect: bad-return
end
