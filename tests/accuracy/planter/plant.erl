%% Writes copies of installed modules with slips in them, and tables that say what is where.
%%
%% A copy has a new name, so nothing calls it or loads it, and no tool can take the installed module for it.
-module(plant).
-export([main/1, beams/1]).

-define(UNOPTIMISED, [no_copt, no_ssa_opt, no_postopt]). % the code is never run
-define(FEWEST_FUNCTIONS, 15).
-define(MOST_FUNCTIONS, 100).
-define(MOST_MODULES, 120).
-define(MOST_SLIPS_PER_MODULE, 5).

%% With no slips to plant, this writes the unchanged copies.
main(Arguments) ->
    [LanguageName, Folder, Seed, PerKind | Places] = [unicode:characters_to_list(Word) || Word <- Arguments],
    Language = list_to_atom(LanguageName ++ "_code"),
    Pool = pool(Language, lists:flatmap(fun beams/1, Places)),
    rand:seed(exsss, list_to_integer(Seed)),
    case list_to_integer(PerKind) of
        0 -> write_originals(Language, Pool, Folder);
        Rounds -> write_slips(Language, Pool, choose(Language, Pool, Rounds), Folder)
    end.

%% A place is an absolute folder, an application, or the name of a .beam file on the code path.
beams(Place) ->
    case {filename:pathtype(Place), filename:extension(Place)} of
        {absolute, _} -> [filename:join(Place, Name) || Name <- filelib:wildcard("*.beam", Place)];
        {_, ".beam"} -> [[_ | _] = code:where_is_file(Place)];
        _ -> beams(filename:absname("ebin", [_ | _] = code:lib_dir(list_to_atom(Place))))
    end.

%% The same mid-sized modules for every seed, so that the unchanged copies are checked once.
pool(Language, Beams) ->
    Modules = [{erlang:md5(atom_to_binary(Name)), copy_name(Name), Module}
               || Beam <- Beams,
                  {ok, {Name, [{_, {debug_info_v1, Backend, Data}}]}} <- [beam_lib:chunks(Beam, [debug_info])],
                  {ok, Module} <- [Language:open(Beam, {Backend, Data})],
                  Size <- [length(Language:functions(Module))], Size >= ?FEWEST_FUNCTIONS, Size =< ?MOST_FUNCTIONS],
    lists:sort([{Name, Language:rename(Module, Name)}
                || {_, Name, Module} <- lists:sublist(lists:sort(Modules), ?MOST_MODULES)]).

copy_name(Name) -> list_to_atom(atom_to_list(Name) ++ "_copy").

%% The kinds take turns. Each draws from all its sites in the pool, until it finds one that it may use.
choose(Language, Pool, Rounds) ->
    Modules = maps:from_list([{Name, {Module, outline:calls(Language:forms(Module))}} || {Name, Module} <- Pool]),
    Shuffled = lists:keysort(1, [{rand:uniform(), Kind, Site#{kind => Kind, module => Name, function => Function,
                                                              change => pick(Changes)}}
                                 || {Name, Module} <- Pool,
                                    {Kind, Function, Site, Changes} <- slips:candidates(Language, Module)]),
    Queues = [[Slip || {_, Its, Slip} <- Shuffled, Its =:= Kind] || Kind <- slips:kinds()],
    Turn = fun(Queue, Chosen) -> take(Language, Modules, Queue, Chosen) end,
    Round = fun(_, {Left, Chosen}) -> lists:mapfoldl(Turn, Chosen, Left) end,
    element(2, lists:foldl(Round, {Queues, []}, lists:seq(1, Rounds))).

pick(Choices) -> lists:nth(rand:uniform(length(Choices)), Choices).

take(_, _, [], Chosen) ->
    {[], Chosen};
take(Language, Modules, [#{module := Name, function := Function, node := Old} = Candidate | Queue], Chosen) ->
    #{Name := {Module, Calls}} = Modules,
    Neighbours = [Other || #{module := Its} = Other <- Chosen, Its =:= Name],
    New = Language:build(maps:get(change, Candidate), Old),
    Slip = maps:merge(Candidate#{new => New}, outline:reach(Function, Calls)),
    case length(Neighbours) < ?MOST_SLIPS_PER_MODULE
        andalso lists:all(fun(Other) -> outline:independent(Slip, Other) end, Neighbours)
        andalso not lists:any(fun(Other) -> slips:share_typo(Slip, Other) end, Chosen)
        andalso Language:show(Old) =/= Language:show(New)
        andalso compiles(Language, Language:only(Module, Function), Slip) of
        true -> {Queue, [Slip | Chosen]};
        false -> take(Language, Modules, Queue, Chosen)
    end.

apply_slip(Language, #{function := Function, path := Path, new := New}, Module) ->
    {_, Clauses} = lists:keyfind(Function, 1, Language:functions(Module)),
    Language:store(Module, Function, slips:replace(Path, Clauses, New)).

%% A function on its own has errors already (its callees are missing); the slip must add none.
compiles(Language, Module, Slip) ->
    Before = errors(Language:forms(Module)),
    Changed = apply_slip(Language, Slip, Module),
    try Language:forms(Changed) of
        Forms -> errors(Forms) -- Before =:= [] andalso passes_back_end(Forms)
    catch
        %% Elixir's back end crashes on a variable that is not in scope.
        error:{badkey, _} -> false
    end.

%% The compiler's validator crashes on some guards that test for an empty range.
passes_back_end(Forms) ->
    Alone = [Form || {attribute, _, module, _} = Form <- Forms] ++ [Form || {function, _, _, _, _} = Form <- Forms],
    errors(Alone) =/= [] orelse compile:noenv_forms(Alone, [export_all | ?UNOPTIMISED]) =/= error.

errors(Forms) ->
    case erl_lint:module(Forms) of
        {ok, _} -> [];
        {error, Files, _} -> [Reason || {_, Errors} <- Files, {_, _, Reason} <- Errors]
    end.

write_originals(Language, Pool, Folder) ->
    [write_copy(Language, Name, Module, Folder) || {Name, Module} <- Pool],
    table:write(filename:join(Folder, "lines.tsv"),
                [[File, Line, Name, Function] || {Name, Module} <- Pool,
                                                 {File, Line, Function} <- outline:lines(Language:forms(Module))]).

write_slips(Language, Pool, Slips, Folder) ->
    Apply = fun(Slip, Module) -> apply_slip(Language, Slip, Module) end,
    [write_copy(Language, Name, lists:foldl(Apply, Module, Own), Folder)
     || {Name, Module} <- Pool, [_ | _] = Own <- [[Slip || #{module := Its} = Slip <- Slips, Its =:= Name]]],
    table:write(filename:join(Folder, "slips.tsv"),
                lists:sort([[Kind, Name, Function, Line, Language:show(Old), Language:show(New) | Near]
                            || #{kind := Kind, module := Name, function := Function, line := Line, node := Old,
                                 new := New, near := Near} <- Slips])).

write_copy(Language, Name, Module, Folder) ->
    Options = [report_errors, {debug_info, Language:debug_info(Module)} | ?UNOPTIMISED],
    {ok, Name, Beam} = compile:noenv_forms(Language:forms(Module), Options),
    ok = file:write_file(filename:join(Folder, atom_to_list(Name) ++ ".beam"), Beam).
