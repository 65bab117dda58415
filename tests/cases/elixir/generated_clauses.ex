# Macros whose expansion holds clauses or tests that the use site can never reach.

defmodule Audit.Macros do
  defmacro count(amount) do
    quote do
      amount = unquote(amount)
      if not is_integer(amount), do: raise(ArgumentError, "a count is an integer")
      {:count, amount}
    end
  end

  defmacro unwrap(result) do
    quote generated: true do
      case unquote(result) do
        {:ok, value} -> value
        {:error, reason} -> raise "failed: #{inspect(reason)}"
        other -> other
      end
    end
  end
end

defmodule Audit do
  require Logger
  require Audit.Macros, as: Macros

  @verbose false

  @spec ok_boolean_operators(boolean(), integer()) :: boolean()
  def ok_boolean_operators(enabled, level) do
    urgent = enabled && level > 2
    if !urgent || (enabled and level > 5), do: true, else: false
  end

  @spec ok_membership(integer(), atom(), [atom()]) :: boolean()
  def ok_membership(level, action, allowed) do
    level in 1..5 and action not in [:drop, :purge] and action in allowed
  end

  def ok_struct_test_on_known_struct(%Date{} = day), do: {is_struct(day), match?(%{year: _}, day)}

  @spec ok_logging(String.t(), integer()) :: :ok
  def ok_logging(user, attempts) do
    Logger.debug(fn -> "checking #{user}" end)
    Logger.info("#{user} tried #{attempts} times", user: user)
    :ok
  end

  @spec ok_generated_case(integer()) :: integer()
  def ok_generated_case(id), do: Macros.unwrap({:ok, id})

  def loose_macro_checks_a_literal, do: Macros.count(1) # allow gradual

  @spec loose_compile_time_switch(String.t()) :: String.t()
  def loose_compile_time_switch(line), do: if(@verbose, do: "audit: " <> line, else: line) # allow gradual
end
