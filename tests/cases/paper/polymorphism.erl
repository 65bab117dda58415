%% Type variables are fixed inside a body and instantiated at each call.
-module(polymorphism).
-compile([export_all, nowarn_export_all]).

-beamty("ok_swap: {a, b} -> {b, a} when a: term(), b: term()").
-beamty("sig_bad_swap: {a, b} -> {b, a} when a: term(), b: term()").
-beamty("ok_keep: ([a], (a -> boolean())) -> [a] when a: term()").
-beamty("sig_bad_keep: ([a], (a -> boolean())) -> [a] when a: term()").

%% ok_swap({1, a}) returns {a, 1}
ok_swap({A, B}) -> {B, A}.

%% sig_bad_swap({1, a}) returns {a, a}; the second element is not of the first type
sig_bad_swap({_, B}) -> {B, B}. % expect: bad-return

%% ok_instance() returns 8
ok_instance() ->
    {N, _} = ok_swap({seven, 7}),
    N + 1.

%% bad_instance() raises badarith
bad_instance() ->
    {_, N} = ok_swap({seven, 7}),
    N + 1. % expect: bad-argument

%% ok_keep([1, 5], fun(N) -> N > 2 end) returns [5]
ok_keep([], _) -> [];
ok_keep([X | Rest], Wanted) ->
    case Wanted(X) of
        true -> [X | ok_keep(Rest, Wanted)];
        false -> ok_keep(Rest, Wanted)
    end.

%% sig_bad_keep([1, 5], fun(N) -> N > 2 end) returns [false, 5]; false is not an a
sig_bad_keep([], _) -> [];
sig_bad_keep([X | Rest], Wanted) ->
    case Wanted(X) of
        true -> [X | sig_bad_keep(Rest, Wanted)];
        false -> [false | sig_bad_keep(Rest, Wanted)] % expect: bad-return
    end.
