# What a `with` returns: its body, its else clauses, or whatever failed to match.

defmodule Signup do
  @spec check_name(String.t()) :: {:ok, String.t()} | {:error, :blank}
  def check_name(""), do: {:error, :blank}
  def check_name(name), do: {:ok, name}

  @spec check_age(integer()) :: :ok | {:error, :minor} | {:error, :implausible}
  def check_age(age) when age < 18, do: {:error, :minor}
  def check_age(age) when age > 130, do: {:error, :implausible}
  def check_age(_age), do: :ok

  # witness: bad_body_not_wrapped("ada") returns "ADA"
  @spec bad_body_not_wrapped(String.t()) :: {:ok, String.t()} | {:error, :blank}
  def bad_body_not_wrapped(name) do
    with {:ok, name} <- check_name(name), do: String.upcase(name) # expect: bad-return
  end

  # witness: bad_unmatched_value_leaks(%{}) returns :error
  @spec bad_unmatched_value_leaks(%{optional(String.t()) => String.t()}) ::
          {:ok, String.t()} | {:error, :blank}
  def bad_unmatched_value_leaks(params) do
    with {:ok, raw} <- Map.fetch(params, "name"), # expect: bad-return
         {:ok, name} <- check_name(raw) do
      {:ok, name}
    end
  end

  # witness: bad_else_has_wrong_shape("") raises WithClauseError
  @spec bad_else_has_wrong_shape(String.t()) :: String.t()
  def bad_else_has_wrong_shape(name) do
    with {:ok, name} <- check_name(name) do # expect: no-match
      name
    else
      :error -> "anonymous"
    end
  end

  # witness: risky_else_misses_a_reason("ada", 200) raises WithClauseError
  @spec risky_else_misses_a_reason(String.t(), integer()) :: String.t()
  def risky_else_misses_a_reason(name, age) do
    with {:ok, name} <- check_name(name), # expect gradual: non-exhaustive
         :ok <- check_age(age) do
      "welcome, " <> name
    else
      {:error, :blank} -> "name is missing"
      {:error, :minor} -> "too young"
    end
  end

  # witness: risky_spec_omits_a_reason(200) returns {:error, :implausible}
  @spec risky_spec_omits_a_reason(integer()) :: {:ok, integer()} | {:error, :minor}
  def risky_spec_omits_a_reason(age) do
    with :ok <- check_age(age), do: {:ok, age} # expect gradual: bad-return
  end

  @spec ok_errors_pass_through(String.t(), integer()) ::
          {:ok, {String.t(), integer()}} | {:error, :blank | :minor | :implausible}
  def ok_errors_pass_through(name, age) do
    with {:ok, name} <- check_name(name),
         trimmed = String.trim(name),
         :ok <- check_age(age) do
      {:ok, {trimmed, age}}
    end
  end

  @spec ok_tagged_steps_raise_in_else(String.t(), integer()) :: String.t()
  def ok_tagged_steps_raise_in_else(name, age) do
    with {:name, {:ok, name}} <- {:name, check_name(name)},
         {:age, :ok} <- {:age, check_age(age)} do
      name
    else
      {:name, {:error, _}} -> raise ArgumentError, "name refused"
      {:age, {:error, why}} -> raise ArgumentError, "age refused: #{why}"
    end
  end

  @spec ok_step_that_always_matches(String.t()) :: {:ok, non_neg_integer()} | {:error, :blank}
  def ok_step_that_always_matches(name) do
    with trimmed <- String.trim(name),
         {:ok, name} <- check_name(trimmed),
         size <- byte_size(name) do
      {:ok, size}
    end
  end
end
