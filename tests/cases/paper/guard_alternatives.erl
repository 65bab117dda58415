%% Each alternative of a guard gives the body its own environment, and the next clause gets neither.
-module(guard_alternatives).
-compile([export_all, nowarn_export_all]).

-beamty("ok_correlated: (term(), term()) -> {integer(), integer()} or {atom(), atom()} or :mixed").
-beamty("sig_bad_correlated: (term(), term()) -> {integer(), integer()} or {atom(), atom()} or :mixed").

%% ok_correlated(a, b) returns {a, b}
%% ok_correlated(1, b) returns mixed
ok_correlated(A, B) when is_integer(A), is_integer(B); is_atom(A), is_atom(B) -> {A, B};
ok_correlated(_, _) -> mixed.

%% sig_bad_correlated(1, b) returns {1, b}; outside the declared result
sig_bad_correlated(A, B) when is_integer(A) orelse is_atom(A), is_integer(B) orelse is_atom(B) -> {A, B}; % expect: bad-return
sig_bad_correlated(_, _) -> mixed.

%% ok_neither_left(1, 2) returns 3
-spec ok_neither_left(integer() | none, integer() | none) -> integer().
ok_neither_left(A, B) when is_atom(A); is_atom(B) -> 0;
ok_neither_left(A, B) -> A + B.

%% risky_one_left(1, none) raises badarith
-spec risky_one_left(integer() | none, integer() | none) -> integer().
risky_one_left(A, B) when is_atom(A), is_atom(B) -> 0;
risky_one_left(A, B) -> A + B. % expect gradual: bad-argument
