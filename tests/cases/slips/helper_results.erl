%% Results of private functions that none of their callers takes.
-module(helper_results).
-export([
    rest/1, describe/1, parse/1, ok_assertion/1, ok_one_caller_takes_it/1, ok_never_that_clause/0, ok_find/1,
    ok_handled/1, bad_own_pattern/1, collect/1, bad_through_helper/0
]).

rest(Items) ->
    {_, Rest} = bad_split(Items),
    Rest.

bad_split([]) -> {none, [], done}; % expect: bad-return
bad_split([First | Rest]) -> {First, Rest}.

describe(Size) ->
    case bad_lost_wrapper(Size) of
        {ok, Bytes} -> Bytes;
        {error, Reason} -> Reason
    end.

bad_lost_wrapper(Size) when Size < 0 -> negative; % expect: bad-return
bad_lost_wrapper(0) -> {error, empty};
bad_lost_wrapper(Size) -> {ok, Size * 8}.

-spec parse(list()) -> {ok, integer()} | {error, atom()}.
parse(Digits) -> skip_blanks(Digits).

skip_blanks([$\s | Rest]) -> skip_blanks(Rest);
skip_blanks(Digits) -> bad_wrong_tag(Digits).

bad_wrong_tag([]) -> {failure, no_digits}; % expect: bad-return
bad_wrong_tag(Digits) -> {ok, list_to_integer(Digits)}.

ok_assertion(Name) ->
    {ok, Pid} = locate(Name),
    Pid.

locate(nobody) -> {error, not_found};
locate(anybody) -> undefined;
locate(_) -> {ok, self()}.

ok_one_caller_takes_it(Item) ->
    {_, _} = shape(Item),
    shape(get(other)).

shape(pair) -> {1, 2};
shape(_) -> {1, 2, 3}.

ok_never_that_clause() ->
    {_, Count} = sized(7),
    Count.

sized(Count) when is_integer(Count) -> {integer, Count};
sized(Other) -> {other, Other, 0}.

-spec ok_find([integer(), ...]) -> integer().
ok_find(Numbers) -> last(Numbers, undefined).

last([], undefined) -> undefined;
last([], Found) -> Found;
last([Number | Rest], _) -> last(Rest, Number).

ok_handled(Item) ->
    try
        {_, Second} = loose_shape(Item),
        Second
    catch
        error:{badmatch, _} -> none
    end.

loose_shape(pair) -> {1, 2};
loose_shape(_) -> {1, 2, 3}.

%% The caller is at fault, and the helper is not blamed as well.
bad_own_pattern(Number) ->
    case sign(Number) of
        positive -> 1;
        minus -> -1 % expect: dead-clause
    end.

sign(Number) when Number < 0 -> negative;
sign(_) -> positive.

-spec collect([term()]) -> {ok, [term()]} | {error, term()}.
collect(Items) -> bad_collect(Items, []).

bad_collect([], Found) -> lists:reverse(Found); % expect: bad-return
bad_collect([error | _], Found) -> {error, Found};
bad_collect([Item | Rest], Found) -> bad_collect(Rest, [Item | Found]).

bad_through_helper() -> weekday({2026, 12}, 20). % expect: bad-argument

weekday(Year, Day) -> {Day, calendar:day_of_the_week(id(Year), 12, Day)}.

id(Value) -> Value.
