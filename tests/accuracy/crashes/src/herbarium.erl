%% A catalogue that cannot be read gives `undefined`, which is searched as a list.
%% Witness: herbarium:shelve("fern", "no_such_catalogue")
%% Fails with: function_clause
-module(herbarium).
-export([shelve/2]).

shelve(Specimen, Catalogue) ->
    Cabinets = cabinets(Catalogue),
    {shelved, cabinet_for(Specimen, Cabinets)}.

entries(Catalogue) ->
    case file:consult(Catalogue) of
        {ok, [{catalogue, Entries}]} -> Entries;
        _ -> undefined
    end.

cabinets(Catalogue) ->
    case entries(Catalogue) of
        undefined -> undefined; % fault
        Entries -> proplists:get_value(cabinets, Entries) % fault
        %+ undefined -> [{".", sundries}];
        %+ Entries -> proplists:get_value(cabinets, Entries, []) ++ [{".", sundries}]
    end.

cabinet_for(Specimen, [{Pattern, Cabinet} | Others]) ->
    case re:run(Specimen, Pattern, [{capture, none}]) of
        match -> Cabinet;
        nomatch -> cabinet_for(Specimen, Others)
    end.
