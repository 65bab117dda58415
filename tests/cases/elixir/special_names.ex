# A special form has one arity. At the others, its name is an ordinary function's.
defmodule SpecialNames do
  def cond(test, value) when is_boolean(test), do: value
  def try(), do: :ok
  def receive(from, count) when is_pid(from), do: count

  def ok_calls(), do: {cond(true, 1), try(), receive(self(), 2)}

  def bad_call(), do: cond(1, true) # expect: bad-argument
end
