%% Elixir's expanded definitions, as the planter sees them (see slips.erl).
-module(elixir_code).
-export([open/2, functions/1, store/3, only/2, rename/2, forms/1, debug_info/1,
         sites/2, view/1, build/2, filler/1, fields/2, show/1]).

-define(SPECIAL_FORMS, ['=', '^', '|', '%', '%{}', '<<>>', '::', '->', '<-', '&', '__block__', 'when', 'case',
                        'cond', 'fn', 'receive', 'with', 'for', 'try', 'in']).

%% Protocols and their implementations are tied to their names, so they cannot be copied.
open(_, {elixir_erl, {elixir_v1, #{attributes := Attributes} = Map, Specs}}) ->
    case lists:keymember('__protocol__', 1, Attributes) orelse lists:keymember('__impl__', 1, Attributes) of
        true -> skip;
        false -> {ok, {Map, Specs}}
    end;
open(_, _) ->
    skip.

%% The clauses of each function that was compiled and did not come from a `quote`.
functions({#{definitions := Definitions, unreachable := Unreachable}, _}) ->
    lists:sort([{Key, Clauses} || {Key, Kind, Meta, Clauses} <- Definitions, Kind =:= def orelse Kind =:= defp,
                                  not quoted(Meta), not lists:member(Key, Unreachable)]).

quoted(Meta) -> lists:any(fun(Key) -> lists:keymember(Key, 1, Meta) end, [context, generated, file]).

store({#{definitions := Definitions} = Map, Specs}, Key, Clauses) ->
    Definition = setelement(4, lists:keyfind(Key, 1, Definitions), Clauses),
    {Map#{definitions := lists:keyreplace(Key, 1, Definitions, Definition)}, Specs}.

%% Just enough of the module to lint one function.
only({#{definitions := Definitions} = Map, _}, Key) ->
    {Map#{definitions := [lists:keyfind(Key, 1, Definitions)], struct := nil}, []}.

rename({Map, Specs}, Name) -> {Map#{module := Name}, Specs}.

forms({#{module := Name}, _} = Module) ->
    {Backend, Data} = debug_info(Module),
    {ok, Forms} = Backend:debug_info(erlang_v1, Name, Data, []),
    Forms.

debug_info({Map, Specs}) -> {elixir_erl, {elixir_v1, Map, Specs}}.

sites(_, Clauses) ->
    [Site || {Position, {Meta, _, _, _} = Clause} <- slips:children(Clauses), not quoted(Meta),
             #{written := true, role := Role} = Site <- clause_sites(Clause, Position), Role =/= syntax].

%% From Elixir 1.16 a written node has a column and a quoted one has none. Before, only lines can tell.
clause_sites({Meta, Parameters, Guards, Body}, Position) ->
    Mark = case lists:keymember(column, 1, Meta) of true -> column; false -> line end,
    Place = #{context => expression, result => false, role => value, written => true, mark => Mark,
              line => proplists:get_value(line, Meta, 0)},
    each(Parameters, [2, Position], Place#{context := pattern})
        ++ each(Guards, [3, Position], Place)
        ++ walk(Body, [4, Position], Place#{result := true}).

each(Nodes, Path, Place) ->
    [Site || {Position, Node} <- slips:children(Nodes), Site <- walk(Node, [Position | Path], Place)].

%% A literal has no metadata: it counts as written if the node around it does.
walk({Form, Meta, _} = Node, Path, #{mark := Mark, line := Line} = Outer) ->
    Written = lists:keymember(Mark, 1, Meta) andalso not lists:keymember(generated, 1, Meta),
    Place = Outer#{written := Written, line := proplists:get_value(line, Meta, Line)},
    Inside = case lists:member(Form, ['case', 'cond', '->', '__block__']) of
                 true -> Place#{written := Written orelse maps:get(written, Outer)};
                 false -> Place
             end,
    [site(Node, Path, Place) | inside(Node, Path, Inside)];
walk(Node, Path, Place) ->
    [site(Node, Path, Place) | inside(Node, Path, Place)].

site(Node, Path, Place) -> Place#{node => Node, path => lists:reverse(Path)}.

operand(Place) -> Place#{result := false, role := value}.

inside({Form, _, [Left, Right]}, Path, Place) when Form =:= '='; Form =:= '<-' ->
    walk(Left, [1, 3 | Path], operand(Place#{context := pattern})) ++ walk(Right, [2, 3 | Path], operand(Place));
inside({'->', Meta, [Head, Body]}, Path, #{role := Role, mark := Mark} = Place) ->
    Context = case Role of condition -> expression; _ -> pattern end,
    each(Head, [1, 3 | Path], operand(Place#{context := Context, written := lists:keymember(Mark, 1, Meta)}))
        ++ walk(Body, [2, 3 | Path], Place#{role := value});
inside({'when', _, Parts}, Path, Place) ->
    all_but_last(Parts, Path, operand(Place), operand(Place#{context := expression}));
inside({'__block__', _, [_ | _] = Steps}, Path, Place) ->
    all_but_last(Steps, Path, Place#{result := false, role := statement}, Place);
inside({'fn', _, Clauses}, Path, Place) ->
    each(Clauses, [3 | Path], Place#{result := true, role := value});
inside({Form, _, [_ | _] = Parts}, Path, Place)
  when Form =:= 'case'; Form =:= 'cond'; Form =:= 'receive'; Form =:= 'try'; Form =:= with; Form =:= for ->
    each(lists:droplast(Parts), [3 | Path], operand(Place))
        ++ [Site || {Position, {Name, Block}} <- slips:children(lists:last(Parts)),
                    Site <- block(Block, [2, Position, length(Parts), 3 | Path], block_place(Form, Name, Place))];
inside({'%', _, [Name, {'%{}', _, Pairs}]}, Path, #{context := Context} = Place) when is_atom(Name) ->
    case {Context, Pairs} of
        {expression, [{_, _} | _]} ->
            %% The defaults have been filled in, and look like written literals.
            pairs(Pairs, [3, 2, 3 | Path], syntax, Place#{written := false});
        _ ->
            pairs(Pairs, [3, 2, 3 | Path], {field, Name}, Place)
    end;
inside({'%{}', _, Pairs}, Path, Place) ->
    pairs(Pairs, [3 | Path], key, Place);
inside({'::', _, [Value, _]}, Path, Place) ->
    walk(Value, [1, 3 | Path], Place#{role := segment});
inside({'^', _, Pinned}, Path, Place) ->
    each(Pinned, [3 | Path], operand(Place#{context := expression}));
inside({Form, _, _}, _, _) when Form =:= '&'; Form =:= in ->
    [];
inside({{'.', _, [{_, _, _} = Receiver | _]}, _, Arguments}, Path, Place) ->
    walk(Receiver, [1, 3, 1 | Path], operand(Place)) ++ each(Arguments, [3 | Path], operand(Place));
inside({_, _, Arguments}, Path, Place) when is_list(Arguments) ->
    each(Arguments, [3 | Path], operand(Place));
inside({_, _} = Pair, Path, Place) ->
    each(Pair, Path, operand(Place));
inside(List, Path, Place) when is_list(List) ->
    [Site || {Position, Element} <- slips:children(List),
             Site <- case Element of
                         %% `key: value` is not written as a tuple.
                         {Key, _} when is_atom(Key) -> inside(Element, [Position | Path], Place);
                         _ -> walk(Element, [Position | Path], operand(Place))
                     end];
inside(_, _, _) ->
    [].

all_but_last(Nodes, Path, Place, LastPlace) ->
    each(lists:droplast(Nodes), [3 | Path], Place) ++ walk(lists:last(Nodes), [length(Nodes), 3 | Path], LastPlace).

block([{'->', _, _} | _] = Clauses, Path, Place) -> each(Clauses, Path, Place);
block(Body, Path, Place) -> walk(Body, Path, Place).

block_place('cond', _, Place) -> Place#{role := condition};
block_place('receive', 'after', Place) -> Place#{role := condition};
block_place(Form, Name, Place) when Form =:= for; Name =:= 'after' -> operand(Place);
block_place(_, _, Place) -> Place#{role := value}.

pairs([{'|', _, [Map, Pairs]}], Path, Role, Place) ->
    walk(Map, [1, 3, 1 | Path], operand(Place)) ++ pairs(Pairs, [2, 3, 1 | Path], Role, Place);
pairs(Pairs, Path, Role, Place) ->
    [Site || {Position, {Key, Value}} <- slips:children(Pairs),
             Site <- walk(Key, [1, Position | Path], (operand(Place))#{role := Role})
                     ++ walk(Value, [2, Position | Path], operand(Place))].

view({First, Second}) -> {tuple, [First, Second]};
view({'{}', _, Elements}) -> {tuple, Elements};
view(Name) when is_boolean(Name); Name =:= nil -> other;
view(Name) when is_atom(Name) ->
    case lists:prefix("Elixir.", atom_to_list(Name)) of true -> other; false -> {atom, Name} end;
view(Text) when is_binary(Text) -> {binary, binary_to_list(Text)};
view([_ | _] = List) ->
    case io_lib:printable_latin1_list(List) of true -> {string, List}; false -> other end;
view({Name, Meta, nil}) ->
    case lists:keymember(version, 1, Meta) of true -> {variable, Name}; false -> other end;
view({{'.', _, [erlang, Name]}, _, Arguments}) ->
    try erl_internal:op_type(Name, length(Arguments)) of
        _ when length(Arguments) =:= 2 -> {operator, Name};
        _ -> other
    catch
        error:function_clause when Name =:= 'andalso'; Name =:= 'orelse' -> other;
        error:function_clause -> {call, other, Arguments}
    end;
%% What `unquote` leaves behind has a column, but nobody wrote it.
view({{'.', _, [elixir_quote, _]}, _, _}) -> other;
%% Kernel's functions are written as local calls, where a wrong name or arity does not compile.
view({{'.', _, [Remote, Name]}, _, Arguments}) when is_atom(Remote), Remote =/= 'Elixir.Kernel' ->
    {call, {Remote, Name}, Arguments};
view({{'.', _, [{_, _, _}, Name]}, Meta, []}) ->
    case lists:keymember(no_parens, 1, Meta) of true -> {access, Name}; false -> other end;
view({Form, _, Arguments}) when is_list(Arguments) ->
    case lists:member(Form, ?SPECIAL_FORMS) of true -> other; false -> {call, other, Arguments} end;
view(_) -> other.

build({node, {Name, Binding, nil}}, {_, Meta, nil}) ->
    {Name, lists:keystore(version, 1, Meta, lists:keyfind(version, 1, Binding)), nil};
build({tuple, [First, Second]}, _) -> {First, Second};
build({tuple, Elements}, {'{}', Meta, _}) -> {'{}', Meta, Elements};
build({tuple, Elements}, _) -> {'{}', [], Elements};
build({binary, Text}, _) -> list_to_binary(Text);
build({Tag, Name}, Old) when Tag =:= operator; Tag =:= access -> slips:replace([1, 3, 2], Old, Name);
build({call, other, Arguments}, Old) -> setelement(3, Old, Arguments);
build({call, {_, Name}, Arguments}, Old) -> setelement(3, slips:replace([1, 3, 2], Old, Name), Arguments);
build({Tag, Node}, _) when Tag =:= node; Tag =:= atom; Tag =:= string -> Node.

filler(pattern) -> {'_', [], nil};
filler(expression) -> [].

fields(_, Struct) ->
    try Struct:'__struct__'() of
        Defaults -> lists:sort(maps:keys(Defaults)) -- ['__struct__', '__exception__']
    catch
        error:undef -> []
    end.

show(Node) -> 'Elixir.Macro':to_string(Node).
