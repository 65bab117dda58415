%% The behaviour of store_memory and store_partial.
-module(store).

-callback open() -> {ok, State :: term()} | {error, atom()}.
-callback count(State :: term()) -> non_neg_integer().
-callback name() -> atom() | binary().
-callback close(State :: term()) -> ok.

-optional_callbacks([close/1]).
