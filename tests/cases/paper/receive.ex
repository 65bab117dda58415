# Patterns and guards type the clauses of a receive, which need not be exhaustive.
defmodule Paper.Receive do
  # With {:text, "abc"} in the mailbox, ok_guarded() returns 3
  @spec ok_guarded() :: integer()
  def ok_guarded do
    receive do
      {:count, n} when is_integer(n) -> n + 1
      {:text, s} when is_binary(s) -> byte_size(s)
    end
  end

  # With {:text, "abc"} in the mailbox, bad_guarded() raises ArithmeticError
  @spec bad_guarded() :: integer()
  def bad_guarded do
    receive do
      {:count, n} when is_integer(n) -> n + 1
      {:text, s} when is_binary(s) -> s + 1 # expect: bad-argument
    end
  end
end
