%% escript graft_specs.erl SPECS FOLDER
%% SPECS holds a term {BeamFile, SpecText} for each module. Adds the specs to the forms in the module's debug
%% info, and compiles the result into FOLDER. Exits with 1 if the compiler refuses any.
-module(graft_specs).
-mode(compile).
-export([main/1]).

main([Specs, Folder]) ->
    {ok, Modules} = file:consult(Specs),
    Failed = [File || {File, Text} <- Modules, graft(File, Text, Folder) =/= ok],
    halt(min(length(Failed), 1)).

graft(File, Text, Folder) ->
    {ok, {Module, [{abstract_code, {_, Forms}}]}} = beam_lib:chunks(File, [abstract_code]),
    {Body, End} = lists:splitwith(fun(Form) -> element(1, Form) =/= eof end, Forms),
    Grafted = lists:filtermap(fun without_transforms/1, Body) ++ parse(Text, 1) ++ End,
    case compile:forms(Grafted, [debug_info, report_errors, no_ssa_opt]) of
        {ok, Module, Beam} -> file:write_file(filename:join(Folder, filename:basename(File)), Beam);
        error -> error
    end.

%% The forms have been transformed already, and a warning must not stop the build.
without_transforms({attribute, Anno, compile, Options}) ->
    Kept = [Option || Option <- lists:flatten([Options]), Option =/= warnings_as_errors,
                      not is_tuple(Option) orelse element(1, Option) =/= parse_transform],
    {true, {attribute, Anno, compile, Kept}};
without_transforms(_) ->
    true.

parse([], _) -> [];
parse(Text, Line) ->
    {done, {ok, Tokens, Next}, Rest} = erl_scan:tokens([], Text, Line),
    case erl_parse:parse_form(Tokens) of
        {ok, Form} -> [Form | parse(Rest, Next)];
        {error, Cause} -> error({Cause, lists:sublist(Text, length(Text) - length(Rest))})
    end.
