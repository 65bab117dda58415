%% Formats: those that always raise, those of the logger, and those that go through a wrapper.
-module(formats).
-compile([export_all, nowarn_export_all]).
-include_lib("kernel/include/logger.hrl").

fails_without_values() -> io:format("depth ~p~n"). % expect: bad-argument; means: fails
fails_unknown_directive(Depth) -> io_lib:format("depth ~i~q", [Depth]). % expect: bad-argument; means: fails
fails_cut_short(Values) -> io_lib:format("100~", Values). % expect: bad-argument; means: fails
fails_no_decimals(Depth) -> io_lib:format("~.0f", [Depth]). % expect: bad-argument; means: fails
fails_base(Depth) -> io_lib:format("~.40b", [Depth]). % expect: bad-argument; means: fails
fails_left_pretty(Depth) -> io_lib:format("~-8p", [Depth]). % expect: bad-argument; means: fails
fails_text_for_values() -> io_lib:format("~s!", "deep"). % expect: bad-argument; means: fails
fails_device_for_format() -> io:format(standard_error, "done"). % expect: bad-argument; means: fails
fails_star(Name) -> io_lib:format("~*s", [wide, Name]). % expect: bad-argument; means: fails
fails_list_of_tuples() -> io_lib:format("~ts", [[{a, 1}]]). % expect: bad-argument; means: fails

fails_joined_and_kept(Depth) ->
    Format = "depth ~p" ++ " of ~p",
    Values = [Depth],
    io_lib:format(Format, Values). % expect: bad-argument; means: fails

ok_fields(Name) -> io_lib:format("~-8s|~8.2.0f|~*.*.*s|~.16B|~~|~c|~i", [Name, 1.0, 4, 2, $-, Name, 255, $a, x]).
ok_one_character() -> io_lib:format("~c", "a").
ok_wide_pad(Name) -> io_lib:format("~8..─ts", [Name]).
ok_deep_text(Name) -> io_lib:format("~s", [[Name, <<"b">> | <<"c">>]]).

-spec ok_bytes(atom()) -> binary().
ok_bytes(Name) -> list_to_binary(io_lib:format("~p: ~s", [Name, Name])).

-spec risky_characters(atom()) -> binary().
risky_characters(Name) -> list_to_binary(io_lib:format("~ts", [Name])). % expect gradual: bad-argument

bad_logged(Depth) -> logger:warning("depth ~p of ~p", [Depth]). % expect: bad-argument; means: suspect
bad_logged_at(Level) -> logger:log(Level, "depth ~b", [deep], #{}). % expect: bad-argument; means: suspect
bad_macro(Depth) -> ?LOG_ERROR("depth", [Depth]). % expect: bad-argument; means: suspect
bad_old_logger() -> error_logger:info_msg("depth ~p"). % expect: bad-argument; means: suspect
ok_plain_text(Metadata) -> {logger:info("100~"), logger:info("100~", #{a => 1}), logger:info("100~", Metadata)}.
ok_macro(Depth) -> ?LOG_INFO("depth ~p", [Depth], #{}).

say(Format) -> say(Format, []).
say(Format, Values) -> io:format("~p: " ++ Format ++ "~n", [self() | Values]).

note(_Topic, Format, Values) -> logger:notice(Format, Values).

trace(false, _, _) -> ok;
trace(true, Format, Values) -> say(Format, Values).

-spec forward(io:format(), [term()]) -> ok.
forward(Format, Values) -> self() ! {Format, Values}, ok.

with_depth(Format, Values) -> io:format(Format, [3 | Values]).

text_or_format(Text, []) -> io:put_chars(Text);
text_or_format(Format, Values) -> io:format(Format, Values).

fails_wrapped(Depth) -> say("~p of ~p", [Depth]). % expect: bad-argument; means: fails
fails_wrapped_twice() -> say("~p"). % expect: bad-argument; means: fails
bad_wrapped_log(Depth) -> note(dive, "depth", [Depth]). % expect: bad-argument; means: suspect
bad_perhaps_used(On) -> trace(On, "~s", [1]). % expect: bad-argument; means: suspect
bad_declared(Depth) -> forward("~p ~p", [Depth]). % expect: bad-argument; means: suspect
ok_wrapped(Depth) -> {say("~p", [Depth]), say("done"), with_depth("~p of ~p", [Depth]), text_or_format("100~", [])}.
