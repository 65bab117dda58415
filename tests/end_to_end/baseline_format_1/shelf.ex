defmodule Shelf do
  @type t :: %__MODULE__{width: integer()}
  defstruct width: 0

  @spec get() :: t()
  def get, do: Process.get(:shelf)

  @spec side() :: :left | :right
  def side, do: Process.get(:side)

  @spec widen(integer()) :: :ok
  def widen(by), do: Process.put(:by, by)
end

defmodule Shelf.User do
  def key, do: Shelf.get().height
  def argument, do: Shelf.widen(:much)
  def no_match, do: {:ok, _} = Shelf.side()

  def dead do
    case Shelf.side() do
      :left -> 1
      :right -> 2
      :middle -> 3
    end
  end
end
