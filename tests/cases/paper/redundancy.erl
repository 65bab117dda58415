%% Clauses that no value reaches.
-module(redundancy).
-compile([export_all, nowarn_export_all]).

%% ok_some_left({size, 1.5}) returns other
ok_some_left({size, N}) when is_integer(N) -> whole;
ok_some_left({size, N}) when is_atom(N) -> named;
ok_some_left({size, N}) when is_number(N) -> other.

%% bad_none_left({size, 1.5}) returns fraction; the first two clauses take every number
bad_none_left({size, N}) when is_integer(N) -> whole;
bad_none_left({size, N}) when is_float(N) -> fraction;
bad_none_left({size, N}) when is_number(N) -> other. % expect: dead-clause

%% ok_all_declared(auto) returns 2
-spec ok_all_declared(off | on | auto) -> integer().
ok_all_declared(off) -> 0;
ok_all_declared(on) -> 1;
ok_all_declared(auto) -> 2.

%% risky_one_undeclared(on) returns 1; only the spec rules out the last clause
-spec risky_one_undeclared(off | on) -> integer().
risky_one_undeclared(off) -> 0;
risky_one_undeclared(on) -> 1;
risky_one_undeclared(auto) -> 2. % expect gradual: dead-clause
