%% The cause is named however far away it is, and a declaration that the code bears out is none.
-module(distant_causes).
-export([works_two_calls_away/1, colour/1, fails_by_guard/1, fails_through_wrapper/0, works_two_specs/1, name/1,
         count/1, unreachable_despite_spec/1, sign/1, fails_on_one_branch/1, fails_for_its_callers/0, fails_when_built/0,
         width/1, fails_on_purpose/0, checked/1]).

-record(box, {width = 0 :: integer()}).

-spec colour(term()) -> red | green.
colour(Key) -> persistent_term:get(Key).

near(Key) -> far(Key).
far(Key) -> colour(Key).

works_two_calls_away(Key) ->
    case near(Key) of
        amber -> wait; % expect: dead-clause; means: disagrees with spec distant_causes:colour/1
        _ -> go
    end.

-spec fails_by_guard(term()) -> integer().
fails_by_guard(Size) when is_list(Size) -> Size * 2. % expect: bad-argument; means: fails

fails_through_wrapper() -> padded(7).

padded(Name) -> {name, calendar:is_leap_year([Name])}. % expect: bad-argument; means: fails

-spec name(term()) -> atom().
name(Key) -> persistent_term:get(Key).

-spec count(term()) -> integer().
count(Key) -> name(Key). % expect: bad-return; means: disagrees with spec distant_causes:count/1

works_two_specs(Key) -> name(Key) + 1. % expect: bad-argument; means: disagrees with spec distant_causes:name/1

-spec sign(number()) -> plus | minus.
sign(Number) when Number < 0 -> minus;
sign(_) -> plus.

unreachable_despite_spec(Number) ->
    case sign(Number) of
        zero -> 0; % expect: dead-clause; means: unreachable
        _ -> 1
    end.

fails_on_one_branch(Number) ->
    Size = if Number > 0 -> Number; true -> none end,
    Size + 1. % expect: bad-argument; means: fails

fails_for_its_callers() -> fails_doubled(two).

-spec fails_doubled(atom()) -> integer().
fails_doubled(Count) -> Count * 2. % expect: bad-argument; means: fails

width(#box{width = Width}) -> Width.

fails_when_built() -> atom_to_list(width(#box{width = 3})). % expect: bad-argument; means: fails

-spec checked(integer()) -> integer().
checked(Size) when is_integer(Size) -> Size;
checked(Other) -> error({bad_size, Other}). % expect gradual: dead-clause; means: disagrees with spec distant_causes:checked/1

fails_on_purpose() -> checked(large). % expect: bad-argument; means: fails
