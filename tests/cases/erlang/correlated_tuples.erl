%% Unions of tuples in which one position decides the type of another.
-module(correlated_tuples).

-export([
    next_state/2, bad_hit_rate/1, bad_format_cell/1, bad_stop_while_paused/0,
    risky_command_key/1, risky_access/2, ok_keyed_command/2, ok_numeric_value/1, ok_door_alarm/1
]).

-type cell() :: {integer(), count} | {float(), ratio} | {binary(), text}.
-type command() :: {get, binary()} | {put, binary(), binary()} | {delete, binary()}.

-record(door, {locked :: boolean(), position :: open | shut}).

next_state(idle, start) -> running;
next_state(running, pause) -> paused;
next_state(paused, start) -> running;
next_state(running, stop) -> idle.

%% Witness: bad_hit_rate(3) returns {3, ratio}.
-spec bad_hit_rate(integer()) -> cell().
bad_hit_rate(Hits) ->
    {Hits, ratio}. % expect: bad-return

%% Witness: bad_format_cell({0.5, ratio}) raises badarg.
-spec bad_format_cell(cell()) -> binary().
bad_format_cell({Value, text}) -> Value;
bad_format_cell({Value, count}) -> integer_to_binary(Value);
bad_format_cell({Value, ratio}) -> integer_to_binary(Value). % expect: bad-argument

%% Both atoms are accepted, but never together.
%% Witness: bad_stop_while_paused() raises function_clause.
bad_stop_while_paused() ->
    next_state(paused, stop). % expect: bad-argument

%% Witness: risky_command_key({delete, <<"k">>}) raises function_clause.
-spec risky_command_key(command()) -> binary().
risky_command_key({get, Key}) -> Key; % expect gradual: non-exhaustive
risky_command_key({put, Key, _Value}) -> Key.

%% Witness: risky_access(guest, write) raises case_clause.
-spec risky_access(owner | guest, read | write) -> allow | deny.
risky_access(Role, Action) ->
    case {Role, Action} of % expect gradual: non-exhaustive
        {owner, _} -> allow;
        {guest, read} -> allow
    end.

-spec ok_keyed_command(get | delete, binary()) -> command().
ok_keyed_command(Verb, Key) ->
    {Verb, Key}.

-spec ok_numeric_value(cell()) -> number().
ok_numeric_value({Value, Kind}) when Kind =:= count; Kind =:= ratio -> Value;
ok_numeric_value({Value, _}) -> byte_size(Value).

-spec ok_door_alarm(#door{}) -> boolean().
ok_door_alarm(#door{locked = true, position = open}) -> true;
ok_door_alarm(#door{locked = true, position = shut}) -> false;
ok_door_alarm(#door{locked = false}) -> false.
