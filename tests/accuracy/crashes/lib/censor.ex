# The name in a definition's syntax tree may itself be a tree.
# Witness: Censor.objections("def unquote(name)(x), do: x")
# Fails with: Protocol.UndefinedError
defmodule Censor do
  @banned ~w(exit raise spawn)

  def objections(text) do
    {_tree, found} = text |> Code.string_to_quoted!() |> Macro.prewalk([], &inspect_node(&1, &2))
    found
  end

  defp inspect_node({:def, _, [{name, place, _} | _]} = node, found), do: inspect_name(name, place, node, found)
  defp inspect_node({:defp, _, [{name, place, _} | _]} = node, found), do: inspect_name(name, place, node, found)
  defp inspect_node(node, found), do: {node, found}

  #+ defp inspect_name(name, _place, node, found) when not is_atom(name), do: {node, found}
  defp inspect_name(name, place, node, found) do
    word = to_string(name)
    if word in @banned, do: {node, [{place[:line], word} | found]}, else: {node, found}
  end
end
