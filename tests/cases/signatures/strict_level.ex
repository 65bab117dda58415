# The strict level. What the compiler and macros generate needs no declared type.
defmodule Signatures.StrictLevel do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  defstruct name: "", visits: 0
  @type t :: %__MODULE__{name: String.t(), visits: non_neg_integer()}

  def loose_undeclared(x), do: x # expect strict: uses-dynamic

  @spec ok_visit(t()) :: t()
  def ok_visit(%__MODULE__{} = page), do: %{page | visits: page.visits + 1}

  @spec ok_label(t()) :: String.t()
  def ok_label(page), do: "#{page.name}: #{page.visits}"

  @spec ok_pipeline([t()]) :: [String.t()]
  def ok_pipeline(pages), do: pages |> Enum.filter(&(&1.visits > 0)) |> Enum.map(& &1.name)

  @spec ok_reduce([t()]) :: integer()
  def ok_reduce(pages), do: Enum.reduce(pages, 0, fn page, sum -> page.visits + sum end)

  @spec ok_for([t()]) :: [integer()]
  def ok_for(pages), do: for(%{visits: visits} <- pages, visits > 1, do: visits * 2)

  @spec ok_default(integer(), integer()) :: integer()
  def ok_default(x, step \\ 1), do: x + step

  @spec ok_truthiness(integer() | nil) :: integer()
  def ok_truthiness(count), do: (count && count + 1) || 0

  @spec ok_cond(integer()) :: :low | :high
  def ok_cond(n) do
    cond do
      n < 10 -> :low
      true -> :high
    end
  end

  @spec ok_with(%{optional(atom()) => integer()}) :: integer() | :error
  def ok_with(scores), do: with({:ok, a} <- Map.fetch(scores, :a), {:ok, b} <- Map.fetch(scores, :b), do: a + b)

  @spec ok_raise(integer()) :: pos_integer()
  def ok_raise(n), do: if(n > 0, do: n, else: raise(ArgumentError, "not positive"))

  @spec ok_private(integer()) :: integer()
  def ok_private(n), do: double(n)

  @spec double(integer()) :: integer()
  defp double(n), do: n * 2

  @beamty "ok_tested_dynamic: dynamic() -> integer()"
  def ok_tested_dynamic(x), do: if(is_binary(x), do: byte_size(x), else: 0)

  @beamty "loose_argument: dynamic() -> integer()"
  def loose_argument(x), do: byte_size(x) # expect strict: uses-dynamic

  @beamty "loose_result: dynamic() -> integer()"
  def loose_result(x), do: x # expect strict: uses-dynamic

  @beamty "loose_field: dynamic() -> term()"
  def loose_field(x), do: x.name # expect strict: uses-dynamic

  @beamty "loose_call: dynamic() -> term()"
  def loose_call(hook), do: hook.(1) # expect strict: uses-dynamic

  @spec risky_index({atom(), atom()}, non_neg_integer()) :: atom()
  def risky_index(pair, index), do: elem(pair, index) # expect strict: bad-index

  @spec risky_size(%{required(:a) => integer(), optional(atom()) => integer()}) :: :pair
  def risky_size(map) when map_size(map) == 2, do: :pair # expect strict: non-exhaustive

  @spec risky_match([integer()]) :: integer()
  def risky_match(numbers) do
    [first | _] = numbers # expect strict: no-match
    first
  end
end
