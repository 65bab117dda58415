# Declared unions, exhaustiveness and narrowing by guards.

defmodule Jobs do
  @type state :: :queued | :running | :done | :failed
  @type event :: {:started, pid()} | {:progress, integer()} | {:crashed, String.t()}
  @type id :: integer() | String.t()

  defguard is_finished(state) when state in [:done, :failed]

  @spec colour(state()) :: String.t()
  def colour(:failed), do: "red"
  def colour(_state), do: "grey"

  # witness: bad_atom_outside_union() returns "grey"; :faild is not a state()
  @spec bad_atom_outside_union() :: String.t()
  def bad_atom_outside_union, do: colour(:faild) # expect: bad-argument

  # witness: bad_payload_of_one_variant({:progress, 5}) raises ArgumentError
  @spec bad_payload_of_one_variant(event()) :: String.t()
  def bad_payload_of_one_variant({:started, pid}), do: inspect(pid)
  def bad_payload_of_one_variant({:progress, percent}), do: percent <> "%" # expect: bad-segment
  def bad_payload_of_one_variant({:crashed, why}), do: why

  # witness: risky_state_not_covered(:running) raises FunctionClauseError
  @spec risky_state_not_covered(state()) :: boolean()
  def risky_state_not_covered(state) when is_finished(state), do: false # expect gradual: non-exhaustive
  def risky_state_not_covered(:queued), do: true

  # witness: risky_error_result_not_covered("one") raises CaseClauseError
  @spec risky_error_result_not_covered(String.t()) :: float()
  def risky_error_result_not_covered(text) do
    case Float.parse(text) do # expect gradual: non-exhaustive
      {share, _rest} -> share
    end
  end

  # witness: risky_one_member_unsupported("a1") raises ArgumentError
  @spec risky_one_member_unsupported(id()) :: String.t()
  def risky_one_member_unsupported(id), do: Integer.to_string(id) # expect gradual: bad-argument

  # witness: risky_optional_key(%{name: "a"}) raises KeyError
  @spec risky_optional_key(%{required(:name) => String.t(), optional(:retries) => integer()}) ::
          integer()
  def risky_optional_key(job), do: job.retries # expect gradual: bad-key

  @spec ok_custom_guard_completes_the_union(state()) ::
          {:over, :done | :failed} | {:live, :queued | :running}
  def ok_custom_guard_completes_the_union(state) when is_finished(state), do: {:over, state}
  def ok_custom_guard_completes_the_union(state), do: {:live, state}

  @spec ok_cond_narrows(id() | nil) :: String.t()
  def ok_cond_narrows(id) do
    cond do
      is_nil(id) -> "none"
      is_integer(id) -> Integer.to_string(id)
      true -> String.trim(id)
    end
  end

  def ok_negated_struct_guard(job) when not is_struct(job, Date), do: job.name
  def ok_negated_struct_guard(day), do: Date.to_iso8601(day)

  @spec loose_exhaustive_by_arithmetic(integer()) :: :even | :odd
  def loose_exhaustive_by_arithmetic(n) when rem(n, 2) == 0, do: :even # allow gradual
  def loose_exhaustive_by_arithmetic(n) when rem(n, 2) != 0, do: :odd
end
