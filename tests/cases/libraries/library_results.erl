%% What the functions of maps, lists, proplists, binary, rand and string give for these very arguments.
-module(library_results).
-compile([export_all, nowarn_export_all]).

-type parcel() :: #{label := binary(), grams := integer()}.
-type setting() :: {retries, integer()} | {host, binary()} | verbose.

-spec ok_entries(parcel()) -> [{label, binary()} | {grams, integer()}].
ok_entries(Parcel) -> maps:to_list(Parcel).

-spec ok_walked(parcel()) -> ok.
ok_walked(Parcel) -> maps:foreach(fun(label, Text) -> byte_size(Text); (grams, Grams) -> Grams + 1 end, Parcel).

-spec bad_walked(parcel()) -> ok.
bad_walked(Parcel) -> maps:foreach(fun(label, Text) -> Text + 1; (grams, _) -> 0 end, Parcel). % expect: bad-argument

-spec risky_mapped(#{binary() => integer()}) -> #{binary() => integer()}.
risky_mapped(Stock) -> maps:map(fun(_, Count) -> Count / 2 end, Stock). % expect gradual: bad-return

-spec ok_filtered(#{binary() => integer() | none}) -> #{binary() => integer()}.
ok_filtered(Stock) -> maps:filter(fun(_, Count) -> is_integer(Count) end, Stock).

-spec risky_filtered(#{binary() => integer() | none}) -> #{binary() => integer()}.
risky_filtered(Stock) -> maps:filter(fun(Name, _) -> Name =/= <<>> end, Stock). % expect gradual: bad-return

-spec risky_replaced(#{binary() => integer()}) -> #{binary() => integer()}.
risky_replaced(Stock) -> maps:filtermap(fun(_, 0) -> false; (_, _) -> {true, some} end, Stock). % expect gradual: bad-return

-spec ok_halves([binary() | float()]) -> {[float()], [binary()]}.
ok_halves(Readings) -> lists:partition(fun(Reading) -> is_float(Reading) end, Readings).

-spec ok_property([setting()]) -> {integer(), boolean()}.
ok_property(Settings) -> {proplists:get_value(retries, Settings, 3), proplists:get_value(verbose, Settings, false)}.

-spec risky_property([setting()]) -> binary().
risky_property(Settings) -> proplists:get_value(host, Settings). % expect gradual: bad-return

bad_absent_property(Host) -> proplists:get_value(retries, [{host, Host}]) + 1. % expect: bad-argument

%% A type of options may leave one out.
-spec ok_unlisted_property([setting()]) -> integer().
ok_unlisted_property(Settings) -> proplists:get_value(port, Settings) + 1.

bad_three_parts(Line) -> [_, _, _] = binary:split(Line, <<",">>). % expect: no-match
ok_three_parts(Line) -> [_, _, _] = binary:split(Line, <<",">>, [global]).

bad_zero_roll() -> case rand:uniform(3) of 0 -> never; _ -> sometimes end. % expect: dead-clause

ok_large_tuple() -> erlang:make_tuple(300, 0).
ok_rest_of_text() -> [_, Rest | _] = string:next_grapheme([<<"ab">>, "c"]), byte_size(Rest).
ok_unlisted_option(Data) -> erlang:decode_packet(line, Data, [{line_delimiter, $;}]).

bad_inserted(Item) -> erlang:insert_element(4, {a, b}, Item). % expect: bad-index
bad_deleted(Item) -> {_, _} = erlang:delete_element(1, {a, Item}). % expect: no-match
ok_inserted(Item) -> {a, b, _} = erlang:insert_element(3, {a, b}, Item).
