-module(reworded).
-behaviour(gen_server).
-compile([export_all, nowarn_export_all]).
-type id() :: integer().
-type reply() :: {ok, id(), binary()} | {error, badarg | closed | timeout} | {retry, id()}.
-record(pool, {size :: id()}).

init(_) -> {ok, #pool{size = 1}}.
handle_call(_, _, State) -> {reply, ok, State}.
handle_cast(_, State) -> State.

-spec one() -> atom().
one() -> [<<"some text">>].

-spec named() -> {id(), timeout()}.
named() -> "text".

-spec long() -> {ok, [{binary(), binary()}]} | {error, badarg | closed | timeout}.
long() -> {error, lost}.

-spec sized() -> <<_:16>>.
sized() -> <<"text">>.

-spec unknown() -> atom().
unknown() -> Value = receive Any -> Any end, {Value, [Value]}.

-spec partly(reply()) -> {ok, id(), binary()}.
partly(Reply) -> Reply.

field() -> #pool{size = "many"}.
called(Value) -> ([Value])().
updated(Value) -> ({Value})#{size := 1}.
key(Value) -> maps:get({Value}, #{size => 1}).

-spec rows(term(), boolean(), [id()]) -> ok.
rows(_, true, _) -> ok;
rows(_, false, []) -> ok.

-spec cells([id()]) -> ok.
cells([]) -> ok;
cells([_, _ | _]) -> ok.

-spec anything(term()) -> atom().
anything(Value) -> {Value, [Value]}.
