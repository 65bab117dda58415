# A macro repeats its block for each case. A clause is dead only if it is so in every copy.
defmodule MacroCopies.Each do
  defmacro for_each_kind(kind, do: block) do
    quote do
      case unquote(kind) do
        :count ->
          var!(sample) = 1
          unquote(block)

        :label ->
          var!(sample) = :none
          unquote(block)
      end
    end
  end
end

defmodule MacroCopies do
  import MacroCopies.Each

  def ok_describe(kind) do
    for_each_kind kind do
      case sample do
        :none -> "nothing"
        1 -> "one"
      end
    end
  end

  def bad_describe(kind) do
    for_each_kind kind do
      case sample do
        {:ok, _} -> "wrapped" # expect: dead-clause
        _ -> "bare"
      end
    end
  end
end
