%% Erlang's abstract format, as the planter sees it (see slips.erl).
-module(erlang_code).
-export([open/2, functions/1, store/3, only/2, rename/2, forms/1, debug_info/1,
         sites/2, view/1, build/2, filler/1, fields/2, show/1]).

%% Macros leave no mark in the forms, so the source is needed to tell what was written.
open(Beam, {erl_abstract_code, {Forms, Options}}) when is_list(Forms) ->
    Name = filename:basename(Beam, ".beam") ++ ".erl",
    Folder = filename:dirname(Beam),
    Sources = filelib:wildcard(filename:join(Folder, Name))
        ++ filelib:wildcard(filename:join([filename:dirname(Folder), "src", "**", Name])),
    Generated = [File || {attribute, _, file, {File, _}} <- Forms,
                         lists:member(filename:extension(File), [".yrl", ".xrl"])],
    case {Sources, Generated} of
        {[Source | _], []} -> {ok, #{forms => Forms, options => Options, file => Name, lines => lines(Source)}};
        _ -> skip
    end;
open(_, _) ->
    skip.

lines(Source) ->
    {ok, Text} = file:read_file(Source),
    list_to_tuple(binary:split(Text, <<"\n">>, [global])).

%% The clauses of each function that is not from an included file.
functions(#{forms := Forms, file := Own}) ->
    [{{Name, Arity}, Clauses} || {File, {function, _, Name, Arity, Clauses}} <- outline:with_files(Forms),
                                 filename:basename(File) =:= Own].

store(#{forms := Forms} = Module, {Name, Arity}, Clauses) ->
    Module#{forms := [case Form of
                          {function, Anno, Name, Arity, _} -> {function, Anno, Name, Arity, Clauses};
                          _ -> Form
                      end || Form <- Forms]}.

%% Just enough of the module to lint one function.
only(#{forms := Forms} = Module, Key) ->
    Needed = fun({function, _, Name, Arity, _}) -> {Name, Arity} =:= Key;
                ({attribute, _, Name, _}) -> not lists:member(Name, [spec, type, callback, export]);
                (_) -> true
             end,
    Module#{forms := lists:filter(Needed, Forms)}.

rename(#{forms := Forms} = Module, Name) ->
    Module#{forms := [case Form of
                          {attribute, Anno, module, _} -> {attribute, Anno, module, Name};
                          {attribute, Anno, spec, {{_, Function, Arity}, Arms}} ->
                              {attribute, Anno, spec, {{Function, Arity}, Arms}};
                          _ -> Form
                      end || Form <- Forms]}.

forms(#{forms := Forms}) -> Forms.

debug_info(#{forms := Forms, options := Options}) -> {erl_abstract_code, {Forms, Options}}.

sites(#{lines := Lines}, Clauses) ->
    [Site#{line => erl_anno:line(element(2, Node))}
     || #{node := Node, role := Role} = Site <- walk(Clauses, [], #{context => expression, result => true,
                                                                    role => value}),
        Role =/= syntax, written(Node, Lines)].

walk(Nodes, Path, #{result := Result} = Place) when is_list(Nodes) ->
    Last = length(Nodes),
    [Site || {Position, Node} <- slips:children(Nodes),
             Site <- walk(Node, [Position | Path],
                          Place#{result := Result andalso (Position =:= Last orelse element(1, Node) =:= clause)})];
walk({clauses, Clauses}, Path, Place) ->
    walk(Clauses, [2 | Path], Place#{result := true});
walk({string, _, _} = Node, Path, Place) ->
    [Place#{node => Node, path => lists:reverse(Path)}];
walk(Node, Path, Place) when tuple_size(Node) > 2 ->
    Inside = Place#{result := false, role := value},
    [Place#{node => Node, path => lists:reverse(Path)}
     | [Site || {Position, Child} <- slips:children(Node), Position > 2,
                Site <- walk(Child, [Position | Path], maps:merge(Inside, place(Node, Position, Place)))]];
walk(_, _, _) ->
    [].

%% How the place of a node's child differs from that of a plain operand.
place({clause, _, _, _, _}, 3, #{role := Role}) -> #{context => pattern, role => Role};
place({clause, _, _, _, _}, 5, #{result := Result}) -> #{result => Result};
place({'try', _, _, _, _, _}, 5, #{result := Result}) -> #{result => Result, role => syntax};
place({named_fun, _, _, _}, 4, _) -> #{result => true};
place({call, _, {atom, _, _}, _}, 3, _) -> #{role => syntax};
place({remote, _, _, _}, _, _) -> #{role => syntax};
place({function, _, _, _}, _, _) -> #{role => syntax};
place({bin_element, _, _, _, _}, 3, _) -> #{role => segment};
place({Tag, _, _, _}, 3, _) when Tag =:= map_field_assoc; Tag =:= map_field_exact -> #{role => key};
place({record, _, Name, _}, 4, _) -> #{role => {field, Name}};
place({record, _, _, Name, _}, 5, _) -> #{role => {field, Name}};
place({record_index, _, Name, _}, 4, _) -> #{role => {field, Name}};
place({record_field, _, _, Name, _}, 5, _) -> #{role => {field, Name}};
place({record_field, _, _, _}, 3, #{role := Role}) -> #{role => Role};
place(Node, Position, #{result := Result}) ->
    Binders = [match, maybe_match, generate, b_generate, m_generate, generate_strict, b_generate_strict,
               m_generate_strict],
    Branches = [{'case', 4}, {'if', 3}, {block, 3}, {'receive', 3}, {'receive', 5}, {'try', 3}, {'try', 4},
                {'maybe', 3}],
    case Position =:= 3 andalso lists:member(element(1, Node), Binders) of
        true -> #{context => pattern};
        false -> #{result => Result andalso lists:member({element(1, Node), Position}, Branches)}
    end.

%% What a macro produced has the location of the macro call, where the source says something else.
written({call, _, {remote, _, _, Name}, _}, Lines) -> written(Name, Lines);
written({call, _, Callee, _}, Lines) -> written(Callee, Lines);
written({Tag, Anno, Name}, Lines) when Tag =:= atom; Tag =:= var -> reads(Anno, atom_to_binary(Name), Lines);
written({op, Anno, Name, _, _}, Lines) -> reads(Anno, atom_to_binary(Name), Lines);
written({tuple, Anno, _}, Lines) -> reads(Anno, <<"{">>, Lines);
written({string, Anno, _}, Lines) -> reads(Anno, <<"\"">>, Lines);
written({bin, Anno, _}, Lines) -> reads(Anno, <<"<<">>, Lines);
written(_, _) -> false.

reads(Anno, Text, Lines) ->
    Size = byte_size(Text),
    case erl_anno:location(Anno) of
        {Line, Column} when Line >= 1, Line =< tuple_size(Lines) ->
            case <<" ", (element(Line, Lines))/binary>> of
                <<_:(Column - 1)/binary, Before, Text:Size/binary, _/binary>> -> Before =/= $?;
                _ -> false
            end;
        _ ->
            false
    end.

view({tuple, _, Elements}) -> {tuple, Elements};
view({atom, _, Name}) -> {atom, Name};
view({var, _, Name}) -> {variable, Name};
view({string, _, Text}) -> {string, Text};
view({bin, _, [{bin_element, _, {string, _, Text}, default, default}]}) -> {binary, Text};
view({op, _, Name, _, _}) -> {operator, Name};
view({call, _, {remote, _, {atom, _, Remote}, {atom, _, Name}}, Arguments}) -> {call, {Remote, Name}, Arguments};
view({call, _, _, Arguments}) -> {call, other, Arguments};
view(_) -> other.

build({node, {var, _, Name}}, Old) -> {var, element(2, Old), Name};
build({node, Node}, _) -> Node;
build({binary, Text}, {_, Anno, _} = Old) ->
    {bin, Anno, [{bin_element, Anno, build({string, Text}, Old), default, default}]};
build({operator, Name}, Old) -> setelement(3, Old, Name);
build({call, other, Arguments}, Old) -> setelement(4, Old, Arguments);
build({call, {_, Name}, Arguments}, {call, Anno, {remote, Colon, Remote, Function}, _}) ->
    {call, Anno, {remote, Colon, Remote, build({atom, Name}, Function)}, Arguments};
build({Tag, Content}, Old) -> {Tag, element(2, Old), Content}.

filler(pattern) -> {var, erl_anno:new(0), '_'};
filler(expression) -> {nil, erl_anno:new(0)}.

fields(#{forms := Forms}, Record) ->
    [field_name(Field) || {attribute, _, record, {Name, Fields}} <- Forms, Name =:= Record, Field <- Fields].

field_name({typed_record_field, Field, _}) -> field_name(Field);
field_name(Field) -> erl_parse:normalise(element(3, Field)).

show(Node) -> erl_pp:expr(Node).
