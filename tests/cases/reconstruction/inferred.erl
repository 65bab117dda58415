%% Functions without a declared type get theirs from clauses and bodies. inferred_caller uses them too.
-module(inferred).
-compile([export_all, nowarn_export_all]).

id(X) -> X.
swap({X, Y}) -> {Y, X}.
wrap(X) -> {ok, X}.
second(_, Y) -> Y.
relay(X) -> id(second(unused, X)).
call(F, X) -> F(X).
or_else(undefined, Default) -> Default;
or_else(Value, _) -> Value.

flip(X) when is_integer(X) -> -X;
flip(X) when is_boolean(X) -> not X.

name(X) -> atom_to_binary(X).

len([]) -> 0;
len([_ | Rest]) -> 1 + len(Rest).

sum([], Total) -> Total;
sum([N | Rest], Total) -> sum(Rest, Total + N).

names([]) -> [];
names([X | Rest]) -> [name(X) | names(Rest)].

last([X]) -> X;
last([_ | Rest]) -> last(Rest).

even(0) -> true;
even(N) -> odd(N - 1).

odd(0) -> false;
odd(N) -> even(N - 1).

nest(0) -> leaf;
nest(N) -> {node, nest(N - 1)}.

ping(0) -> done;
ping(N) -> inferred_caller:pong(N - 1).

ok_identity() -> {id(1) + 1, name(id(one))}.
bad_identity() -> id(one) + 1. % expect: bad-argument
bad_identity_twice_removed() -> relay(one) + 1. % expect: bad-argument

ok_swapped() -> element(1, swap({one, 1})) + 1.
bad_swapped() -> element(2, swap({one, 1})) + 1. % expect: bad-argument

bad_wrapped() -> {ok, X} = wrap(one), X + 1. % expect: bad-argument

ok_default(X) -> or_else(X, none) + 1.
ok_default_unused() -> or_else(1, none) + 1.
bad_default_used() -> or_else(undefined, none) + 1. % expect: bad-argument

ok_higher_order() -> call(fun name/1, one).
bad_higher_order() -> call(fun name/1, one) + 1. % expect: bad-argument

ok_each_arrow() -> {flip(1) + 1, not flip(true)}.
bad_other_arrow() -> flip(true) + 1. % expect: bad-argument
bad_no_arrow() -> flip(<<>>). % expect: bad-argument
bad_domain_from_body() -> name(1). % expect: bad-argument

ok_recursive() -> len([a, b]) + sum([1, 2.5], 0) + last([one, 1]).
ok_untouched_accumulator() -> name(sum([], none)).
bad_recursive_result(Items) -> name(len(Items)). % expect: bad-argument
bad_recursive_domain() -> len(#{}). % expect: bad-argument
bad_recursive_element() -> sum([one], 0). % expect: bad-argument
bad_recursive_list(Items) -> [First | _] = names(Items), First + 1. % expect: bad-argument
bad_mutual(N) -> even(N) + 1. % expect: bad-argument

ok_deep() -> {node, {node, {node, {node, {node, {node, {node, {node, leaf}}}}}}}} = nest(8).
bad_growing(N) -> {leaf, _} = nest(N). % expect: no-match

%% An inferred result is dynamic: any member may be the one that comes.
-spec ok_inferred_union(integer() | boolean()) -> integer().
ok_inferred_union(X) -> flip(X).

%% One cause gives one finding.
bad_broken(X) -> name(X + 1). % expect: bad-argument
ok_calls_broken() -> bad_broken(1).
