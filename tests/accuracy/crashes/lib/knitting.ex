# The clause for the end of the list takes only a depth of zero.
# Witness: Knitting.after_repeat([{:open, 1}, {:purl, 2}])
# Fails with: FunctionClauseError
defmodule Knitting do
  def after_repeat(stitches), do: stitches |> skip(0) |> Enum.map(&elem(&1, 0))

  defp skip([{:close, _} | _] = stitches, 0), do: stitches
  defp skip([{:turn, _} | _] = stitches, 0), do: stitches
  defp skip([{:close, _} | stitches], depth), do: skip(stitches, depth - 1)
  defp skip([{:open, _} | stitches], depth), do: skip(stitches, depth + 1)
  defp skip([_ | stitches], depth), do: skip(stitches, depth)
  defp skip([], 0), do: [] # fault
  #+ defp skip([], _depth), do: []
end
