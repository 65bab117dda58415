# A field that may be nil is copied over another struct's default, and read by a writer that is passed as a module.
# Witness: Cookbook.print(Cookbook.Chapter.draft([%{"dish" => 3}]))
# Fails with: BadMapError
defmodule Cookbook.Chapter do
  defstruct [:dishes, :blocks]

  def draft(blocks), do: %__MODULE__{blocks: blocks, dishes: nil}
  def final(blocks, dishes), do: %__MODULE__{blocks: blocks, dishes: Map.new(dishes, &{&1.id, &1})}
end

defmodule Cookbook.Setting do
  defstruct reader: nil, dishes: %{}
end

defmodule Cookbook.Press do
  def run(setting, blocks, writer) do
    Enum.reduce(blocks, [], fn block, pages -> pages ++ [writer.dish(setting, block)] end)
  end
end

defmodule Cookbook.Plain do
  def dish(setting, %{"dish" => id}) do
    steps = setting.dishes |> Map.get(id, %{steps: []}) |> Map.get(:steps)
    ["Dish #{id}: ", steps]
  end
end

defmodule Cookbook do
  def print(chapter) do
    setting = %Cookbook.Setting{dishes: chapter.dishes} # fault
    #+ setting = %Cookbook.Setting{dishes: chapter.dishes || %{}}
    as_text(setting, chapter.blocks)
  end

  defp as_text(setting, blocks), do: setting |> Cookbook.Press.run(blocks, Cookbook.Plain) |> IO.iodata_to_binary()
end
