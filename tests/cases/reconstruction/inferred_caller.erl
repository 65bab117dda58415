%% Inferred types cross modules, also in a cycle.
-module(inferred_caller).
-compile([export_all, nowarn_export_all]).

pong(0) -> stopped;
pong(N) -> inferred:ping(N - 1).

ok_identity() -> inferred:id(1) + 1.
bad_identity() -> inferred:id(one) + 1. % expect: bad-argument
bad_domain() -> inferred:flip("yes"). % expect: bad-argument
bad_result(Items) -> byte_size(inferred:len(Items)). % expect: bad-argument
bad_reference() -> lists:map(fun inferred:name/1, [1, 2]). % expect: bad-argument

ok_cycle(N) ->
    case inferred:ping(N) of
        done -> 1;
        stopped -> 2
    end.

bad_cycle(N) ->
    case inferred:ping(N) of
        done -> 1;
        stopped -> 2;
        finished -> 3 % expect: dead-clause
    end.
