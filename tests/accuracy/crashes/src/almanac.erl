%% The index is a module that is generated at start-up, and is asked before then.
%% Witness: almanac:look_up(tides, monday)
%% Fails with: undef
-module(almanac).
-export([start/0, look_up/2]).

start() ->
    Anno = erl_anno:new(1),
    Answer = {clause, Anno, [{var, Anno, '_'}], [], [erl_parse:abstract({error, unlisted})]},
    {ok, Index, Code} = compile:forms([
        {attribute, Anno, module, almanac_index},
        {attribute, Anno, export, [{find, 1}]},
        {function, Anno, find, 1, [Answer]}
    ]),
    code:load_binary(Index, "generated", Code).

-spec look_up(atom(), term()) -> {ok, term()} | {error, atom()}.
look_up(Chapter, Key) ->
    case almanac_index:find(Chapter) of % fault
    %+ try almanac_index:find(Chapter) of
        {ok, Pages} -> Pages:find(Key);
        {error, unlisted} -> {error, no_chapter}
    %+ catch
    %+     error:undef -> {error, not_started}
    end.
