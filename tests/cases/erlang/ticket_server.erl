%% A gen_server with its client functions, and plain message passing.
-module(ticket_server).
-behaviour(gen_server).

-export([
    ok_start/0, ok_take/1, bad_take_async/1, ok_await_exit/2, ok_echo_forever/0, init/1,
    handle_call/3, handle_cast/2, handle_info/2
]).

-record(state, {next = 1 :: integer(), waiting = [] :: [pid()]}).

-spec ok_start() -> pid().
ok_start() ->
    {ok, Server} = gen_server:start_link(?MODULE, [], []),
    Server.

-spec ok_take(pid()) -> integer().
ok_take(Server) ->
    gen_server:call(Server, take).

%% A cast gives no answer.
%% Witness: bad_take_async(ok_start()) raises badmatch.
-spec bad_take_async(pid()) -> integer().
bad_take_async(Server) ->
    {ok, Ticket} = gen_server:cast(Server, take), % expect: no-match
    Ticket.

-spec ok_await_exit(pid(), timeout()) -> {down, term()} | alive.
ok_await_exit(Pid, Timeout) ->
    Ref = erlang:monitor(process, Pid),
    receive
        {'DOWN', Ref, process, Pid, Reason} -> {down, Reason}
    after Timeout ->
        erlang:demonitor(Ref, [flush]),
        alive
    end.

%% The loop never returns.
-spec ok_echo_forever() -> no_return().
ok_echo_forever() ->
    receive
        {From, Message} when is_pid(From) -> From ! {echo, Message};
        _Other -> ignored
    end,
    ok_echo_forever().

-spec init(term()) -> {ok, #state{}}.
init(_Args) ->
    {ok, #state{}}.

-spec handle_call(term(), gen_server:from(), #state{}) -> {reply, term(), #state{}}.
handle_call(take, _From, #state{next = Next} = State) ->
    {reply, Next, State#state{next = Next + 1}};
handle_call(_Request, _From, State) ->
    {reply, {error, unknown_request}, State}.

-spec handle_cast(term(), #state{}) -> {noreply, #state{}}.
handle_cast({wait, Pid}, #state{waiting = Waiting} = State) when is_pid(Pid) ->
    {noreply, State#state{waiting = [Pid | Waiting]}};
handle_cast(_Request, State) ->
    {noreply, State}.

handle_info(shutdown, State) -> {stop, normal, State};
handle_info(_Info, State) -> {noreply, State}.
