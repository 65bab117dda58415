# Raising, rescuing and user-defined exceptions.

defmodule Quota.ExceededError do
  defexception [:used, :limit]

  @impl true
  def message(error), do: "used #{error.used} of #{error.limit}"
end

defmodule Quota.UnknownPlanError do
  defexception message: "unknown plan"
end

defmodule Quota do
  alias Quota.{ExceededError, UnknownPlanError}

  # witness: bad_field_of_rescued_exception(fn -> raise Quota.ExceededError end) raises KeyError
  def bad_field_of_rescued_exception(work) do
    work.()
  rescue
    error in ExceededError -> {:error, error.message} # expect: bad-key
  end

  # witness: bad_rescue_branch_type("x") returns :invalid
  @spec bad_rescue_branch_type(String.t()) :: integer()
  def bad_rescue_branch_type(text) do
    String.to_integer(text)
  rescue
    ArgumentError -> :invalid # expect: bad-return
  end

  @spec ok_only_raises(integer(), integer()) :: no_return()
  def ok_only_raises(used, limit), do: raise(ExceededError, used: used, limit: limit)

  @spec ok_raising_branches(atom(), integer()) :: integer()
  def ok_raising_branches(:free, used),
    do: if(used > 10, do: ok_only_raises(used, 10), else: 10 - used)

  def ok_raising_branches(_plan, _used), do: raise(UnknownPlanError)

  def ok_rescue_forms(work) do
    {:ok, work.()}
  rescue
    error in ExceededError -> {:error, error.limit}
    error in [UnknownPlanError, ArgumentError] -> {:error, error.message}
    other -> reraise other, __STACKTRACE__
  catch
    :throw, value -> {:halted, value}
  after
    Process.delete(:quota)
  end

  @spec loose_failure_is_the_test(String.t() | nil) :: integer()
  def loose_failure_is_the_test(limit) do # allow gradual
    String.to_integer(limit)
  rescue
    ArgumentError -> 0
  end
end
