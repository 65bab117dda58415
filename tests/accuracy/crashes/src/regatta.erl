%% A straggler is counted after its race has been taken off the board.
%% Witness: {ok, B} = regatta:start_link(), regatta:open(B, a), regatta:close(B, a), regatta:finish(B, a), regatta:score(B, a)
%% Fails with: badarg
-module(regatta).
-behaviour(gen_server).
-export([start_link/0, open/2, close/2, finish/2, score/2, init/1, handle_call/3, handle_cast/2]).

-record(race, {name, home = 0}).

start_link() -> gen_server:start_link(?MODULE, [], []).
open(Board, Race) -> gen_server:cast(Board, {open, Race}).
close(Board, Race) -> gen_server:cast(Board, {close, Race}).
finish(Board, Race) -> gen_server:cast(Board, {add, Race, #race.home, 1}).
score(Board, Race) -> gen_server:call(Board, {score, Race}).

init([]) -> {ok, ets:new(?MODULE, [{keypos, #race.name}])}.

handle_call({score, Race}, _From, Races) -> {reply, [Row#race.home || Row <- ets:lookup(Races, Race)], Races}.

handle_cast({open, Race}, Races) ->
    ets:insert(Races, #race{name = Race}),
    {noreply, Races};
handle_cast({close, Race}, Races) ->
    ets:delete(Races, Race),
    {noreply, Races};
handle_cast({add, Race, Column, Boats}, Races) ->
    ets:update_counter(Races, Race, {Column, Boats}), % fault
    %+ _ = [ets:update_counter(Races, Race, {Column, Boats}) || ets:member(Races, Race)],
    {noreply, Races}.
