%% Clauses that are unreachable on purpose, and tests that macros make constant.
-module(defensive_code).

-export([
    loose_catch_all/1, loose_checked_again/1, loose_traced_step/1, loose_macro_dispatch/1,
    loose_asserted/1
]).

-include_lib("stdlib/include/assert.hrl").

-define(TRACING, false).
-define(TRACE(Event),
    case ?TRACING of
        true -> io:format("~p~n", [Event]);
        false -> ok
    end).
-define(AS_BINARY(Text),
    if
        is_binary(Text) -> Text;
        is_list(Text) -> list_to_binary(Text)
    end).

-spec loose_catch_all(asc | desc) -> binary().
loose_catch_all(asc) -> <<"ASC">>; % allow gradual
loose_catch_all(desc) -> <<"DESC">>;
loose_catch_all(Other) -> erlang:error({bad_order, Other}).

-spec loose_checked_again(integer()) -> {ok, integer()} | {error, badarg}.
loose_checked_again(Size) when is_integer(Size) -> {ok, Size}; % allow gradual
loose_checked_again(_) -> {error, badarg}.

-spec loose_traced_step(integer()) -> integer().
loose_traced_step(Step) -> % allow gradual
    ?TRACE({step, Step}),
    Step + 1.

loose_macro_dispatch(Name) when is_binary(Name) -> % allow gradual
    ?AS_BINARY(Name).

-spec loose_asserted(binary() | undefined) -> integer().
loose_asserted(Token) -> % allow gradual
    ?assert(is_binary(Token)),
    ?assertMatch(<<_, _/binary>>, Token),
    byte_size(Token).
