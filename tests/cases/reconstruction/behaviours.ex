# Missing callbacks, defaults that `use` supplies, and calls on a variable whose modules are known.
defmodule FutureWork.Codec do
  @callback encode(integer()) :: binary()
  @callback label() :: atom()
  @callback tune(keyword()) :: :ok
  @macrocallback inline(Macro.t()) :: Macro.t()
  @optional_callbacks tune: 1, inline: 1

  defmacro __using__(_options) do
    quote do
      @behaviour FutureWork.Codec
      def label, do: :default
      defoverridable label: 0
    end
  end
end

defmodule FutureWork.Decimal do
  use FutureWork.Codec
  def encode(n), do: Integer.to_string(n)
  defmacro inline(n), do: quote(do: Integer.to_string(unquote(n)))
end

defmodule FutureWork.Hexadecimal do
  use FutureWork.Codec
  def encode(n), do: Integer.to_string(n, 16)
  def label, do: "hex" # expect: bad-callback
  def tune(_options), do: raise("not tunable")
end

defmodule FutureWork.Unfinished do # expect: bad-callback
  @behaviour FutureWork.Codec
  def label, do: :unfinished
end

defmodule FutureWork.CodecUser do
  alias FutureWork.{Decimal, Hexadecimal}
  @codec Decimal

  def ok_attribute, do: byte_size(@codec.encode(1))

  def ok_chosen(short), do: byte_size(if(short, do: Hexadecimal, else: Decimal).encode(1))

  def bad_chosen_result(short), do: if(short, do: Hexadecimal, else: Decimal).encode(1) + 1 # expect: bad-argument

  @spec bad_declared_argument(Decimal | Hexadecimal) :: binary()
  def bad_declared_argument(codec), do: codec.encode("1") # expect: bad-argument

  def bad_guarded(codec) when codec in [Decimal, Hexadecimal], do: codec.decode("1") # expect: undefined-function

  @spec risky_optional(Decimal | Hexadecimal) :: :ok
  def risky_optional(codec), do: codec.tune([]) # expect gradual: undefined-function

  @spec ok_optional(Decimal | Hexadecimal) :: :ok | nil
  def ok_optional(codec), do: if(function_exported?(codec, :tune, 1), do: codec.tune([]))

  def ok_configured, do: Application.get_env(:shop, :codec, Decimal).decode("1")

  @spec ok_in_field(%{codec: Decimal}) :: binary()
  def ok_in_field(settings), do: settings.codec.encode(1)
end
