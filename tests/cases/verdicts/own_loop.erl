%% proc_lib starts this init/1, so its result goes against the callback but gen_server never sees it.
-module(own_loop).
-behaviour(gen_server).
-export([start/1, init/1, handle_call/3, handle_cast/2]).

start(Port) -> proc_lib:start(?MODULE, init, [Port]).

init(none) -> proc_lib:init_ack({error, no_port}); % expect: bad-callback; means: disagrees with callback gen_server:init/1
init(Port) ->
    proc_lib:init_ack({ok, self()}),
    gen_server:enter_loop(?MODULE, [], Port).

handle_call(_, _, Port) -> {reply, Port, Port}.

handle_cast(_, Port) -> {ok, Port}. % expect: bad-callback; means: fails
