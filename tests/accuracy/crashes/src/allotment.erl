%% A row that another path has deleted is looked up with no clause for its absence.
%% Witness: ets:new(allotment, [named_table]), allotment:clear([{7, self()}])
%% Fails with: case_clause
-module(allotment).
-export([clear/1]).

clear(Leavers) ->
    lists:foldl(fun({Plot, Tenant}, Notices) -> vacate(Plot, Tenant, left) ++ Notices end, [], Leavers).

vacate(Plot, Tenant, Why) ->
    case ets:lookup(allotment, Plot) of
        [{_, Tenant, _}] ->
            ets:delete(allotment, Plot),
            [{Plot, Tenant, Why}];
        %+ [] ->
        %+     [];
        [{_, _Successor, _}] ->
            ets:delete(allotment, {Tenant, Plot}),
            []
    end.
