%% A function that is returned, stored or passed is held against the declared arrow.
-module(closures).
-compile([export_all, nowarn_export_all]).

-beamty("ok_adder: integer() -> (integer() -> integer())").
-beamty("sig_bad_result: integer() -> (integer() -> atom())").
-beamty("sig_bad_domain: integer() -> (integer() or nil -> integer())").
-beamty("sig_bad_arity: integer() -> (integer() -> integer())").
-beamty("sig_bad_partial: () -> (boolean() -> integer())").
-beamty("ok_overloaded: () -> ((integer() -> integer()) and (atom() -> binary()))").
-beamty("sig_bad_overloaded: () -> ((integer() -> integer()) and (atom() -> binary()))").
-beamty("ok_compose: ((b -> c), (a -> b)) -> (a -> c)").
-beamty("sig_bad_compose: ((b -> c), (a -> b)) -> (a -> c)").
-beamty("ok_constant: a -> (term() -> a)").
-beamty("ok_curried: integer() -> (integer() -> (integer() -> integer()))").
-beamty("ok_bound_first: integer() -> (integer() -> integer())").
-beamty("ok_in_tuple: () -> {:ok, (integer() -> integer())}").
-beamty("ok_named: () -> (non_neg_integer() -> integer())").
-beamty("ok_reference: () -> (atom() -> binary())").
-beamty("sig_bad_reference: () -> (integer() -> binary())").
-beamty("type stream(a) = () -> {a, stream(a)}").
-beamty("ok_stream: integer() -> stream(integer())").

ok_adder(N) -> fun(X) -> X + N end.

sig_bad_result(N) -> fun(X) -> X + N end. % expect: bad-return

sig_bad_domain(N) -> fun(X) -> X + N end. % expect: bad-argument

sig_bad_arity(N) -> fun(X, Y) -> X + Y + N end. % expect: bad-return

sig_bad_partial() -> fun(true) -> 1 end. % expect: non-exhaustive

ok_overloaded() -> fun(X) when is_integer(X) -> X; (X) -> atom_to_binary(X) end.

sig_bad_overloaded() -> fun(X) -> X end. % expect: bad-return

ok_compose(F, G) -> fun(X) -> F(G(X)) end.

sig_bad_compose(_F, G) -> fun(X) -> G(X) end. % expect: bad-return

ok_constant(X) -> fun(_) -> X end.

ok_curried(X) -> fun(Y) -> fun(Z) -> X + Y + Z end end.

ok_bound_first(N) -> Add = fun(X) -> X + N end, Add.

ok_in_tuple() -> {ok, fun(X) -> X + 1 end}.

ok_named() -> fun Factorial(0) -> 1; Factorial(N) -> N * Factorial(N - 1) end.

ok_reference() -> fun erlang:atom_to_binary/1.

sig_bad_reference() -> fun erlang:atom_to_binary/1. % expect: bad-return

ok_stream(N) -> fun() -> {N, ok_stream(N + 1)} end.

ok_applied() -> (ok_compose(fun integer_to_binary/1, ok_adder(1)))(2).

bad_applied() -> (ok_adder(1))(two). % expect: bad-argument

bad_composed_result() -> (ok_compose(fun integer_to_binary/1, ok_adder(1)))(2) + 1. % expect: bad-argument
