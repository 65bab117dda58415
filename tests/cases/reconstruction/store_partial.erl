%% Lacks count/1, and breaks an optional callback.
-module(store_partial).
-behaviour(store). % expect: bad-callback
-export([open/0, name/0, close/1, scale/1]).

open() -> {error, unavailable}.

name() -> <<"partial">>.

close(open) -> ok;
close(closed) -> already. % expect: bad-callback

scale(N) when is_number(N) -> N / 2.
