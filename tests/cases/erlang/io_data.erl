%% Iolists, improper lists, and strings mistaken for binaries.
-module(io_data).

-export([
    bad_header_line/2, bad_greeting/1, risky_body_size/1, ok_frame/2, ok_element/2,
    ok_count_from/1, loose_describe/2
]).

%% Witness: bad_header_line(host, <<"db">>) raises badarg.
-spec bad_header_line(atom(), binary()) -> binary().
bad_header_line(Name, Value) ->
    iolist_to_binary([Name, ": ", Value, "\r\n"]). % expect: bad-argument

%% Witness: bad_greeting(<<"Ada">>) raises badarg.
-spec bad_greeting(binary()) -> iodata().
bad_greeting(Name) ->
    Name ++ ", welcome". % expect: bad-argument

%% Witness: risky_body_size(["a"]) raises badarg.
-spec risky_body_size(iodata()) -> integer().
risky_body_size(Body) ->
    byte_size(Body). % expect gradual: bad-argument

-spec ok_frame(byte(), binary()) -> iolist().
ok_frame(Opcode, Payload) ->
    [Opcode | Payload].

-spec ok_element(binary(), iodata()) -> iodata().
ok_element(Tag, Content) ->
    [$<, Tag, $>, Content, "</", Tag, <<">">>].

%% A lazy sequence keeps a fun in the tail of a cons cell.
ok_count_from(N) when is_integer(N) ->
    [N | fun() -> ok_count_from(N + 1) end].

-spec loose_describe(atom(), integer()) -> string().
loose_describe(Name, Count) -> % allow gradual
    lists:flatten(io_lib:format("~s=~b", [Name, Count])).
