%% Other modules may keep, compare and pass on an opaque value, but neither look inside one nor make one.
-module(opaque_user).
-compile([export_all, nowarn_export_all]).

-record(state, {counter :: opaque_owner:counter() | undefined}).

ok_round_trip() -> opaque_owner:value(opaque_owner:new(1)) + 1.

ok_in_containers() ->
    #{all := [{Counter}]} = #{all => [{opaque_owner:new(1)}]},
    opaque_owner:value(Counter).

-spec ok_through_polymorphism([integer()]) -> [integer()].
ok_through_polymorphism(Ns) -> lists:map(fun opaque_owner:value/1, lists:reverse([opaque_owner:new(N) || N <- Ns])).

-spec ok_optional(#state{}) -> integer().
ok_optional(#state{counter = undefined}) -> 0;
ok_optional(#state{counter = Counter}) -> opaque_owner:value(Counter).

-spec ok_beside_a_tuple(opaque_owner:counter() | {error, atom()}) -> integer().
ok_beside_a_tuple({error, _}) -> 0;
ok_beside_a_tuple(Counter) -> opaque_owner:value(Counter).

-spec ok_compared(opaque_owner:counter()) -> boolean().
ok_compared(Counter) -> Counter =:= opaque_owner:new(0).

ok_dynamic(Counter) -> opaque_owner:value(Counter).

-spec ok_parameter() -> integer().
ok_parameter() -> opaque_owner:unbox(opaque_owner:box(1)).

bad_parameter() -> opaque_owner:unbox(opaque_owner:box(one)) + 1. % expect: bad-argument

bad_other_type() -> opaque_owner:value(opaque_owner:handle()). % expect: bad-argument

-spec loose_clause(opaque_owner:counter()) -> integer().
loose_clause({counter, N}) -> N. % expect gradual: opaque-violation

loose_match() ->
    {counter, N} = opaque_owner:new(1), % expect gradual: opaque-violation
    N.

-spec loose_element(opaque_owner:counter()) -> integer().
loose_element(Counter) -> element(2, Counter). % expect gradual: opaque-violation

-spec loose_nested({ok, opaque_owner:counter()}) -> integer().
loose_nested({ok, {counter, N}}) -> N. % expect gradual: opaque-violation

-spec loose_arithmetic(opaque_owner:handle()) -> integer().
loose_arithmetic(Handle) -> Handle + 1. % expect gradual: opaque-violation

loose_forged_argument() -> opaque_owner:value({counter, 1}). % expect gradual: opaque-violation

-spec loose_forged_result() -> opaque_owner:counter().
loose_forged_result() -> {counter, 1}. % expect gradual: opaque-violation

-spec loose_revealed(opaque_owner:counter()) -> {counter, integer()}.
loose_revealed(Counter) -> Counter. % expect gradual: opaque-violation
