%% escript run_calls.erl MODULE
%% Compiles MODULE.erl, makes each call of MODULE.calls, and prints one line of JSON for each.
%% The module is made to report what it evaluates; its debug info, which beamty reads, is the source's own.
-module(run_calls).
-mode(compile).
-export([main/1, note/2, done/3, value/2, source/2]).

-define(HEAP_WORDS, 200000).
-define(LARGEST_RESULT, 1200).
-define(MOST_EVENTS, 2000).

main([Name]) ->
    {ok, Forms} = epp:parse_file(Name ++ ".erl", [{location, {1, 1}}]),
    %% Optimising takes most of the compiler's time.
    Options = [report_errors, no_copt, no_ssa_opt, {debug_info, {erl_abstract_code, {Forms, []}}}],
    {ok, Module, Beam} = compile:forms(lists:map(fun trace_form/1, Forms), Options),
    ok = file:write_file(Name ++ ".beam", Beam),
    {module, Module} = code:load_binary(Module, Name, Beam),
    {ok, Calls} = file:consult(Name ++ ".calls"),
    logger:set_primary_config(level, none),
    io:put_chars([[run(Module, Function, Arguments), $\n] || {Function, Arguments} <- Calls]).

run(Module, Function, Arguments) ->
    Limit = {max_heap_size, #{size => ?HEAP_WORDS, error_logger => false}},
    {_, Monitor} = spawn_opt(fun() -> exit(outcome(Module, Function, Arguments)) end, [monitor, Limit]),
    {Ending, Value, Events} =
        receive
            {'DOWN', Monitor, _, _, {_, _, _} = Outcome} -> Outcome;
            {'DOWN', Monitor, _, _, killed} -> {abandoned, none, []}
        end,
    array([array([json(Argument) || Argument <- Arguments]), json(Ending), json(Value),
           io_lib:write_string(lists:flatten(io_lib:format("~w", [Value]))),
           array([array([json(Line), json(Column), json(Event)]) || {{Line, Column}, Event} <- Events])]).

outcome(Module, Function, Arguments) ->
    put(events, []),
    {Ending, Value} = try {returned, apply(Module, Function, Arguments)} catch Class:Reason -> {Class, Reason} end,
    Events = lists:reverse(get(events)),
    case erts_debug:flat_size(Value) > ?LARGEST_RESULT orelse length(Events) > ?MOST_EVENTS of
        true -> {abandoned, none, []};
        false -> {Ending, Value, Events}
    end.

json(Number) when is_number(Number) -> io_lib:write(Number);
json(Atom) when is_atom(Atom) -> [$", atom_to_list(Atom), $"];
json([]) -> kind(nil, []);
json([Head | Tail]) -> kind(cons, [Head, Tail]);
json(Tuple) when is_tuple(Tuple) -> kind(tuple, tuple_to_list(Tuple));
json(Map) when is_map(Map) -> kind(map, maps:to_list(Map));
json(Bits) when is_bitstring(Bits) -> kind(bits, [bit_size(Bits)]);
json(Fun) when is_function(Fun) -> kind('fun', [element(2, erlang:fun_info(Fun, arity))]).

kind(Kind, Parts) -> array([json(Part) || Part <- [Kind | Parts]]).

array(Items) -> [$[, lists:join($,, Items), $]].

%% What traced code calls.

note(Position, Event) -> put(events, [{Position, Event} | get(events)]).

done(Position, Parts, Value) ->
    [note(Part, built) || Part <- Parts],
    note(Position, done),
    value(Position, Value).

value(Position, Value) ->
    is_boolean(Value) andalso note(Position, Value),
    Value.

source(Position, List) when length(List) >= 0 -> done(Position, [], List);
source(_, Other) -> Other.

%% Patterns and guards are left as they are.

trace_form({function, Anno, Name, Arity, Clauses}) -> {function, Anno, Name, Arity, trace(Clauses)};
trace_form(Form) -> Form.

trace({clause, Anno, Patterns, Guards, Body}) ->
    {clause, Anno, Patterns, Guards, [report(note, Anno, [{atom, Anno, entered}]) | trace(Body)]};
trace({'try', Anno, Body, Clauses, Handlers, After}) ->
    Noting = [{clause, At, Patterns, Guards, [report(note, At, [{atom, At, caught}]) | Steps]}
              || {clause, At, Patterns, Guards, Steps} <- trace(Handlers)],
    operation({'try', Anno, trace(Body), trace(Clauses), Noting, trace(After)}, []);
trace({match, Anno, Pattern, Value}) ->
    %% The call also hides a literal from the compiler, so that it is the VM that matches it.
    operation({match, Anno, Pattern, report(value, element(2, Value), [trace(Value)])}, []);
trace({lc, Anno, Element, Qualifiers}) ->
    operation({lc, Anno, trace(Element), lists:map(fun trace_qualifier/1, Qualifiers)}, []);
trace({call, Anno, {var, _, _} = Fun, Arguments}) -> operation({call, Anno, Fun, trace(Arguments)}, []);
trace({bin, _, Segments} = Node) -> operation(trace_children(Node), Segments);
trace({map, _, _, Fields} = Node) -> operation(trace_children(Node), Fields);
trace({record, _, _Record, _Name, _Fields} = Node) -> operation(trace_children(Node), []);
trace({record_field, _, _Record, _Name, _Field} = Node) -> operation(trace_children(Node), []);
trace({var, Anno, _} = Node) -> report(value, Anno, [Node]);
trace(Node) when is_tuple(Node) ->
    case lists:member(element(1, Node), [op, call, 'case', 'if']) of
        true -> operation(trace_children(Node), []);
        false -> trace_children(Node)
    end;
trace(Nodes) when is_list(Nodes) -> lists:map(fun trace/1, Nodes);
trace(Leaf) -> Leaf.

trace_children(Node) -> list_to_tuple(trace(tuple_to_list(Node))).

trace_qualifier({generate, Anno, Pattern, Source}) -> {generate, Anno, Pattern, report(source, Anno, [trace(Source)])};
trace_qualifier(Filter) ->
    case erl_lint:is_guard_test(Filter) of
        true -> Filter;
        false -> trace(Filter)
    end.

operation(Node, Parts) ->
    Positions = [erl_anno:location(element(2, Part)) || Part <- Parts],
    report(done, element(2, Node), [erl_parse:abstract(Positions), Node]).

report(Function, Anno, Arguments) ->
    {call, Anno, {remote, Anno, {atom, Anno, ?MODULE}, {atom, Anno, Function}},
     [erl_parse:abstract(erl_anno:location(Anno)) | Arguments]}.
