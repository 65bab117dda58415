%% A function of two arguments is not a function of one pair.
-module(arity).
-compile([export_all, nowarn_export_all]).

-spec combine(fun((integer(), integer()) -> integer())) -> integer().
combine(F) -> F(3, 4).

%% ok_two_arguments() returns 12
ok_two_arguments() -> combine(fun(W, H) -> W * H end).

%% bad_one_pair() raises badarity
bad_one_pair() -> combine(fun({W, H}) -> W * H end). % expect: bad-argument

%% ok_guarded_arity(fun() -> 1 end) returns 1
ok_guarded_arity(F) when is_function(F, 0) -> F().

%% bad_guarded_arity(fun() -> 1 end) raises badarity
bad_guarded_arity(F) when is_function(F, 0) -> F(now). % expect: bad-call
