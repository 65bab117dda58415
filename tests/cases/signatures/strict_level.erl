%% The strict level: no leaning on dynamic(), and none of the paper's omega rules.
-module(strict_level).
-compile([export_all, nowarn_export_all]).

-record(point, {x = 0 :: integer(), y = 0 :: integer()}).
-type tree() :: leaf | {tree(), integer(), tree()}.

loose_undeclared(X) -> X. % expect strict: uses-dynamic

-spec ok_sum([integer()]) -> integer().
ok_sum(Numbers) -> lists:foldl(fun(N, Sum) -> N + Sum end, 0, Numbers).

-spec ok_tree(tree()) -> [integer()].
ok_tree(leaf) -> [];
ok_tree({Left, N, Right}) -> ok_tree(Left) ++ [N | ok_tree(Right)].

-spec ok_record(#point{}) -> #point{}.
ok_record(#point{x = X} = Point) -> Point#point{y = X + Point#point.y}.

-spec ok_polymorphic({A, B}) -> {B, A}.
ok_polymorphic({X, Y}) -> {Y, X}.

-spec ok_comprehension([{atom(), integer()} | skip]) -> [binary()].
ok_comprehension(Rows) -> [atom_to_binary(Name) || {Name, N} <- Rows, N > 0].

%% At this level term() is the top type, which a test narrows.
-spec ok_tested_term(term()) -> integer().
ok_tested_term(X) when is_integer(X) -> X;
ok_tested_term(_) -> 0.

-spec ok_term_passed_on(term()) -> {ok, term()}.
ok_term_passed_on(X) -> {ok, X}.

-spec risky_untested_term(term()) -> integer().
risky_untested_term(X) -> X band 1. % expect strict: bad-argument

-spec risky_list_contents(list()) -> [integer()].
risky_list_contents(Items) -> Items. % expect strict: bad-return

-spec ok_tested_message() -> integer().
ok_tested_message() ->
    receive {count, N} when is_integer(N) -> N end.

-spec loose_message() -> integer().
loose_message() ->
    receive {count, N} -> N band 1 end. % expect strict: uses-dynamic

-spec loose_caught() -> binary().
loose_caught() ->
    try integer_to_binary(ok_sum([1]))
    catch throw:Name -> atom_to_binary(Name) % expect strict: uses-dynamic
    end.

-spec ok_index(1..2, {atom(), atom()}) -> atom().
ok_index(I, Pair) -> element(I, Pair).

-spec risky_index(pos_integer(), {atom(), atom()}) -> atom().
risky_index(I, Pair) -> element(I, Pair). % expect strict: bad-index

-spec ok_index_tested(integer(), {atom(), atom()}) -> atom().
ok_index_tested(I, Pair) when I >= 1, I =< 2 -> element(I, Pair);
ok_index_tested(_, _) -> none.

-spec ok_signs(integer()) -> -1..1.
ok_signs(N) when N < 0 -> -1;
ok_signs(0) -> 0;
ok_signs(N) when N > 0 -> 1.

-spec loose_parity(integer()) -> even | odd.
loose_parity(N) when N rem 2 =:= 0 -> even; % expect strict: non-exhaustive
loose_parity(N) when N rem 2 =/= 0 -> odd.

-spec ok_order(integer(), integer()) -> less | other.
ok_order(X, Y) -> if X < Y -> less; true -> other end.

-spec risky_order(integer(), integer()) -> less | more.
risky_order(X, Y) -> if X < Y -> less; X > Y -> more end. % expect strict: non-exhaustive

-spec ok_match({ok, integer()}) -> integer().
ok_match(Result) -> {ok, N} = Result, N.

-spec risky_match({ok, integer()} | error) -> integer().
risky_match(Result) -> {ok, N} = Result, N. % expect strict: no-match

-spec risky_repeated({integer(), integer()}) -> integer().
risky_repeated(Pair) -> {N, N} = Pair, N. % expect strict: no-match

-spec risky_split(binary()) -> byte().
risky_split(Bytes) -> <<First, _/binary>> = Bytes, First. % expect strict: no-match

-spec ok_split(<<_:8, _:_*8>>) -> byte().
ok_split(Bytes) -> <<First, _/binary>> = Bytes, First.
