%% The clauses of a receive and its timeout all give its result.
-module(receiving).
-compile([export_all, nowarn_export_all]).

%% With {reading, 5} in the mailbox, ok_poll() returns 5
%% ok_poll() returns timeout
-spec ok_poll() -> integer() | timeout.
ok_poll() ->
    receive
        {reading, N} when is_integer(N) -> N
    after 0 -> timeout
    end.

%% bad_poll() returns timeout; not an integer
-spec bad_poll() -> integer().
bad_poll() ->
    receive
        {reading, N} when is_integer(N) -> N
    after 0 -> timeout % expect: bad-return
    end.

%% With {reading, 5} in the mailbox, bad_shadowed() returns 0; the second clause is dead
bad_shadowed() ->
    receive
        {reading, N} when is_number(N) -> 0;
        {reading, N} when is_integer(N) -> N % expect: dead-clause
    end.
