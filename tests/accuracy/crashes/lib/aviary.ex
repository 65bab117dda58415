# A lookup that finds nothing gives an empty map, and one of two clauses reads a key of it.
# Witness: Aviary.visit(%{keeper: nil}, id: 4, perch: 1)
# Fails with: KeyError
defmodule Aviary do
  def visit(tour, id: id, perch: perch) do
    found = cage_and_birds(id, tour.keeper)
    bird = on_perch(%{perch: perch, birds: found.birds}) # fault
    #+ bird = if found[:cage], do: on_perch(%{perch: perch, birds: found.birds})
    Map.merge(found, %{tour: tour, bird: bird})
  end

  def visit(tour, id: id) do
    found = cage_and_birds(id, tour.keeper)
    bird = if !is_nil(found[:cage]), do: List.first(found.birds)
    Map.merge(found, %{tour: tour, bird: bird})
  end

  def cage_and_birds(id, keeper), do: {:cage, id} |> Process.get() |> with_birds(keeper)

  defp with_birds(cage, _keeper) when is_nil(cage), do: %{}
  defp with_birds(cage, keeper), do: %{cage: cage, birds: Process.get({:birds, cage}, []), fed_by: keeper}

  defp on_perch(%{perch: perch, birds: birds}) when length(birds) > 0, do: Enum.at(birds, perch)
  defp on_perch(_empty), do: nil
end
