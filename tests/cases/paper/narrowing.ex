# Thirteen ways a test refines a type, each with a use that follows from it and one that does not.
defmodule Paper.Narrowing.Crate do
  defstruct [:load]
  @type t :: %__MODULE__{load: integer() | binary()}
end

defmodule Paper.Narrowing do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)
  alias Paper.Narrowing.Crate

  # ok_positive({1, 2}) returns 2
  @beamty "ok_positive: term() -> integer()"
  def ok_positive(x), do: if(is_tuple(x), do: tuple_size(x), else: 0)

  # sig_bad_positive({1, 2}) raises BadMapError
  @beamty "sig_bad_positive: term() -> integer()"
  def sig_bad_positive(x), do: if(is_tuple(x), do: map_size(x), else: 0) # expect: bad-argument

  # ok_negative("abc") returns 3
  @spec ok_negative(atom() | binary()) :: integer()
  def ok_negative(x), do: if(is_atom(x), do: 0, else: byte_size(x))

  # risky_negative(1.5) raises ArgumentError
  @spec risky_negative(atom() | binary() | float()) :: integer()
  def risky_negative(x), do: if(is_atom(x), do: 0, else: byte_size(x)) # expect gradual: bad-argument

  # ok_connective_not(:a) returns "a"
  @spec ok_connective_not(atom() | binary()) :: binary()
  def ok_connective_not(x), do: if(not is_binary(x), do: Atom.to_string(x), else: "")

  # bad_connective_not(:a) raises ArgumentError
  @spec bad_connective_not(atom() | binary()) :: binary()
  def bad_connective_not(x), do: if(not is_binary(x), do: x <> "!", else: "") # expect: bad-segment

  # ok_connective_or(:a) returns 0
  @beamty "ok_connective_or: term() -> integer()"
  def ok_connective_or(x), do: if(is_atom(x) or is_binary(x), do: ok_negative(x), else: -1)

  # sig_bad_connective_or(:a) raises ArgumentError
  @beamty "sig_bad_connective_or: term() -> integer()"
  def sig_bad_connective_or(x), do: if(is_atom(x) or is_binary(x), do: byte_size(x), else: -1) # expect: bad-argument

  # ok_connective_and("abc") returns 3
  @spec ok_connective_and(atom() | binary() | float()) :: integer()
  def ok_connective_and(x), do: if(not is_atom(x) and not is_float(x), do: byte_size(x), else: 0)

  # bad_connective_and("abc") raises ArgumentError
  @spec bad_connective_and(atom() | binary() | float()) :: integer()
  def bad_connective_and(x), do: if(not is_atom(x) and not is_float(x), do: round(x), else: 0) # expect: bad-argument

  # ok_nesting_body(2.6) returns 3
  @spec ok_nesting_body(atom() | binary() | float()) :: integer()
  def ok_nesting_body(x) do
    if is_atom(x) do
      0
    else
      if is_binary(x), do: 1, else: round(x)
    end
  end

  # bad_nesting_body(2.6) raises ArgumentError
  @spec bad_nesting_body(atom() | binary() | float()) :: integer()
  def bad_nesting_body(x) do
    if is_atom(x) do
      0
    else
      if is_binary(x), do: 1, else: byte_size(x) # expect: bad-argument
    end
  end

  # ok_struct_fields(%Paper.Narrowing.Crate{load: 4}) returns 4
  @spec ok_struct_fields(Crate.t()) :: integer()
  def ok_struct_fields(crate), do: if(is_integer(crate.load), do: crate.load, else: 0)

  # bad_struct_fields(%Paper.Narrowing.Crate{load: "tea"}) returns "tea"; not an integer
  @spec bad_struct_fields(Crate.t()) :: integer()
  def bad_struct_fields(crate), do: if(is_binary(crate.load), do: crate.load, else: 0) # expect: bad-return

  # ok_tuple_elements({:a, "bc"}) returns 2
  @beamty "ok_tuple_elements: {term(), term()} -> integer()"
  def ok_tuple_elements(t), do: if(is_binary(elem(t, 1)), do: byte_size(elem(t, 1)), else: 0)

  # sig_bad_tuple_elements({:a, "bc"}) raises ArgumentError
  @beamty "sig_bad_tuple_elements: {term(), term()} -> integer()"
  def sig_bad_tuple_elements(t), do: if(is_binary(elem(t, 1)), do: byte_size(elem(t, 0)), else: 0) # expect: bad-argument

  # ok_tuple_length({"abc"}) returns 3
  # ok_tuple_length({1, 2, 3}) returns 4
  @spec ok_tuple_length({binary()} | {integer(), integer(), integer()}) :: integer()
  def ok_tuple_length(t) do
    if tuple_size(t) == 1, do: byte_size(elem(t, 0)), else: elem(t, 0) + elem(t, 2)
  end

  # bad_tuple_length({1, 2, 3}) raises ArgumentError
  @spec bad_tuple_length({binary()} | {integer(), integer(), integer()}) :: integer()
  def bad_tuple_length(t) do
    if tuple_size(t) == 1, do: byte_size(elem(t, 0)), else: byte_size(elem(t, 0)) # expect: bad-argument
  end

  # ok_alias(%{a: 1}) returns 1
  @beamty "ok_alias: term() -> integer()"
  def ok_alias(x) do
    keyed = is_map(x)
    if keyed, do: map_size(x), else: 0
  end

  # sig_bad_alias(%{a: 1}) raises ArgumentError
  @beamty "sig_bad_alias: term() -> integer()"
  def sig_bad_alias(x) do
    keyed = is_map(x)
    if keyed, do: tuple_size(x), else: 0 # expect: bad-argument
  end

  # sig_bad_alias_rebound(%{}, :other) raises BadMapError
  @beamty "sig_bad_alias_rebound: (term(), term()) -> integer()"
  def sig_bad_alias_rebound(x, other) do
    keyed = is_map(x)
    x = other
    if keyed, do: map_size(x), else: 0 # expect: bad-argument
  end

  # ok_nesting_condition({1}, "ab") returns 3
  @beamty "ok_nesting_condition: (term(), term()) -> integer()"
  def ok_nesting_condition(x, y) do
    if(if(is_tuple(x), do: is_binary(y), else: false), do: tuple_size(x) + byte_size(y), else: 0)
  end

  # sig_bad_nesting_condition(:a, "ab") raises ArgumentError
  @beamty "sig_bad_nesting_condition: (term(), term()) -> integer()"
  def sig_bad_nesting_condition(x, y) do
    if(if(is_tuple(x), do: is_binary(y), else: is_binary(y)), do: tuple_size(x) + byte_size(y), else: 0) # expect: bad-argument
  end

  # ok_merge_with_union(:a) returns :a
  # ok_merge_with_union([]) returns 0.0
  @beamty "ok_merge_with_union: term() -> atom() or float()"
  def ok_merge_with_union(x) do
    kept =
      cond do
        is_atom(x) -> x
        is_float(x) -> x / 2
        true -> 0.0
      end

    kept
  end

  # sig_bad_merge_with_union(:a) raises ArithmeticError
  @beamty "sig_bad_merge_with_union: term() -> atom() or float()"
  def sig_bad_merge_with_union(x) do
    kept =
      cond do
        is_atom(x) -> x
        is_float(x) -> x / 2
        true -> 0.0
      end

    kept / 2 # expect: bad-argument
  end

  @beamty "symbol: (atom() -> true) and (not atom() -> false)"
  def symbol(x), do: is_atom(x)

  # ok_predicate_2way(:a) returns "a"
  # ok_predicate_2way("b") returns "b"
  @beamty "ok_predicate_2way: atom() or binary() -> binary()"
  def ok_predicate_2way(x), do: if(symbol(x), do: Atom.to_string(x), else: x)

  # sig_bad_predicate_2way(:a) raises ArgumentError
  @beamty "sig_bad_predicate_2way: atom() or binary() -> binary()"
  def sig_bad_predicate_2way(x), do: if(symbol(x), do: x <> "!", else: x) # expect: bad-segment

  @beamty "long_text: (binary() -> boolean()) and (not binary() -> false)"
  def long_text(x), do: is_binary(x) and byte_size(x) > 3

  # ok_predicate_1way("abcd") returns "abcd"
  # ok_predicate_1way(:a) returns ""
  @beamty "ok_predicate_1way: atom() or binary() -> binary()"
  def ok_predicate_1way(x), do: if(long_text(x), do: x, else: "")

  # sig_bad_predicate_1way("ab") raises ArgumentError
  @beamty "sig_bad_predicate_1way: atom() or binary() -> binary()"
  def sig_bad_predicate_1way(x), do: if(long_text(x), do: x, else: Atom.to_string(x)) # expect: bad-argument

  # ok_predicate_checked(1.5) returns true
  # ok_predicate_checked(:a) returns false
  @beamty "ok_predicate_checked: (binary() or float() -> true) and (atom() -> false)"
  def ok_predicate_checked(x), do: not symbol(x)

  # sig_bad_predicate_too_wide(1.5) returns true; the second arrow promises false
  @beamty "sig_bad_predicate_too_wide: (atom() -> true) and (binary() or float() -> false)"
  def sig_bad_predicate_too_wide(x), do: is_atom(x) or is_float(x) # expect: bad-return

  # sig_bad_predicate_too_narrow(1.5) returns false; the first arrow promises true
  @beamty "sig_bad_predicate_too_narrow: (binary() or float() -> true) and (atom() -> false)"
  def sig_bad_predicate_too_narrow(x), do: is_binary(x) # expect: bad-return
end
