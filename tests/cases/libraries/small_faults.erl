%% Faults within one function, and their harmless neighbours.
-module(small_faults).
-compile([export_all, nowarn_export_all]).

-record(berth, {metres :: integer(), waiting = queue:new() :: queue:queue()}).

bad_name(Module) -> Name = "run", fun Module:Name/0. % expect: bad-call
bad_arity(Module) -> Arity = two, fun Module:run/Arity. % expect: bad-call

bad_unset_field(Berth) -> atom_to_list(Berth#berth.metres). % expect: bad-argument
ok_unset_field(Berth) -> Berth#berth.metres =:= undefined.

bad_order(Year) when is_list(Year) -> Year > 1999. % expect: bad-comparison
ok_order(Timeout) when is_integer(Timeout) -> Timeout < infinity.

bad_chosen_function(Tide) ->
    Rule = case Tide of high -> fun(boat) -> 1 end; low -> fun(cart) -> 2 end end,
    Rule(boat). % expect: bad-argument

knots(calm) -> 0;
knots(gale) -> 40;
knots(Wind) -> error({unknown, Wind}).

checked(ok) -> ok;
checked(failed) -> error(failed).

bad_unknown_atom() -> {wind, knots(breeze)}. % expect: bad-argument
ok_known_atoms() -> {knots(gale), catch checked(failed)}.
ok_raises_on_purpose() -> checked(failed).

-spec ok_same_variable(atom() | binary()) -> binary().
ok_same_variable(Name) -> case Name of Name when is_atom(Name) -> atom_to_binary(Name); _ -> Name end.

-spec bad_any_arity(fun((...) -> atom())) -> integer().
bad_any_arity(Make) -> Make(1, 2) + 1. % expect: bad-argument

-spec run(fun((...) -> atom())) -> atom().
run(Make) -> Make().
bad_given_any_arity() -> run(fun() -> 1 end). % expect: bad-argument

-spec risky_any_arity(fun(() -> atom() | 0)) -> fun((...) -> atom()).
risky_any_arity(Make) -> Make. % expect gradual: bad-return

-spec same(A) -> A.
same(Value) -> Value.

-spec risky_generic() -> fun((atom() | 0) -> atom()).
risky_generic() -> fun same/1. % expect gradual: bad-return

-spec ok_generic() -> fun((atom()) -> atom()).
ok_generic() -> fun same/1.

risky_opaque_field(#berth{waiting = {In, _}}) -> In. % expect gradual: opaque-violation
