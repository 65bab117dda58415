-module(stock).
-export([find/1, state/0, count/1, label/1, new/0, size_of/1, wrong/0, checked/1]).
-export_type([item/0]).
-record(item, {name :: binary(), size = small :: small | large}).
-type item() :: #item{}.
-callback restock(integer()) -> ok.

-spec find(atom()) -> {ok, integer()} | error.
find(Key) -> get(Key).

-spec state() -> open | closed.
state() -> get(state).

-spec count(integer()) -> integer().
count(Number) -> get(Number).

-spec label(atom()) -> binary().
label(Name) -> get(Name).

-spec new() -> item().
new() -> #item{name = nameless}.

size_of(#item{size = Size}) ->
    case Size of
        small -> 1;
        large -> 2;
        medium -> 3
    end.

-spec wrong() -> integer().
wrong() -> none.

-spec checked(integer()) -> ok.
checked(Number) when is_integer(Number) -> ok.
