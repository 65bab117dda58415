%% A setting with a default is matched as if it came wrapped.
%% Witness: planetarium:no_such_show(#{wants => <<"data">>})
%% Fails with: badmatch
-module(planetarium).
-export([no_such_show/1]).

no_such_show(Visitor) ->
    case maps:get(wants, Visitor, undefined) of
        <<"data">> ->
            {ok, Printer} = planetarium_house:setting(printer, planetarium_house), % fault
            %+ Printer = planetarium_house:setting(printer, planetarium_house),
            {refused, erlang:apply(Printer, print, [#{notice => "No such show"}])};
        _ ->
            {refused, <<"No such show">>}
    end.
