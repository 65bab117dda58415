%% An `after` that never returns leaves the `try` no result.
-module(final_after).
-export([ok_halts/1, bad_returns/1]).

-spec ok_halts(timeout()) -> no_return().
ok_halts(Time) ->
    try timer:sleep(Time) catch _:_ -> late after erlang:halt() end.

-spec bad_returns(timeout()) -> no_return().
bad_returns(Time) ->
    try timer:sleep(Time) after erase(timer) end. % expect: bad-return
