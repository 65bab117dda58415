# MapSets and regexes, built at run time or inlined from module attributes.

defmodule Words do
  @filler MapSet.new(~w(a an the))
  @word ~r/^[a-z]+$/

  # witness: bad_list_used_as_set(["a"], "a") raises FunctionClauseError
  @spec bad_list_used_as_set([String.t()], String.t()) :: boolean()
  def bad_list_used_as_set(known, word), do: MapSet.member?(known, word) # expect: bad-argument

  # witness: risky_regex_may_not_match("1") returns nil
  @spec risky_regex_may_not_match(String.t()) :: list()
  def risky_regex_may_not_match(text), do: Regex.run(@word, text, capture: :first) # expect gradual: bad-return

  @spec ok_set_from_attribute() :: MapSet.t(String.t())
  def ok_set_from_attribute, do: @filler

  @spec ok_attributes_as_arguments(String.t()) :: boolean()
  def ok_attributes_as_arguments(word),
    do: Regex.match?(@word, word) and not MapSet.member?(@filler, word)

  @spec ok_set_through_recursion([String.t()]) :: String.t() | nil
  def ok_set_through_recursion(words), do: first_repeat(words, MapSet.new())

  defp first_repeat([], _seen), do: nil

  defp first_repeat([word | rest], %MapSet{} = seen) do
    if MapSet.member?(seen, word), do: word, else: first_repeat(rest, MapSet.put(seen, word))
  end
end
