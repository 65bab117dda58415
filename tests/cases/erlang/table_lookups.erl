%% Records stored in ETS tables and used as match patterns.
-module(table_lookups).

-export([
    risky_named_table/1, ok_routes_to/2, loose_leases_of/2, loose_expiry/2, ok_new_table/0
]).

-record(lease, {holder :: binary(), expires :: integer()}).
-record(route, {path :: binary() | '_', target :: atom()}).

%% Witness: risky_named_table(no_such_table) returns undefined.
-spec risky_named_table(atom()) -> ets:tid().
risky_named_table(Name) ->
    ets:whereis(Name). % expect gradual: bad-return

-spec ok_routes_to(ets:table(), atom()) -> [tuple()].
ok_routes_to(Table, Target) ->
    ets:match_object(Table, #route{path = '_', target = Target}).

%% The record is a pattern here and is never used as a lease.
-spec loose_leases_of(ets:table(), binary()) -> [#lease{}].
loose_leases_of(Table, Holder) -> % allow gradual
    ets:match_object(Table, #lease{holder = Holder, _ = '_'}).

-spec loose_expiry(ets:table(), binary()) -> integer() | none.
loose_expiry(Table, Holder) -> % allow gradual
    case ets:lookup(Table, Holder) of
        [#lease{expires = Expires}] -> Expires;
        [] -> none
    end.

-spec ok_new_table() -> ets:table().
ok_new_table() ->
    Table = ets:new(leases, [set, protected, {keypos, 2}, {read_concurrency, true}]),
    true = ets:insert(Table, #lease{holder = <<"boot">>, expires = 0}),
    Table.
