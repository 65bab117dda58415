%% A marker that several private functions test for is a template, even where no call passes it.
-module(markers).
-export([ok_shared/1, bad_alone/1]).

ok_shared(Item) -> {first([Item]), second([Item])}.

first(Items) -> if Items == '$absent' -> #{}; true -> #{first => Items} end.
second(Items) -> if Items == '$absent' -> #{}; true -> #{second => Items} end.

bad_alone(Item) -> bad_third([Item]).

bad_third(Items) -> if Items == nothing -> #{}; true -> #{third => Items} end. % expect: dead-clause
