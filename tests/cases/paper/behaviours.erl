%% An implementation returns at most its callback's result, and may leave out an optional callback.
-module(behaviours).
-compile([export_all, nowarn_export_all]).
-behaviour(behaviour_contract).

%% ok_open(<<"ab">>) returns {ok, 2}
ok_open(Name) -> {ok, byte_size(Name)}.

%% bad_open(<<"ab">>) returns 2; the callback promises {ok, integer()} or error
bad_open(Name) -> byte_size(Name). % expect: bad-callback

%% risky_lookup(undefined) returns undefined; the callback promises an integer
-spec risky_lookup(integer() | undefined) -> integer() | undefined.
risky_lookup(Cached) -> Cached. % expect gradual: bad-callback
