# Values that may be nil, with and without a test before use.

defmodule Endpoint do
  @spec port_for(String.t()) :: integer() | nil
  def port_for("https"), do: 443
  def port_for("http"), do: 80
  def port_for(_scheme), do: nil

  # witness: bad_used_in_the_nil_branch(nil) raises FunctionClauseError
  @spec bad_used_in_the_nil_branch(String.t() | nil) :: String.t()
  def bad_used_in_the_nil_branch(host) do
    if is_nil(host), do: String.downcase(host), else: "localhost" # expect: bad-argument
  end

  # witness: risky_lookup_in_arithmetic("ftp") raises ArithmeticError
  @spec risky_lookup_in_arithmetic(String.t()) :: integer()
  def risky_lookup_in_arithmetic(scheme), do: port_for(scheme) + 8000 # expect gradual: bad-argument

  # witness: risky_unset_variable("ENDPOINT_UNSET_PORT") raises ArgumentError
  @spec risky_unset_variable(String.t()) :: integer()
  def risky_unset_variable(name), do: name |> System.get_env() |> String.to_integer() # expect gradual: bad-argument

  # witness: risky_address_without_host("/index") raises FunctionClauseError
  @spec risky_address_without_host(String.t()) :: String.t()
  def risky_address_without_host(address), do: String.downcase(URI.parse(address).host) # expect gradual: bad-argument

  # witness: risky_nil_returned("") returns nil
  @spec risky_nil_returned(String.t()) :: String.t()
  def risky_nil_returned(path), do: String.first(path) # expect gradual: bad-return

  # witness: risky_other_variable_tested("a", nil) raises ArgumentError
  @spec risky_other_variable_tested(String.t() | nil, String.t() | nil) :: String.t()
  def risky_other_variable_tested(user, password) do
    if user, do: user <> ":" <> password, else: "" # expect gradual: bad-segment
  end

  @spec ok_default_with_or(String.t()) :: integer()
  def ok_default_with_or(scheme), do: (port_for(scheme) || 0) + 8000

  @spec ok_or_raise(String.t()) :: integer()
  def ok_or_raise(scheme), do: port_for(scheme) || raise(ArgumentError, "unknown scheme")

  @spec ok_and_keeps_nil(String.t() | nil) :: String.t() | nil
  def ok_and_keeps_nil(host), do: host && String.downcase(host)

  @spec ok_both_tested(String.t() | nil, String.t() | nil) :: String.t()
  def ok_both_tested(user, password) do
    if user && password, do: user <> ":" <> password, else: ""
  end

  @spec loose_split_is_never_empty(String.t()) :: String.t()
  def loose_split_is_never_empty(path), # allow gradual
    do: path |> String.split("/") |> List.last() |> String.trim()
end
