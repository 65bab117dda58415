%% What `beamty types` prints: see test_descriptions.py.
-module(described).
-compile([export_all, nowarn_export_all]).

-beamty("unchecked: integer() -> integer()").
-beamty("guarded: integer() -> integer()").
-beamty("shifted: integer() -> integer()").
-beamty("added: integer() -> integer()").
-beamty("through_strong: integer() -> integer()").
-beamty("through_weak: integer() -> integer()").
-beamty("half_guarded: (integer(), integer()) -> {integer(), integer()}").
-beamty("counted: [term()] -> non_neg_integer()").
-beamty("deduced: (integer() -> _) and (boolean() -> _)").

%% unchecked/1: signature, weak: integer() -> integer()
unchecked(X) -> X.

%% guarded/1: signature, strong: integer() -> integer()
guarded(X) when is_integer(X) -> X.

%% shifted/1: signature, strong: integer() -> integer()
shifted(X) -> X bsl 1.

%% A float goes through an addition.
%% added/1: signature, weak: integer() -> integer()
added(X) -> X + 1.

%% through_strong/1: signature, strong: integer() -> integer()
through_strong(X) -> guarded(X).

%% through_weak/1: signature, weak: integer() -> integer()
through_weak(X) -> unchecked(X).

%% half_guarded/2: signature, weak: (integer(), integer()) -> {integer(), integer()}
half_guarded(X, Y) when is_integer(X) -> {X, Y}.

%% counted/1: signature, strong: [term()] -> non_neg_integer()
counted([]) -> 0;
counted([_ | Rest]) -> 1 + counted(Rest).

%% deduced/1: signature, strong: (integer() -> integer()) and (boolean() -> boolean())
deduced(X) when is_integer(X) -> -X;
deduced(X) when is_boolean(X) -> not X.

%% specified/1: spec, weak: atom() -> atom()
-spec specified(atom()) -> atom().
specified(X) -> X.

%% identity/1: inferred, strong: (a) -> a when a: term()
identity(X) -> X.

%% swap/2: inferred, strong: (a, b) -> {b, a} when a: term(), b: term()
swap(X, Y) -> {Y, X}.

%% flip/1: inferred, strong: (integer() -> integer()) and (boolean() -> boolean())
flip(X) when is_integer(X) -> -X;
flip(X) when is_boolean(X) -> not X.

%% from_body/1: inferred, strong: atom() -> binary()
from_body(X) -> atom_to_binary(X).

%% is_name/1: inferred, strong: (atom() or bitstring() -> true) and (not (atom() or bitstring()) -> false)
is_name(X) -> is_atom(X) orelse is_bitstring(X).

%% len/1: inferred, strong: [term()] -> non_neg_integer()
len([]) -> 0;
len([_ | Rest]) -> 1 + len(Rest).

%% even/1: inferred, strong: [term()] -> boolean()
even([]) -> true;
even([_ | Rest]) -> odd(Rest).

odd([]) -> false;
odd([_ | Rest]) -> even(Rest).

%% loop/1: inferred, strong: term() -> :done receives {:add, integer()} or {:get, pid()} or :stop
loop(Sum) ->
    receive
        {add, N} when is_integer(N) -> loop(Sum + N);
        {get, From} when is_pid(From) -> From ! Sum, loop(Sum);
        stop -> done
    end.

%% flush/0: inferred, strong: () -> :ok receives term()
flush() ->
    receive _ -> flush() after 0 -> ok end.

%% sleep/0: inferred, strong: () -> :ok
sleep() ->
    receive after 1 -> ok end.
