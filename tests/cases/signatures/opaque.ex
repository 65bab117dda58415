# Outside its module, an opaque struct may be named but not opened.
defmodule Signatures.Token do
  defstruct [:secret]
  @opaque t :: %__MODULE__{secret: binary()}

  @spec new(binary()) :: t()
  def new(secret), do: %__MODULE__{secret: secret}

  @spec size(t()) :: non_neg_integer()
  def size(token), do: byte_size(token.secret)
end

defmodule Signatures.TokenUser do
  alias Signatures.Token

  @spec ok_passed([binary()]) :: [non_neg_integer()]
  def ok_passed(secrets), do: secrets |> Enum.map(&Token.new/1) |> Enum.map(&Token.size/1)

  @spec ok_named(Token.t() | binary()) :: non_neg_integer()
  def ok_named(%Token{} = token), do: Token.size(token)
  def ok_named(secret), do: byte_size(secret)

  def ok_named_without_spec(%Token{} = token), do: Token.size(token)

  @spec ok_optional(Token.t() | nil) :: non_neg_integer()
  def ok_optional(token), do: if(token, do: Token.size(token), else: 0)

  @spec ok_protocol(MapSet.t(integer())) :: [integer()]
  def ok_protocol(set), do: for(n <- MapSet.put(set, 1), do: n + 1)

  @spec loose_field(Token.t()) :: binary()
  def loose_field(token), do: token.secret # expect gradual: opaque-violation

  @spec loose_pattern(Token.t()) :: binary()
  def loose_pattern(%Token{secret: secret}), do: secret # expect gradual: opaque-violation

  @spec loose_update(Token.t()) :: Token.t()
  def loose_update(token), do: %{token | secret: ""} # expect gradual: opaque-violation

  def loose_forged, do: Token.size(%Token{secret: ""}) # expect gradual: opaque-violation
end
