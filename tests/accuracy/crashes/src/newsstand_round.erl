-module(newsstand_round).
-export([add/2, add/4]).

-spec add(pid(), [{binary(), map()}]) -> ok.
add(Round, Papers) when is_list(Papers) ->
    add(Round, undefined, #{}, [{Title, maps:merge(#{copies => 1}, Wishes)} || {Title, Wishes} <- Papers]).

-spec add(pid(), undefined | pos_integer(), map(), [{binary(), map()}]) -> ok.
add(Round, Slip, Notes, Papers) -> gen_server:cast(Round, {add, Slip, Notes, Papers}).
