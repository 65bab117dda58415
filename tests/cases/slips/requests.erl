%% Requests that a module sends to its own server.
-module(requests).
-behaviour(gen_server).
-export([
    ok_add/3, bad_size/1, bad_forwarded/0, bad_unknown_cast/0, bad_inner_tag/1, ok_for_catch_all/0, ok_refused/1,
    ok_other_server/0, ok_unknown_server/1, ok_unknown_request/1, ok_cast/0
]).
-export([init/1, handle_call/3, handle_cast/2]).

ok_add(Server, Key, Value) -> gen_server:call(Server, {add, Key, Value}).

bad_size(Server) -> gen_server:call(Server, {add, key}). % expect: no-match

bad_forwarded() -> call({lookup}). % expect: no-match

bad_inner_tag(Level) -> gen_server:cast(?MODULE, {set, {depth, Level}}). % expect: no-match

%% The catch-all may be there to refuse just this.
ok_refused(Level) -> call({set, {depth, Level}}).

bad_unknown_cast() -> gen_server:cast({global, ?MODULE}, flush). % expect: no-match

ok_cast() -> gen_server:cast(?MODULE, clear).

ok_for_catch_all() -> call(ping).

ok_other_server() -> gen_server:call(another_server, {add, key}).

ok_unknown_server(Server) -> gen_server:cast(Server, flush).

ok_unknown_request(Request) -> call(Request).

call(Request) -> gen_server:call(?MODULE, Request, infinity).

init([]) -> {ok, #{}}.

handle_call({add, Key, Value}, _From, State) -> {reply, ok, State#{Key => Value}};
%% This goes to another server, which may well take it.
handle_call({lookup, Key}, From, State) -> {reply, gen_server:call(get(backup), {lookup, Key, From}), State};
handle_call({set, {level, Level}}, _From, State) -> {reply, ok, State#{level => Level}};
handle_call(Other, _From, State) -> {reply, {error, {unknown, Other}}, State}.

handle_cast({set, {level, Level}}, State) -> {noreply, State#{level => Level}};
handle_cast(clear, _State) -> {noreply, #{}}.
