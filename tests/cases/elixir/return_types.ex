# Bodies against the result type of their @spec.

defmodule Billing do
  @type cents :: integer()

  # witness: bad_one_clause_unwrapped(0, 5) returns 5
  @spec bad_one_clause_unwrapped(integer(), cents()) :: {:ok, cents()} | {:error, atom()}
  def bad_one_clause_unwrapped(0, total), do: total # expect: bad-return
  def bad_one_clause_unwrapped(off, total) when off <= total, do: {:ok, total - off}
  def bad_one_clause_unwrapped(_off, _total), do: {:error, :too_large}

  # witness: bad_payload_in_one_branch("") returns {:ok, :free}
  @spec bad_payload_in_one_branch(String.t()) :: {:ok, cents()}
  def bad_payload_in_one_branch(price) do
    case price do
      "" -> {:ok, :free} # expect: bad-return
      digits -> {:ok, String.to_integer(digits)}
    end
  end

  # witness: bad_if_without_else(0) returns nil
  @spec bad_if_without_else(cents()) :: String.t()
  def bad_if_without_else(owed) do
    if owed > 0 do # expect: bad-return
      "payment due"
    end
  end

  # witness: bad_division_gives_float(10, 2) returns 5.0
  @spec bad_division_gives_float(cents(), pos_integer()) :: cents()
  def bad_division_gives_float(total, people), do: total / people # expect: bad-return

  # witness: bad_deeply_nested_value(1) returns {:ok, %{bill: %{tax: {:eur, %{cents: "1"}}}}}
  @spec bad_deeply_nested_value(cents()) :: {:ok, %{bill: %{tax: {:eur, %{cents: cents()}}}}}
  def bad_deeply_nested_value(tax) do
    {:ok, %{bill: %{tax: {:eur, %{cents: Integer.to_string(tax)}}}}} # expect: bad-return
  end

  # witness: bad_parse_result_shape("12") raises MatchError
  @spec bad_parse_result_shape(String.t()) :: cents()
  def bad_parse_result_shape(text) do
    {:ok, amount} = Integer.parse(text) # expect: no-match
    amount
  end

  @spec ok_overloaded_spec(cents()) :: String.t()
  @spec ok_overloaded_spec(String.t()) :: cents()
  def ok_overloaded_spec(amount) when is_integer(amount), do: Integer.to_string(amount)
  def ok_overloaded_spec(text) when is_binary(text), do: String.to_integer(text)

  @spec ok_uses_both_overloads(cents()) :: cents()
  def ok_uses_both_overloads(amount),
    do: ok_overloaded_spec(ok_overloaded_spec(amount) <> "0") + 1

  @spec ok_type_variable({:paid, x}, boolean()) :: {:paid, x} | {:refunded, x} when x: var
  def ok_type_variable({:paid, item}, true), do: {:refunded, item}
  def ok_type_variable({:paid, item}, false), do: {:paid, item}

  @spec ok_assertive_match(String.t()) :: Date.t()
  def ok_assertive_match(text) do
    {:ok, issued} = Date.from_iso8601(text)
    Date.add(issued, 30)
  end
end
