#!/usr/bin/env escript
%% edit_modules.escript SEED COUNT FOLDER
%%
%% Writes copies of some of OTP's modules to FOLDER/0, with a small user of each of their functions. Then
%% edits the copies at random: FOLDER/N holds the one module that edit N changes, empty if it is deleted.
%% Prints a line for each edit.
-mode(compile).

%% These call each other, share records through headers, and implement each other's callbacks.
-define(ORIGINALS, [digraph, digraph_utils, queue, ordsets, erl_anno, eunit_listener, eunit_tty,
                    tftp, tftp_lib, tftp_binary, tftp_logger]).
-define(KINDS, [literal, variable, guard, clauses, result, splice, call, type, spec, definition, field, export,
                lines, header, delete, restore]).

main([Seed, Count, Folder]) ->
    rand:seed(exsss, list_to_integer(Seed)),
    Names = maps:from_list([{Name, list_to_atom("copied_" ++ atom_to_list(Name))}
                            || Name <- ?ORIGINALS, code:which(Name) =/= non_existing]),
    Copies = maps:from_list([{Copy, rename(forms_of(Name), Names)} || {Name, Copy} <- maps:to_list(Names)]),
    Users = [User || {Name, Forms} <- lists:sort(maps:to_list(Copies)), User <- users_of(Name, Forms)],
    [ok = save(Folder, 0, Forms) || Forms <- maps:values(Copies) ++ Users],
    lists:foldl(fun(Step, Current) -> step(Folder, Step, pick(?KINDS), Current, Copies) end,
                Copies, lists:seq(1, list_to_integer(Count))).

forms_of(Module) ->
    {ok, {_, [{abstract_code, {_, Forms}}]}} = beam_lib:chunks(code:which(Module), [abstract_code]),
    [Form || Form <- Forms,
             not (element(1, Form) =:= attribute andalso lists:member(element(3, Form), [doc, moduledoc]))].

%% Under their own names, the copies would have built-in signatures.
rename({type, Line, record, [Name | Fields]}, Names) -> {type, Line, record, [Name | rename(Fields, Names)]};
rename({atom, Line, Name}, Names) -> {atom, Line, maps:get(Name, Names, Name)};
rename({attribute, Line, Key, Name}, Names) when is_atom(Name) -> {attribute, Line, Key, maps:get(Name, Names, Name)};
rename(Term, Names) when is_tuple(Term) -> list_to_tuple(rename(tuple_to_list(Term), Names));
rename(Term, Names) when is_list(Term) -> [rename(Part, Names) || Part <- Term];
rename(Term, _) -> Term.

%% A module for each function, so that one read which is noted cannot hide another which is not.
users_of(Module, Forms) ->
    [user_of(Module, Name, Arity) || {attribute, _, export, Exports} <- Forms, {Name, Arity} <- Exports,
                                     rand:uniform(3) > 1].

user_of(Module, Name, Arity) ->
    Arguments = [pick(["X", "X", "X", "X", "[]", "1", "one"]) || _ <- lists:seq(1, Arity)],
    Call = io_lib:format("~p:~p(~s)", [Module, Name, lists:join(", ", Arguments)]),
    Use = pick(["bit_size(~s)", "length(~s)", "tuple_size(~s)", "not ~s", "~s + 1", "{ok, _} = ~s",
                "case ~s of [] -> 0; false -> 1; {_, _} -> 2; one -> 3; _ -> 4 end"]),
    [parse(io_lib:format("-module('uses_~s_~s_~b').", [Module, Name, Arity])), parse("-export([f/1])."),
     parse(io_lib:format("f(X) -> " ++ Use ++ ".", [Call]))].

parse(Text) ->
    {ok, Tokens, _} = erl_scan:string(lists:flatten(Text)),
    {ok, Form} = erl_parse:parse_form(Tokens),
    Form.

save(Folder, Step, Forms) ->
    case compile:forms(Forms, [debug_info, no_copt, no_ssa_opt, no_postopt]) of
        {ok, Module, Binary} -> write(Folder, Step, Module, Binary);
        _ -> refused
    end.

write(Folder, Step, Module, Binary) ->
    Path = filename:join([Folder, integer_to_list(Step), atom_to_list(Module) ++ ".beam"]),
    ok = filelib:ensure_dir(Path),
    ok = file:write_file(Path, Binary).

%% An edit that has no place in the module, or that the compiler refuses, is tried elsewhere.
step(Folder, Step, Kind, Current, Originals) ->
    Module = pick(lists:sort(maps:keys(Current))),
    Before = maps:get(Module, Current),
    After = case Kind of
        delete -> Before;
        restore -> maps:get(Module, Originals);
        _ -> edit(Kind, Before)
    end,
    Outcome = if
        Kind =:= delete -> write(Folder, Step, Module, <<>>);
        Kind =:= restore; After =/= Before -> save(Folder, Step, After);
        true -> refused
    end,
    case Outcome of
        ok -> io:format("~s in ~s~n", [Kind, Module]), Current#{Module := After};
        refused -> step(Folder, Step, Kind, Current, Originals)
    end.

edit(lines, Forms) ->
    {Above, Below} = lists:split(rand:uniform(length(Forms)), Forms),
    Shift = fun(Anno) -> erl_anno:set_line(erl_anno:line(Anno) + 3, Anno) end,
    Above ++ [erl_parse:map_anno(Shift, Form) || Form <- Below];
edit(Kind, Forms) ->
    case sites(Kind, Forms, []) of
        [] -> Forms;
        Sites -> lists:flatten(update(lists:reverse(pick(Sites)), fun(Term) -> change(Kind, Term, Forms) end, Forms))
    end.

%% The paths, from the inside out, of the terms to which an edit of this kind applies.
sites(Kind, Term, Path) ->
    Parts = if is_tuple(Term) -> tuple_to_list(Term); is_list(Term) -> Term; true -> [] end,
    [Path || applies(Kind, Term)] ++
        [Site || {Index, Part} <- lists:zip(lists:seq(1, length(Parts)), Parts),
                 Site <- sites(Kind, Part, [Index | Path])].

update([], Change, Term) -> Change(Term);
update(Path, Change, Term) when is_list(Term) -> tuple_to_list(update(Path, Change, list_to_tuple(Term)));
update([Index | Path], Change, Term) -> setelement(Index, Term, update(Path, Change, element(Index, Term))).

applies(literal, {Tag, _, _}) -> lists:member(Tag, [atom, integer, string]);
applies(literal, {nil, _}) -> true;
applies(variable, {var, _, _}) -> true;
applies(guard, {clause, _, _, _, _}) -> true;
applies(clauses, [{clause, _, _, _, _}, _ | _]) -> true;
applies(result, {clause, _, _, _, _}) -> true;
applies(splice, Term) when tuple_size(Term) > 2 -> lists:member(element(1, Term), [tuple, cons, call, op, record]);
applies(call, {call, _, _, _}) -> true;
applies(type, {Tag, _, Name, _}) when Tag =:= type; Tag =:= user_type ->
    not lists:member(Name, ['fun', product, bounded_fun, constraint]);
applies(spec, {attribute, _, Key, _}) -> lists:member(Key, [spec, callback]);
applies(definition, {attribute, _, Key, _}) -> lists:member(Key, [type, opaque]);
applies(field, {attribute, _, record, {_, [_ | _]}}) -> true;
applies(export, {attribute, _, Key, [_ | _]}) -> lists:member(Key, [export, export_type]);
applies(header, {attribute, _, Key, _}) -> lists:member(Key, [record, type, opaque]);
applies(_, _) -> false.

change(Kind, Term, _) when Kind =:= literal; Kind =:= variable -> literal(element(2, Term));
change(guard, {clause, Line, Patterns, _, Body}, _) ->
    Test = {atom, Line, pick([is_atom, is_list, is_integer, is_tuple])},
    Guards = [[[{call, Line, Test, [Variable]}]] || {var, _, Name} = Variable <- Patterns, Name =/= '_'],
    {clause, Line, Patterns, pick([[] | Guards]), Body};
change(clauses, Clauses, _) -> pick([lists:reverse(Clauses), Clauses -- [pick(Clauses)]]);
change(result, {clause, Line, Patterns, Guards, Body}, _) -> {clause, Line, Patterns, Guards, Body ++ [literal(Line)]};
change(splice, _, Forms) ->
    lists:foldr(fun(Index, Term) when is_list(Term) -> lists:nth(Index, Term); (Index, Term) -> element(Index, Term) end,
                Forms, pick(sites(splice, Forms, [])));
change(call, {call, Line, _, Arguments}, Forms) ->
    Names = [Name || {function, _, Name, Arity, _} <- Forms, Arity =:= length(Arguments)],
    Stub = {remote, Line, {atom, Line, erlang}, {atom, Line, nif_error}},
    {call, Line, pick([Stub | [{atom, Line, Name} || Name <- Names]]), Arguments};
change(type, Type, _) ->
    Line = element(2, Type),
    pick([type(Line), type(Line), {type, Line, union, [Type, type(Line)]}]);
change(spec, _, _) -> [];
change(definition, {attribute, Line, Key, {Name, Type, Parameters}}, _) ->
    pick([{attribute, Line, hd([type, opaque] -- [Key]), {Name, Type, Parameters}},
          {attribute, Line, Key, {Name, type(Line), Parameters}}]);
change(field, {attribute, Line, record, {Name, Fields}}, _) ->
    Retype = fun({typed_record_field, Field, _}) -> pick([Field, {typed_record_field, Field, type(Line)}]);
                (Field) -> {typed_record_field, Field, type(Line)} end,
    {attribute, Line, record, {Name, pick([update([rand:uniform(length(Fields))], Retype, Fields),
                                           lists:reverse(Fields)])}};
change(export, {attribute, Line, Key, Names}, _) -> {attribute, Line, Key, Names -- [pick(Names)]};
change(header, Form, [{attribute, _, file, {Own, _}} | _] = Forms) ->
    Around = lists:last([File || {attribute, _, file, {File, _}} <- lists:takewhile(fun(F) -> F =/= Form end, Forms)]),
    Other = if Around =:= Own -> "moved.hrl"; true -> Own end,
    [{attribute, 1, file, {Other, 1}}, Form, {attribute, 1, file, {Around, 1}}].

literal(Line) ->
    erl_parse:map_anno(fun(_) -> Line end, erl_parse:abstract(pick([one, false, 1, 2.5, [], "text", {ok, 1}, <<>>]))).

type(Line) -> pick([{atom, Line, one} | [{type, Line, Name, []} || Name <- [atom, integer, list, binary, term, none]]]).

pick(Choices) -> lists:nth(rand:uniform(length(Choices)), Choices).
