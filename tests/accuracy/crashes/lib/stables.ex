# Mapping over a map gives a list, which a closure uses as a map.
# Witness: Stables.morning_round(%{yard: :north, horses: [%{name: "Bess"}]})
# Fails with: BadMapError
defmodule Stables.Vet do
  def report!(yard), do: Process.get({:report, yard}, %{"Bess" => :sound})

  def grade(:sound), do: 0
  def grade(:lame), do: 1
end

defmodule Stables do
  alias Stables.Vet

  def morning_round(stable), do: {:checked, regrade(stable)}

  defp regrade(stable) do
    grades =
      stable.yard
      |> Vet.report!()
      |> Enum.map(&{elem(&1, 0), Vet.grade(elem(&1, 1))})
      #+ |> Map.new()

    stable.horses
    |> Enum.filter(&Map.has_key?(grades, &1.name))
    |> Enum.map(&{&1, %{grade: Map.fetch!(grades, &1.name)}})
  end
end
