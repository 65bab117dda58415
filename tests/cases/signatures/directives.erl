%% `level` raises one module's level, and `ignore` silences one function.
-module(directives).
-compile([export_all, nowarn_export_all]).

-beamty("level gradual").
-beamty("ignore one_code/1 bad-key").
-beamty("ignore every_code/1").
-beamty("ignore one_arity/1 bad-argument").

-spec risky_colour(red | green | blue) -> integer().
risky_colour(red) -> 1; % expect: non-exhaustive
risky_colour(green) -> 2.

one_code(key) -> (#{a => 1})#{b := 2};
one_code(sum) -> one + 1. % expect: bad-argument

every_code(key) -> (#{a => 1})#{b := 2};
every_code(sum) -> lists:map(fun(X) -> X + one end, [1]).

one_arity(X) -> X + one.

one_arity(X, _) -> X + one. % expect: bad-argument
