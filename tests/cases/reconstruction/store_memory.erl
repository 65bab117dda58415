%% An implementation may know more of its state than the behaviour says.
-module(store_memory).
-behaviour(store).
-export([open/0, count/1, name/0, scale/1]).

-spec open() -> {ok, map()}.
open() -> {ok, #{}}.

-spec count(map()) -> non_neg_integer().
count(Entries) -> map_size(Entries).

name() -> memory.

scale(N) when is_integer(N) -> N * 2.
