%% One request stores `all` in place of the map, as the type allows, and another walks the map.
%% Witness: {ok, V} = gen_server:start_link(vineyard, [], []), gen_server:call(V, {water, '_', '_'}), gen_server:call(V, flush)
%% Fails with: badmap
-module(vineyard).
-behaviour(gen_server).
-export([init/1, handle_call/3, handle_cast/2]).

-type watered() :: #{atom() => [pos_integer()]} | all.
-record(pump, {watered = #{} :: watered(), resting = false :: boolean()}).

init([]) -> {ok, #pump{}}.

handle_call({water, Slope, Row}, _From, #pump{watered = Watered} = Pump) ->
    {Opened, Now} = open_valves(Slope, Row, Watered),
    {reply, Opened, Pump#pump{watered = Now}};
handle_call(flush, _From, #pump{watered = Watered} = Pump) ->
    %+ Watered =:= all orelse
    maps:foreach(fun(Slope, Rows) -> [valve(Slope, Row, flush) || Row <- Rows] end, Watered),
    {reply, ok, Pump#pump{resting = false}}.

handle_cast(_Request, Pump) -> {noreply, Pump}.

open_valves('_', '_', _Watered) ->
    {valve('_', '_', open), all};
open_valves(Slope, Row, all) ->
    {valve(Slope, Row, open), all};
open_valves(Slope, Row, Watered) ->
    {valve(Slope, Row, open), maps:update_with(Slope, fun(Rows) -> [Row | Rows] end, [Row], Watered)}.

valve(Slope, Row, Position) ->
    put({Slope, Row}, Position),
    1.
