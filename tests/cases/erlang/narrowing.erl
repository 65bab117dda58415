%% What guards, patterns and earlier clauses tell about a variable.
-module(narrowing).

-export([
    parse_switch/1, bad_name_length/1, bad_kind_of/1, bad_switch_or_off/1, risky_extend/1,
    risky_newest/1, ok_exported_from_case/1, ok_squeeze/1, ok_check_version/2, ok_only_sizes/1,
    ok_successes/1, ok_trace_if/2, ok_is_long/1
]).

parse_switch("on") -> {ok, true};
parse_switch("off") -> {ok, false};
parse_switch(_) -> error.

%% Witness: bad_name_length(<<"ab">>) raises badarg.
-spec bad_name_length(string() | binary()) -> integer().
bad_name_length(Name) when is_list(Name) -> length(Name);
bad_name_length(Name) -> length(Name). % expect: bad-argument

%% The first clause takes every atom.
%% Witness: bad_kind_of(true) returns name; no value gives flag.
bad_kind_of(Value) when is_atom(Value) -> name;
bad_kind_of(Value) when is_boolean(Value) -> flag; % expect: dead-clause
bad_kind_of(_) -> other.

%% The callee never gives a pair tagged error.
%% Witness: bad_switch_or_off("x") raises case_clause.
bad_switch_or_off(Text) ->
    case parse_switch(Text) of
        {ok, Switch} -> Switch;
        {error, _} -> false % expect: dead-clause
    end.

%% Witness: risky_extend(infinity) raises badarith.
-spec risky_extend(timeout()) -> integer().
risky_extend(Timeout) ->
    Timeout + 1000. % expect gradual: bad-argument

%% Witness: risky_newest([]) raises function_clause.
-spec risky_newest([binary()]) -> binary().
risky_newest([Newest | _]) -> % expect gradual: non-exhaustive
    Newest.

-spec ok_exported_from_case(plain | secure) -> {binary(), integer()}.
ok_exported_from_case(Mode) ->
    case Mode of
        plain -> Scheme = <<"ws">>, Port = 80;
        secure -> Scheme = <<"wss">>, Port = 443
    end,
    {Scheme, Port}.

%% A repeated variable is an equality test, so the later clauses stay reachable.
-spec ok_squeeze([atom()]) -> [atom()].
ok_squeeze([Same, Same | Rest]) -> ok_squeeze([Same | Rest]);
ok_squeeze([First | Rest]) -> [First | ok_squeeze(Rest)];
ok_squeeze([]) -> [].

-spec ok_check_version(integer(), integer()) -> current | {stale, integer()}.
ok_check_version(Expected, Actual) ->
    case Actual of
        Expected -> current;
        Other -> {stale, Other}
    end.

-spec ok_only_sizes([binary() | atom()]) -> [integer()].
ok_only_sizes(Fields) ->
    [byte_size(Field) || Field <- Fields, is_binary(Field)].

-spec ok_successes([{ok, integer()} | {error, atom()}]) -> [integer()].
ok_successes(Results) ->
    [Value || {ok, Value} <- Results].

-spec ok_trace_if(boolean(), atom()) -> false | ok.
ok_trace_if(Verbose, Event) ->
    Verbose andalso io:format("~p~n", [Event]).

%% A guard that fails is only false.
-spec ok_is_long(string() | binary()) -> boolean().
ok_is_long(Text) when length(Text) > 3; byte_size(Text) > 3 -> true;
ok_is_long(_) -> false.
