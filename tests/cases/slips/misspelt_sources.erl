%% No code need make an atom that comes from text, from configuration, or from a caller's options.
-module(misspelt_sources).
-export([
    ok_defaults/0, ok_from_text/1, ok_through_helpers/1, ok_from_each/1, ok_from_lambda/1, ok_configured/0,
    ok_consulted/1, ok_decoded/1, ok_stored/1, ok_other_module/1, ok_option/1, ok_map_option/1, ok_translated/1,
    bad_declared_option/1, bad_own_value/1, bad_key_beside_text/1, ok_only_for_text/0
]).

-type option() :: {rudder_angle, integer()}.
-export_type([option/0]).

ok_defaults() -> [#{bowsprit => 1}, #{bowsprit => 2}, {bowsprit, 3}, bowsprit].

ok_from_text(Text) ->
    case binary_to_atom(Text) of
        bowspritt -> 1;
        _ -> 0
    end.

ok_through_helpers(Text) -> weigh(parse(Text)).

parse(Text) -> {ok, list_to_existing_atom(string:trim(Text))}.

weigh({ok, bowsprat}) -> 1;
weigh(_) -> 0.

ok_from_each(Texts) -> [1 || bowsprt <- lists:map(fun erlang:binary_to_atom/1, Texts)].

ok_from_lambda(Texts) -> lists:filter(fun(Name) -> Name =:= bowspirt end, [binary_to_atom(Text) || Text <- Texts]).

ok_configured() -> maps:get(bowsprid, application:get_env(ship, rigging, #{})).

ok_consulted(File) ->
    {ok, [#{bowspryt := Length}]} = file:consult(File),
    Length.

ok_decoded(Bytes) -> maps:get(bowspriet, binary_to_term(Bytes)).

ok_stored(Table) -> maps:get(bowsbrit, ets:lookup_element(Table, rigging, 2)).

ok_other_module(Decoder) -> maps:get(bousprit, Decoder:decode()).

ok_option(Options) -> proplists:get_value(bowzprit, Options).

ok_map_option(Options) -> maps:get(bowsprite, Options, 0).

ok_translated(Fields) -> #{favourite_mooring => maps:get(favourite_moorring, Fields)}.

%% The module's own type says what the option is called.
bad_declared_option(Options) -> proplists:get_value(ruder_angle, Options). % expect: bad-key

bad_own_value(Count) -> proplists:get_value(capstn, fittings(Count)). % expect: bad-key

fittings(Count) -> [{capstan, Count}].

%% Only the value comes from text.
bad_key_beside_text(Text) -> maps:get(figurhead, named(Text), none). % expect: bad-key

named(Text) -> maps:merge(#{figurehead => binary_to_atom(Text)}, #{}).

ok_only_for_text() -> {log, bowsprot}.
