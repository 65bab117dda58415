# Each side of an `or` gives the body its own environment.
defmodule Paper.GuardAlternatives do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  # ok_either_side("k", []) returns {:row, "k", []}
  # ok_either_side([], 1.5) returns {:row, [], 1.5}
  # ok_either_side([], []) returns :skip
  @beamty "ok_either_side: (term(), term()) -> {:row, binary(), term()} or {:row, term(), float()} or :skip"
  def ok_either_side(key, score) when is_binary(key) or is_float(score), do: {:row, key, score}
  def ok_either_side(_key, _score), do: :skip

  # sig_bad_both_sides("k", []) returns {:row, "k", []}; only one test need hold
  @beamty "sig_bad_both_sides: (term(), term()) -> {:row, binary(), float()} or :skip"
  def sig_bad_both_sides(key, score) when is_binary(key) or is_float(score), do: {:row, key, score} # expect: bad-return
  def sig_bad_both_sides(_key, _score), do: :skip
end
