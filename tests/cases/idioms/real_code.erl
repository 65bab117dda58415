%% Shapes from real code bases that once drew a false alarm, beside their faulty twins.
-module(real_code).
-export([
    ok_endless_type/1, ok_unlisted_question/0, ok_never_returns/1, loose_probe/1, bad_misspelt_in_try/1,
    bad_broken_spec/1, ok_caller_of_broken/1, loose_leftover/1, ok_redundant_test/1, ok_switch/0,
    loose_alternatives/2, ok_ordered_arms/1, ok_count/1, ok_describe/1, bad_many_results/1,
    bad_not_exported/0, ok_later_segment/1, fold_hooks/2, works_hook_result/0, same/1, bad_echoed/0,
    loose_number_tail/1, ok_length/1
]).

-type endless() :: #{inner := endless(), atom() => term()}.

-spec ok_endless_type(endless()) -> term().
ok_endless_type(Options) -> ok_endless_type(maps:get(inner, Options)).

ok_unlisted_question() -> erlang:system_info(os_type).

-spec ok_never_returns(module()) -> no_return().
ok_never_returns(Module) -> Module:loop().

loose_probe(Items) ->
    try lists:from_a_later_release(Items) catch error:undef -> Items end. % expect gradual: undefined-function

bad_misspelt_in_try(Items) ->
    try lists:revrese(Items) catch _:_ -> Items end. % expect: undefined-function

-spec bad_broken_spec(atom()) -> {ok, atom()}.
bad_broken_spec(none) -> missing; % expect: bad-return
bad_broken_spec(Name) -> {ok, Name}.

ok_caller_of_broken(Name) ->
    case bad_broken_spec(Name) of
        {ok, Found} -> Found;
        missing -> nobody
    end.

loose_leftover(Bytes) when is_binary(Bytes) -> Bytes;
loose_leftover(Other) -> only_binaries(Other). % expect gradual: bad-argument

only_binaries(Bytes) when is_binary(Bytes) -> Bytes.

ok_redundant_test(Items) -> Items =:= [] orelse Items =/= [].

ok_switch() ->
    case is_debug_build() of
        true -> verbose;
        false -> quiet
    end.

is_debug_build() -> false.

loose_alternatives(First, Last) when First < 0; Last < 0 ->
    lists:seq(if First >= 0 -> First; true -> First + 9 end, if Last >= 0 -> Last; true -> Last + 9 end). % expect gradual: bad-argument

-spec ok_ordered_arms(maybe_improper_list()) -> many; (term()) -> one.
ok_ordered_arms(Items) when is_list(Items) -> many;
ok_ordered_arms(_) -> one.

ok_count(Items) -> bad_count(Items, 0).

%% Only its caller shows that the accumulator is a number.
bad_count([], Count) -> Count;
bad_count([_ | Rest], Count) -> bad_count(Rest, Count ++ [one]). % expect: bad-argument

ok_describe(Size) -> [bad_label({size, Size}), bad_label(empty)].

bad_label({size, Size}) -> Size;
bad_label({sise, Size}) -> Size; % expect: dead-clause
bad_label(undefined) -> none;
bad_label(empty) -> 0.

-spec bad_many_results(integer()) -> binary().
bad_many_results(1) -> one; % expect: bad-return
bad_many_results(2) -> two;
bad_many_results(_) -> more.

bad_not_exported() -> ?MODULE:is_debug_build(). % expect: undefined-function

ok_later_segment(Value) -> <<Value:8, (case is_number(Value) of true -> <<>>; false -> <<1>> end)/binary>>.

-spec fold_hooks([module()], Accumulator) -> Accumulator.
fold_hooks([], Accumulator) -> Accumulator;
fold_hooks([Hook | Hooks], Accumulator) -> fold_hooks(Hooks, Hook:run(Accumulator)).

works_hook_result() ->
    {result, _} = fold_hooks(get(hooks), empty). % expect: no-match; means: disagrees with spec real_code:fold_hooks/2

-spec same(Value) -> Value.
same(Value) -> Value.

bad_echoed() ->
    {result, _} = same(empty). % expect: no-match

loose_number_tail(Text) -> Text ++ $!. % expect gradual: bad-argument

ok_length(Items) -> bad_length(Items, 0).

bad_length([], Length) -> Length;
bad_length([_ | Rest], Length) -> bad_length(Rest, Length ++ 1). % expect: bad-argument
