%% A recursive type with a parameter.
-module(recursive_types).
-compile([export_all, nowarn_export_all]).

-type tree(A) :: {leaf, A} | {fork, tree(A), tree(A)}.

%% ok_sum({fork, {leaf, 1}, {fork, {leaf, 2}, {leaf, 3}}}) returns 6
-spec ok_sum(tree(integer())) -> integer().
ok_sum({leaf, N}) -> N;
ok_sum({fork, Left, Right}) -> ok_sum(Left) + ok_sum(Right).

%% bad_sum({fork, {leaf, 1}, {leaf, 2}}) raises badarith
-spec bad_sum(tree(integer())) -> integer().
bad_sum({leaf, N}) -> N;
bad_sum({fork, Left, Right}) -> bad_sum(Left) + Right. % expect: bad-argument

%% risky_wider_parameter({leaf, none}) returns none; not an integer
-spec risky_wider_parameter(tree(integer() | none)) -> integer().
risky_wider_parameter(Tree) -> ok_sum(Tree). % expect gradual: bad-argument
