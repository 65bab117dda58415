defmodule Shop.Cart do
  @moduledoc "A customer's basket. Prices are in cents."

  defstruct lines: []

  @type line :: %{sku: String.t(), quantity: pos_integer(), cents: integer()}
  @type t :: %__MODULE__{lines: [line()]}

  @spec total(t()) :: integer()
  def total(cart), do: Enum.reduce(cart.lines, 0, &(&2 + &1.quantity * &1.cents))

  # Bug: `/` always gives a float.
  @spec share(t(), pos_integer()) :: integer()
  def share(cart, people), do: total(cart) / people

  # Bug: a line has `sku`, not `name`.
  @spec labels(t()) :: [String.t()]
  def labels(cart), do: Enum.map(cart.lines, fn line -> "#{line.quantity} x #{line.name}" end)

  # Bug: the Erlang function answers `{:error, :unknown_sku}`, never `:error`.
  @spec in_stock?(:shop_stock.levels(), line()) :: boolean()
  def in_stock?(levels, line) do
    case :shop_stock.available(line.sku, levels) do
      {:ok, count} -> count >= line.quantity
      :error -> false
    end
  end
end
