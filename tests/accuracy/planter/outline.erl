%% A module's call graph and the lines of its functions, read from its Erlang forms in either language.
-module(outline).
-export([with_files/1, lines/1, calls/1, reach/2, independent/2]).

with_files(Forms) ->
    Step = fun({attribute, _, file, {File, _}} = Form, _) -> {{File, Form}, File};
              (Form, File) -> {{File, Form}, File}
           end,
    element(1, lists:mapfoldl(Step, "", Forms)).

%% [{File, Line, Function}]. The lines of a spec belong to its function.
lines(Forms) ->
    lists:usort([{File, Line, Function} || {File, Form} <- with_files(Forms), Function <- owner(Form),
                                           Line <- form_lines(Form), Line > 0]).

owner({function, _, Name, Arity, _}) -> [{Name, Arity}];
owner({attribute, _, spec, {{Name, Arity}, _}}) -> [{Name, Arity}];
owner(_) -> [].

form_lines(Form) -> erl_parse:fold_anno(fun(Anno, Lines) -> [erl_anno:line(Anno) | Lines] end, [], Form).

%% [{Caller, Callee}] within the module.
calls(Forms) ->
    Defined = maps:from_list([{{Name, Arity}, Clauses} || {function, _, Name, Arity, Clauses} <- Forms]),
    lists:usort([{Caller, Callee} || {Caller, Clauses} <- maps:to_list(Defined), Callee <- callees(Clauses),
                                     is_map_key(Callee, Defined)]).

callees({call, _, {atom, _, Name}, Arguments}) -> [{Name, length(Arguments)} | callees(Arguments)];
callees({'fun', _, {function, Name, Arity}}) -> [{Name, Arity}];
callees(Node) when is_tuple(Node) -> callees(tuple_to_list(Node));
callees(Nodes) when is_list(Nodes) -> lists:flatmap(fun callees/1, Nodes);
callees(_) -> [].

%% `near` is where a finding counts for a slip in Function. `above` is all that leads to Function.
reach(Function, Calls) ->
    Callees = [Callee || {Caller, Callee} <- Calls, Caller =:= Function],
    #{near => lists:usort([Function | callers([Function], Calls) ++ Callees]),
      above => above([Function], Calls)}.

callers(Functions, Calls) -> [Caller || {Caller, Callee} <- Calls, lists:member(Callee, Functions)].

above(Functions, Calls) ->
    case lists:usort(Functions ++ callers(Functions, Calls)) of
        Functions -> Functions;
        More -> above(More, Calls)
    end.

%% No finding counts for both slips, and a failure that climbs from one never comes near the other.
independent(#{near := Near, above := Above}, #{near := OtherNear, above := OtherAbove}) ->
    ordsets:is_disjoint(ordsets:union(Near, Above), OtherNear) andalso ordsets:is_disjoint(OtherAbove, Near).
