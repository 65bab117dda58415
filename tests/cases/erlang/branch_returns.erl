%% One branch of several disagrees with the declared result.
-module(branch_returns).

-export([
    bad_syslog_priority/1, bad_listen_port/1, bad_await_reply/2, bad_decode_count/1,
    bad_enqueue/2, risky_peer_address/1, ok_backoff/1
]).

-type level() :: debug | info | warning | error.

%% Witness: bad_syslog_priority(warning) returns "4".
-spec bad_syslog_priority(level()) -> 0..7.
bad_syslog_priority(debug) -> 7;
bad_syslog_priority(info) -> 6;
bad_syslog_priority(warning) -> "4"; % expect: bad-return
bad_syslog_priority(error) -> 3.

%% Witness: bad_listen_port(<<>>) returns {ok, default}.
-spec bad_listen_port(binary()) -> {ok, integer()} | {error, atom()}.
bad_listen_port(<<>>) -> {ok, default}; % expect: bad-return
bad_listen_port(Text) -> {ok, binary_to_integer(Text)}.

%% Witness: bad_await_reply(make_ref(), 0) returns timeout.
-spec bad_await_reply(reference(), timeout()) -> {ok, term()} | {error, timeout}.
bad_await_reply(Ref, Timeout) ->
    receive
        {Ref, Reply} -> {ok, Reply}
    after Timeout -> timeout % expect: bad-return
    end.

%% Witness: bad_decode_count(<<"many">>) returns false.
-spec bad_decode_count(binary()) -> {ok, integer()} | {error, not_a_number}.
bad_decode_count(Text) ->
    try binary_to_integer(Text) of
        Count -> {ok, Count}
    catch
        error:badarg -> false % expect: bad-return
    end.

%% Witness: bad_enqueue(a, [a]) returns ok.
-spec bad_enqueue(atom(), [atom()]) -> [atom()].
bad_enqueue(Job, Pending) ->
    case lists:member(Job, Pending) of
        false -> [Job | Pending];
        true -> io:format("~p is already queued~n", [Job]) % expect: bad-return
    end.

%% Witness: risky_peer_address("10.0.0.1") returns {ok, {10, 0, 0, 1}}.
-spec risky_peer_address(string()) -> inet:ip_address() | {error, einval}.
risky_peer_address(Text) ->
    inet:parse_address(Text). % expect gradual: bad-return

-spec ok_backoff(busy | offline | fatal) -> {retry, pos_integer()} | give_up.
ok_backoff(Cause) ->
    if
        Cause =:= busy -> {retry, 50};
        Cause =:= offline -> {retry, 5000};
        Cause =:= fatal -> give_up
    end.
