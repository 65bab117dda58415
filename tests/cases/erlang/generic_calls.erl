%% Element types carried through the polymorphic functions of the standard library.
-module(generic_calls).

-export([
    bad_id_labels/1, bad_column_widths/1, bad_total_quantity/1, bad_join_chunks/1,
    bad_any_retried/1, bad_largest_quantity/1, risky_slowest/1, risky_quantity_of/2,
    ok_total_quantity/1, ok_skus_in_stock/1, loose_sum_of_integers/1, loose_drop_unset/1
]).

-type line() :: {Sku :: binary(), Quantity :: integer()}.
-type job() :: #{name := atom(), retries := integer()}.

%% Witness: bad_id_labels([7]) returns ["7"].
-spec bad_id_labels([integer(), ...]) -> [binary(), ...].
bad_id_labels(Ids) ->
    lists:map(fun integer_to_list/1, Ids). % expect: bad-return

%% Witness: bad_column_widths([id]) raises badarg.
-spec bad_column_widths([atom(), ...]) -> [integer()].
bad_column_widths(Columns) ->
    lists:map(fun(Column) -> byte_size(Column) end, Columns). % expect: bad-argument

%% The element and the accumulator are the wrong way round.
%% Witness: bad_total_quantity([{<<"pen">>, 2}]) raises function_clause.
-spec bad_total_quantity([line(), ...]) -> integer().
bad_total_quantity(Lines) ->
    lists:foldl(fun(Total, {_Sku, Quantity}) -> Total + Quantity end, 0, Lines). % expect: bad-argument

%% Witness: bad_join_chunks([<<"a">>]) returns [[], <<"a">>].
-spec bad_join_chunks([binary()]) -> binary().
bad_join_chunks(Chunks) ->
    lists:foldl(fun(Chunk, Body) -> [Body, Chunk] end, [], Chunks). % expect: bad-return

%% Witness: bad_any_retried([#{name => mail, retries => 1}]) raises case_clause.
-spec bad_any_retried([job(), ...]) -> boolean().
bad_any_retried(Jobs) ->
    lists:any(fun(#{retries := Retries}) -> Retries end, Jobs). % expect: bad-argument

%% Witness: bad_largest_quantity([{<<"pen">>, 2}]) returns {<<"pen">>, 2}.
-spec bad_largest_quantity([line(), ...]) -> integer().
bad_largest_quantity(Lines) ->
    lists:last(lists:keysort(2, Lines)). % expect: bad-return

%% Witness: risky_slowest([]) raises function_clause.
-spec risky_slowest([integer()]) -> integer().
risky_slowest(Latencies) ->
    lists:max(Latencies). % expect gradual: bad-argument

%% Witness: risky_quantity_of(<<"pen">>, []) raises badarg.
-spec risky_quantity_of(binary(), [line()]) -> integer().
risky_quantity_of(Sku, Lines) ->
    element(2, lists:keyfind(Sku, 1, Lines)). % expect gradual: bad-argument

-spec ok_total_quantity([line()]) -> integer().
ok_total_quantity(Lines) ->
    lists:foldl(fun({_Sku, Quantity}, Total) -> Total + Quantity end, 0, Lines).

-spec ok_skus_in_stock([line()]) -> [binary()].
ok_skus_in_stock(Lines) ->
    {InStock, _SoldOut} = lists:partition(fun({_, Quantity}) -> Quantity > 0 end, Lines),
    {Skus, _} = lists:unzip(InStock),
    lists:usort(Skus).

-spec loose_sum_of_integers([integer()]) -> integer().
loose_sum_of_integers(Counts) -> % allow gradual
    lists:sum(Counts).

-spec loose_drop_unset([integer() | undefined]) -> [integer()].
loose_drop_unset(Samples) -> % allow gradual
    lists:filter(fun(Sample) -> Sample =/= undefined end, Samples).
