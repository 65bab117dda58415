%% A request with a tag of this server may be for another.
-module(requests_elsewhere).
-behaviour(gen_server).
-export([ok_level/1, bad_level/1, ok_other_server/1, ok_peer_level/1, ok_found/0, bad_found/0]).
-export([init/1, handle_call/3, handle_cast/2]).

ok_level(Tank) -> gen_server:call(Tank, {level, high}).

bad_level(Tank) -> gen_server:call(Tank, {level}). % expect: no-match

%% Nothing shows that a `Pump` is this kind of server.
ok_other_server(Pump) -> gen_server:call(Pump, {level, high, now}).

%% The server itself runs this, so it is not the one that answers.
ok_peer_level(Tank) -> gen_server:call(Tank, {level, high, now}).

ok_found() -> cast({drain, 1}).

bad_found() -> cast({drain, 1, litres}). % expect: no-match

cast(Request) -> gen_server:cast(get(tank), Request).

init(Peer) -> {ok, Peer}.

handle_call({level, _Mark}, _From, Peer) -> {reply, ok_peer_level(Peer), Peer}.

handle_cast({drain, _Amount}, Peer) -> {noreply, Peer};
handle_cast(Other, Peer) ->
    logger:warning("unknown: ~p", [Other]),
    {stop, {unknown, Other}, Peer}.
