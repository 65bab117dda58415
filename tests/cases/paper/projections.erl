%% A known index selects one element; an unknown one selects any of them.
-module(projections).
-compile([export_all, nowarn_export_all]).

%% ok_known_index({id, 4}) returns 4
-spec ok_known_index({atom(), integer()}) -> integer().
ok_known_index(Pair) -> element(2, Pair).

%% bad_index_out_of_range({id, 4}) raises badarg
-spec bad_index_out_of_range({atom(), integer()}) -> integer().
bad_index_out_of_range(Pair) -> element(3, Pair). % expect: bad-index

%% ok_unknown_index(1, {id, 4}) returns id
-spec ok_unknown_index(pos_integer(), {atom(), integer()}) -> atom() | integer().
ok_unknown_index(I, Pair) -> element(I, Pair).

%% risky_unknown_index(1, {id, 4}) returns id; not an integer
-spec risky_unknown_index(pos_integer(), {atom(), integer()}) -> integer().
risky_unknown_index(I, Pair) -> element(I, Pair). % expect gradual: bad-return
