%% A case must cover the type of its subject, if only by approximation.
-module(exhaustivity).
-compile([export_all, nowarn_export_all]).

%% ok_pairs(open, false) returns stay
-spec ok_pairs(open | shut, boolean()) -> go | stay.
ok_pairs(Gate, Paid) ->
    case {Gate, Paid} of
        {open, true} -> go;
        {shut, _} -> stay;
        {_, false} -> stay
    end.

%% risky_pairs(open, false) raises case_clause
-spec risky_pairs(open | shut, boolean()) -> go | stay.
risky_pairs(Gate, Paid) ->
    case {Gate, Paid} of % expect gradual: non-exhaustive
        {open, true} -> go;
        {shut, _} -> stay
    end.

%% ok_by_approximation(3) returns odd
-spec ok_by_approximation(integer()) -> even | odd.
ok_by_approximation(N) when N rem 2 =:= 0 -> even;
ok_by_approximation(N) when N rem 2 =/= 0 -> odd.

%% risky_beyond_approximation(unknown) raises function_clause
-spec risky_beyond_approximation(integer() | unknown) -> even | odd.
risky_beyond_approximation(N) when is_integer(N), N rem 2 =:= 0 -> even; % expect gradual: non-exhaustive
risky_beyond_approximation(N) when is_integer(N), N rem 2 =/= 0 -> odd.
