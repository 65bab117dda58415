%% Funs as arguments, and calls resolved at run time.
-module(fun_values).

-export([
    retry/1, bad_print_settings/1, bad_fetch_cached/1, bad_notify/2, bad_unique/1,
    risky_run_hook/1, ok_named_fun/1, ok_call_codec/2, ok_run_job/1, ok_compose/2
]).

-spec retry(fun(() -> {ok, binary()} | {error, atom()})) -> {ok, binary()} | {error, atom()}.
retry(Attempt) ->
    case Attempt() of
        {ok, _} = Done -> Done;
        {error, _} -> Attempt()
    end.

%% Witness: bad_print_settings(#{a => 1}) raises badarg.
-spec bad_print_settings(#{atom() => integer()}) -> ok.
bad_print_settings(Settings) ->
    maps:foreach(fun({Key, Value}) -> io:format("~p=~p~n", [Key, Value]) end, Settings). % expect: bad-argument

%% Witness: bad_fetch_cached(<<"x">>) raises case_clause.
-spec bad_fetch_cached(binary()) -> {ok, binary()} | {error, atom()}.
bad_fetch_cached(Cached) ->
    retry(fun() -> Cached end). % expect: bad-argument

%% Witness: bad_notify(fun(N) -> _ = N + 1, ok end, 3) raises badarith.
-spec bad_notify(fun((integer()) -> ok), integer()) -> ok.
bad_notify(OnProgress, Percent) ->
    OnProgress({progress, Percent}). % expect: bad-argument

%% Witness: bad_unique([1]) raises undef.
-spec bad_unique([integer()]) -> [integer()].
bad_unique(Ids) ->
    lists:unique_sort(Ids). % expect: undefined-function

%% Witness: risky_run_hook(undefined) raises badfun.
-spec risky_run_hook(fun(() -> ok) | undefined) -> ok.
risky_run_hook(Hook) ->
    Hook(). % expect gradual: bad-call

-spec ok_named_fun([atom()]) -> integer().
ok_named_fun(Items) ->
    Count = fun
        Loop([], Seen) -> Seen;
        Loop([_ | Rest], Seen) -> Loop(Rest, Seen + 1)
    end,
    Count(Items, 0).

-spec ok_call_codec(module(), binary()) -> binary().
ok_call_codec(Codec, Data) ->
    Codec:encode(Data).

-spec ok_run_job({module(), atom(), [term()]} | fun(() -> term())) -> term().
ok_run_job({Module, Function, Args}) -> apply(Module, Function, Args);
ok_run_job(Job) when is_function(Job, 0) -> Job().

-spec ok_compose(fun((B) -> C), fun((A) -> B)) -> fun((A) -> C).
ok_compose(Outer, Inner) ->
    fun(Value) -> Outer(Inner(Value)) end.
