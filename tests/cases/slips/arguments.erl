%% Slips among the arguments of one call.
-module(arguments).
-export([bad_given_twice/1, bad_told_by_later/1, bad_beside_leftover/1, bad_legacy_clause/1, bad_guard_on_field/1,
         ok_unsourced_variable/0, resolve/1, ok_sequence/0, bad_format/1, bad_swapped_format/2,
         bad_logged_format/1]).

-record(pool, {size = 0 :: integer(), idle = [] :: [pid()]}).

bad_given_twice(Text) -> binary:copy(Text, Text). % expect: bad-argument

bad_told_by_later(Text) -> binary:copy(Text, length(Text)). % expect: bad-argument

bad_beside_leftover(none) -> [];
bad_beside_leftover(Item) -> prepend(Item, nothing). % expect: bad-argument

prepend(Item, Items) when is_list(Items) -> [Item | Items].

%% Only callers that ignore the spec get here, and then it fails.
-spec bad_legacy_clause([atom()]) -> integer().
bad_legacy_clause(Name) when is_atom(Name) -> % expect gradual: dead-clause
    length(Name); % expect: bad-argument
bad_legacy_clause(Names) -> length(Names).

bad_guard_on_field(#pool{size = Idle}) when length(Idle) =:= 0 -> empty; % expect: dead-clause
bad_guard_on_field(#pool{}) -> ready.

-spec resolve(Name | Id) -> {ok, Id} | error when Name :: atom(), Id :: integer().
resolve(_) -> get(answer).

ok_unsourced_variable() ->
    case resolve(root) of
        {ok, Id} -> Id;
        error -> 0
    end.

-spec ok_sequence() -> binary().
ok_sequence() -> list_to_binary(lists:seq(0, 255)).

bad_format(Items) -> io_lib:format("~s items", [length(Items)]). % expect: bad-argument

bad_swapped_format(Host, Port) -> io_lib:format([Host, Port], "~s:~p"). % expect: bad-argument

bad_logged_format(Reason) -> error_logger:error_msg("cannot read: ", [Reason]). % expect: bad-argument
