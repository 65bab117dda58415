%% A test narrows its argument, whether it is written in place, saved in a variable or made by a predicate.
-module(predicates).
-compile([export_all, nowarn_export_all]).

-beamty("ok_filter: ((a and b -> true) and (a and not b -> false), [a]) -> [a and b] when a: term(), b: term()").
-beamty("sig_bad_filter: ((a and b -> true) and (a and not b -> false), [a]) -> [a and b] when a: term(), b: term()").
-beamty("is_count: (integer() -> true) and (not integer() -> false)").
-beamty("ok_filtered: [integer() or atom()] -> [integer()]").
-beamty("sig_bad_filtered: [integer() or atom()] -> [atom()]").
-beamty("ok_parameter: ((integer() -> true) and (atom() -> false), integer() or atom()) -> integer()").
-beamty("sig_bad_parameter: ((integer() or atom() -> boolean()), integer() or atom()) -> integer()").

ok_filter(_, []) -> [];
ok_filter(Test, [X | Rest]) ->
    case Test(X) of
        true -> [X | ok_filter(Test, Rest)];
        false -> ok_filter(Test, Rest)
    end.

sig_bad_filter(_, []) -> [];
sig_bad_filter(Test, [X | Rest]) ->
    case Test(X) of
        true -> sig_bad_filter(Test, Rest);
        false -> [X | sig_bad_filter(Test, Rest)] % expect: bad-return
    end.

is_count(X) -> is_integer(X).

ok_filtered(Items) -> ok_filter(fun is_count/1, Items).

sig_bad_filtered(Items) -> ok_filter(fun is_count/1, Items). % expect: bad-return

ok_parameter(Test, X) -> case Test(X) of true -> X + 1; false -> 0 end.

sig_bad_parameter(Test, X) -> case Test(X) of true -> X + 1; false -> 0 end. % expect: bad-argument

is_text(X) -> is_binary(X).
is_missing(undefined) -> true;
is_missing(_) -> false.
is_present(X) -> not is_missing(X).
is_long(X) -> is_binary(X) andalso byte_size(X) > 3.
kind(X) when is_binary(X) -> text;
kind(_) -> other.

-spec ok_inferred(binary() | integer()) -> integer().
ok_inferred(X) -> case is_text(X) of true -> byte_size(X); false -> X end.

bad_inferred(X) -> case is_text(X) of true -> X + 1; false -> 0 end. % expect: bad-argument

-spec ok_by_clauses(integer() | undefined) -> integer().
ok_by_clauses(X) -> case is_missing(X) of true -> 0; false -> X end.

-spec ok_composed(integer() | undefined) -> boolean().
ok_composed(X) -> is_present(X) andalso X + 1 > 2.

-spec ok_one_way(binary() | integer()) -> integer().
ok_one_way(X) -> case is_long(X) of true -> byte_size(X); false -> 0 end.

-spec risky_one_way(binary() | integer()) -> integer().
risky_one_way(X) -> case is_long(X) of true -> 0; false -> X + 1 end. % expect gradual: bad-argument

-spec ok_classifier(binary() | integer()) -> integer().
ok_classifier(X) -> case kind(X) of text -> byte_size(X); other -> X end.

-spec ok_asserted(binary() | integer()) -> integer().
ok_asserted(X) -> true = is_text(X), byte_size(X).

-spec ok_saved(binary() | integer()) -> integer().
ok_saved(X) ->
    IsText = is_text(X),
    if IsText -> byte_size(X); true -> X end.

-spec ok_saved_pair(binary() | integer(), integer() | undefined) -> integer().
ok_saved_pair(X, Y) ->
    case {is_text(X), is_missing(Y)} of
        {true, false} -> byte_size(X) + Y;
        {false, _} -> X;
        {_, true} -> 0
    end.

-spec ok_comprehension([binary() | integer()]) -> [binary()].
ok_comprehension(Items) -> [X || X <- Items, is_text(X)].

-spec ok_library_filter([binary() | integer()]) -> [binary()].
ok_library_filter(Items) -> lists:filter(fun is_text/1, Items).

-spec risky_library_filter([binary() | integer()]) -> [integer()].
risky_library_filter(Items) -> lists:filter(fun(X) -> not is_long(X) end, Items). % expect gradual: bad-return
