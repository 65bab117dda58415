# The walkers of `Macro` take any term as a leaf, whatever their specs say.
defmodule Slips.Walkers do
  def ok_struct_leaf(tree) do
    Macro.prewalk(tree, fn
      %URI{host: host} -> host
      other -> other
    end)
  end

  def bad_lost_accumulator(tree) do
    Macro.postwalk(tree, 0, fn _node, count -> count + 1 end) # expect: bad-argument
  end
end
