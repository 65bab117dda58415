%% The guard tests the list where it means the total, which a cancelled brew does not have.
%% Witness: brewery:finish(brewery:cancelled([{id, []}], brewery:step_done([{id, [1]}, {minutes, 9}], brewery:new())))
%% Fails with: badarith
-module(brewery).
-export([new/0, step_done/2, cancelled/2, finish/1]).

-record(log, {notes = dict:new() :: dict:dict(), slowest = [] :: [{integer(), term()}]}).

new() -> #log{}.

step_done(Note, #log{slowest = Slowest} = Log) ->
    case lists:keyfind(minutes, 1, Note) of
        {minutes, Minutes} -> file_note(Note, Log#log{slowest = [{Minutes, proplists:get_value(id, Note)} | Slowest]});
        false -> file_note(Note, Log)
    end.

cancelled(Note, Log) -> file_note(Note, Log).

finish(Log) -> {done, share_of_slowest(Log)}.

file_note(Note, #log{notes = Notes} = Log) -> Log#log{notes = dict:store(proplists:get_value(id, Note), Note, Notes)}.

share_of_slowest(#log{notes = Notes, slowest = Slowest}) ->
    Spent = lists:sum([Minutes || {Minutes, _} <- Slowest]),
    Whole = dict:fetch([], Notes),
    Total = proplists:get_value(minutes, Whole),
    if
        Whole > 0 andalso Slowest =/= [] -> Spent / Total * 100; % fault
        %+ is_number(Total) andalso Total > 0 andalso Slowest =/= [] -> Spent / Total * 100;
        true -> unknown
    end.
