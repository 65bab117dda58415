type decoded() = nil or boolean() or number() or binary() or [decoded()] or %{optional(binary()) => decoded()}

decode: binary() -> {:ok, dynamic() and decoded()} or {:error, dynamic() and tuple()}
decode!: binary() -> dynamic() and decoded()

role reads_outside: decode/3
