%% A literal module, function and argument list are a call, wherever OTP takes them.
-module(named_calls).
-export([loop/1, greet/2, init/1]).
-export([bad_arity/0, bad_private/0, bad_state/0, bad_kept_list/0, bad_remote/1, bad_timer/0, bad_timed/0,
         bad_hibernate/0, bad_server_argument/0, bad_library/0]).
-export([ok_spawn/0, ok_absent_elsewhere/1, ok_other_release/1, ok_unknown_list/1, ok_goes_on/1]).

-record(tally, {count = 0}).

loop(Tally) ->
    Count = Tally#tally.count,
    receive stop -> Count; _ -> loop(Tally#tally{count = Count + 1}) end.

greet(Name, Times) when is_binary(Name), is_integer(Times) -> hidden({Name, Times}).

hidden(Pair) -> Pair.

init([Port]) -> {ok, Port}.

bad_arity() -> spawn(?MODULE, loop, []). % expect: undefined-function

bad_private() -> proc_lib:spawn_link(?MODULE, hidden, [a]). % expect: undefined-function

bad_state() -> spawn_link(?MODULE, loop, [0]). % expect: bad-argument

bad_kept_list() ->
    Arguments = [3, <<"ann">>],
    spawn_opt(?MODULE, greet, Arguments, [link]). % expect: bad-argument

bad_remote(Node) -> rpc:call(Node, ?MODULE, greet, [<<"ann">>]). % expect: undefined-function

bad_timer() -> timer:apply_after(10, ?MODULE, greet, ["ann", 1]). % expect: bad-argument

bad_timed() -> timer:tc(?MODULE, gret, [<<"ann">>, 1]). % expect: undefined-function

bad_hibernate() -> erlang:hibernate(?MODULE, loop, [#tally{}, again]). % expect: undefined-function

bad_server_argument() -> gen_server:start_link({local, ?MODULE}, ?MODULE, 8080, []). % expect: bad-argument

bad_library() -> erpc:call(node(), lists, reverse, [<<"abc">>]). % expect: bad-argument

ok_spawn() -> {spawn(?MODULE, loop, [#tally{}]), gen_server:start(?MODULE, [8080], [])}.

ok_absent_elsewhere(Node) -> rpc:call(Node, only_on_that_node, run, []).

ok_other_release(Node) ->
    case rpc:call(Node, ?MODULE, greet, [<<"ann">>]) of
        {badrpc, {'EXIT', {undef, _}}} -> too_new;
        Answer -> Answer
    end.

ok_unknown_list(Arguments) -> spawn(?MODULE, loop, Arguments).

%% The other process demands a binary, which tells nothing here.
ok_goes_on(Name) ->
    spawn(?MODULE, greet, [Name, 1]),
    case Name of anonymous -> 0; _ -> 1 end.
