# toolchain: otp 27
# Elixir 1.14 marks the whole of a `||` as generated.
defmodule UnusedFallback do
  def bad_fallback(name), do: to_string(name) || "nobody" # expect: dead-clause
  def ok_fallback(name), do: to_string(name || "nobody")
end
