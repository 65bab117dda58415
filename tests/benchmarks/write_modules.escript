#!/usr/bin/env escript
%% Usage: write_modules.escript SOURCE FOLDER
%% Writes each module of SOURCE as a .beam file that has debug info and no code. The compiler itself would
%% take minutes on some of the benchmark's shapes.
-mode(compile).

main([Source, Folder]) ->
    {ok, [_File | Forms]} = epp:parse_file(Source, [{location, {1, 1}}]),
    [] = [Error || {error, Error} <- Forms],
    write_all(Forms, Folder).

write_all([{attribute, _, module, Name} = First | Rest], Folder) ->
    {Own, Later} = lists:splitwith(fun(Form) -> not starts_module(Form) end, Rest),
    File = atom_to_list(Name),
    Forms = [{attribute, {1, 1}, file, {File ++ ".erl", 1}}, First | Own],
    {ok, Binary} = beam_lib:build_module(chunks(Name, Forms)),
    ok = file:write_file(filename:join(Folder, File ++ ".beam"), Binary, [raw]),
    write_all(Later, Folder);
write_all([], _) ->
    ok.

starts_module({attribute, _, module, _}) -> true;
starts_module(_) -> false.

chunks(Name, Forms) ->
    Exports = lists:append([Names || {attribute, _, export, Names} <- Forms]),
    Atoms = [atom_to_binary(Atom) || Atom <- [Name | [Function || {Function, _} <- Exports]]],
    Rows = [<<Atom:32, Arity:32, 0:32>> || {Atom, {_, Arity}} <- lists:enumerate(2, Exports)],
    [{"AtU8", table([<<(byte_size(Atom)), Atom/binary>> || Atom <- Atoms])},
     {"ExpT", table(Rows)},
     {"ImpT", table([])},
     {"Dbgi", term_to_binary({debug_info_v1, erl_abstract_code, {Forms, []}}, [compressed])}].

table(Rows) -> iolist_to_binary([<<(length(Rows)):32>> | Rows]).
