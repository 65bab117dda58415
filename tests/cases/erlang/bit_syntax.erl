%% Building and matching binaries.
-module(bit_syntax).

-export([
    bad_length_prefixed/1, bad_join_path/2, bad_payload_size/1, risky_cache_key/1,
    ok_split_packet/1, ok_encode_gauge/1, loose_checksum/2, loose_pack_nibbles/1
]).

%% Witness: bad_length_prefixed("abc") raises badarg.
-spec bad_length_prefixed(string()) -> binary().
bad_length_prefixed(Text) ->
    <<(length(Text)):16, Text/binary>>. % expect: bad-segment

%% A segment with no type is an integer.
%% Witness: bad_join_path(<<"a">>, <<"b">>) raises badarg.
-spec bad_join_path(binary(), binary()) -> binary().
bad_join_path(Folder, File) ->
    <<Folder/binary, "/", File>>. % expect: bad-segment

%% Witness: bad_payload_size(<<1, 2, 3>>) raises badarg.
bad_payload_size(<<_Version, Payload:16>>) ->
    byte_size(Payload). % expect: bad-argument

%% Witness: risky_cache_key("a") raises badarg.
-spec risky_cache_key(binary() | string()) -> binary().
risky_cache_key(Name) ->
    <<"cache:", Name/binary>>. % expect gradual: bad-segment

-spec ok_split_packet(binary()) -> {ok, binary(), binary()} | more.
ok_split_packet(<<Size:16, Body:Size/binary, Rest/binary>>) -> {ok, Body, Rest};
ok_split_packet(_) -> more.

%% A float segment takes an integer too.
-spec ok_encode_gauge(number()) -> binary().
ok_encode_gauge(Value) ->
    <<$g, Value:64/float>>.

-spec loose_checksum(binary(), integer()) -> integer().
loose_checksum(<<Byte, Rest/binary>>, Sum) -> loose_checksum(Rest, Sum bxor Byte); % allow gradual
loose_checksum(<<>>, Sum) -> Sum.

-spec loose_pack_nibbles([{0..15, 0..15}]) -> binary().
loose_pack_nibbles(Pairs) -> % allow gradual
    <<<<High:4, Low:4>> || {High, Low} <- Pairs>>.
