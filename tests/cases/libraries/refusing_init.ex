# toolchain: otp 27
# OTP's server takes this result, though Elixir's callback leaves it out.
defmodule RefusingInit do
  use GenServer

  def init(nil), do: {:error, :unset}
  def init(port), do: {:ok, port}
end
