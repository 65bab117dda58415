# A match stands where a comparison was meant, so the intended refusal is never reached.
# Witness: Loom.weave(["ab", "abc"])
# Fails with: MatchError
defmodule Loom do
  @spec weave([binary()]) :: {:ok, binary()} | {:error, String.t()}
  def weave(threads) do
    threads = Enum.map(threads, &:binary.bin_to_list/1)
    lengths = for thread <- threads, do: length(thread)
    [length | other_lengths] = Enum.uniq(lengths)

    if [] = other_lengths do # fault
    #+ if [] == other_lengths do
      {:ok, :binary.list_to_bin(for at <- 0..(length - 1)//1, thread <- threads, do: Enum.at(thread, at))}
    else
      {:error, "threads differ in length"}
    end
  end
end
