%% Each finding's range is marked with guillemets, which the test takes out before it compiles this.
-module(marked).
-compile([export_all, nowarn_export_all]).
«-behaviour(marked_shape)».

-define(SIZE(X), length(X)).
-define(LIMIT, unlimited).
-define(GREETING, "hello").
-record(account, {owner :: binary(), balance :: integer()}).

-type item() :: {item, «lists:missing({a, b}, (integer()))», 1..2}.

call() -> {length([]), «length(one)», length([2])}.
nested() -> abs(«length(abs(1))»).
remote() -> «?MODULE:absent(1, "(", $), ')')».
lines() ->
    «lists:reverse(   % a comment with ) and "
        one,
        [])».
operator(X) -> X * 2 + («(X + 1) * two»).
unary() -> 1 + «- one».
match() -> «{ok, _} = lists:seq(1, 2)», ok.
whole_case() ->
    «case lists:seq(1, 2) of
        a -> fun() -> begin 1 end end;
        b -> fun call/0;
        c -> 3
    end».
head(X) when is_atom(X) ->
    case X of
        a -> 1;
        «{b, Y} when Y > 1, Y < 5;
                    Y == 0» -> 2;
        _ -> 3
    end.
guard(_) -> 1;
«guard([X | _]) when is_atom(X)» -> 2.
handler() ->
    try call(), rand:uniform(2) catch
        _:_ -> 1;
        «error:{a, _}:_» -> 2
    end.
function() -> fun(_, _) -> 1;
                 «(a, b)» -> 2 end.
field() -> #account{owner = <<"a">>, «balance = {1, 2}»}.
left_out() -> «#account{owner = <<"a">>}».
access() -> X = one, 1 + «X#account.balance».
key() -> M = #{a => 1}, M#{a := 2, «b» := 3}.
segment() -> <<1:8/integer-unit:1, («atom_to_list(a)»)/binary, 2>>.
generator() -> [X || X <- «abs(1)», X > 1.0e-3].
boolean(X) -> «abs(X)» andalso true.
timeout() -> receive stop -> ok after «soon» -> ok end.
applied() -> F = 1, «F(2, 3)».
macro() -> 1 + «?SIZE(one)».
within_macro() -> ?SIZE([«abs(one)»]).
no_break_space(X) -> «abs(X =:= 1)».
wide() ->	{"日本語 é", $\x{1F600}, $\", $%,	«abs("é")»}.

-spec result(term()) -> integer().
result(X) ->
    _ = call(),
    if
        X -> 1;
        true -> «{error, [X]}»
    end.

-spec constant() -> integer().
constant() -> «?LIMIT».

-spec strings() -> integer().
strings() ->
    «"a\"b" ?GREETING
    "c"».

-spec comprehension(list()) -> integer().
comprehension(L) -> «<< <<X>> || X <- L >>».
