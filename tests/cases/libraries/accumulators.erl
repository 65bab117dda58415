%% The function of a fold must take what it returns.
-module(accumulators).
-export([bad_lost_pair/1, bad_one_branch/1, bad_reference/1, bad_map_fold/1, bad_mapfoldl/1, bad_own_fold/1,
         bad_wrapped_fold/1, bad_loop_result/1]).
-export([ok_changes_shape/1, ok_passes_error_on/1, ok_stopping_fold/1, ok_loop_result/1]).

bad_lost_pair(Weights) -> lists:foldl(fun(Weight, {Sum, _Count}) -> Sum + Weight end, {0, 0}, Weights). % expect: bad-argument

bad_one_branch(Weights) ->
    lists:foldl(fun(Weight, Seen) ->
                        Count = maps:get(Weight, Seen, 0), % expect gradual: bad-argument
                        case Count of
                            0 -> Seen#{Weight => 1};
                            _ -> ok % expect: bad-argument
                        end
                end, #{}, Weights).

bad_reference(Weights) -> lists:foldr(fun count/2, {0}, Weights). % expect: bad-argument

count(skip, {Count}) -> Count + 0;
count(_, {Count}) -> {Count + 1}.

bad_map_fold(Stock) -> maps:fold(fun(_, Count, Total) -> {ok, Total + Count} end, 0, Stock). % expect: bad-argument

bad_mapfoldl(Names) -> lists:mapfoldl(fun(Name, Next) -> {Next + 1, [Name]} end, 1, Names). % expect: bad-argument

walk(_, Acc, []) -> Acc;
walk(Step, Acc, [Item | Items]) ->
    Next = Step(Item, Acc),
    walk(Step, Next, Items).

over_keys(Map, Step, Acc) -> lists:foldl(Step, Acc, maps:keys(Map)).

bad_own_fold(Items) -> walk(fun(Item, {Kept}) -> [Item | Kept] end, {[]}, Items). % expect: bad-argument

bad_wrapped_fold(Map) -> over_keys(Map, fun(Key, Size) -> {Key, Size + 1} end, 0). % expect: bad-argument

ok_changes_shape(Weights) ->
    lists:foldl(fun(Weight, none) -> {Weight}; (Weight, {Most}) -> {max(Weight, Most)} end, none, Weights).

ok_passes_error_on(Weights) ->
    lists:foldl(fun(0, {ok, _}) -> error; (Weight, {ok, Sum}) -> {ok, Sum + Weight}; (_, error) -> error end,
                {ok, 0}, Weights).

until(_, stop, _) -> stop;
until(_, Acc, []) -> Acc;
until(Step, Acc, [Item | Items]) -> until(Step, Step(Item, Acc), Items).

ok_stopping_fold(Items) -> until(fun(last, {_}) -> stop; (Item, {_}) -> {Item} end, {first}, Items).

%% A loop keeps the type of the accumulator that it starts with.
collect([], Kept) -> Kept;
collect([Item | Items], Kept) -> collect(Items, [{Item} | Kept]).

bad_loop_result(Items) -> map_size(collect(Items, [])). % expect: bad-argument

ok_loop_result(Items) -> [{First}, {Second} | _] = collect(Items, []), {First, Second}.
