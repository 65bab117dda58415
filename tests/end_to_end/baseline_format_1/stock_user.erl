-module(stock_user).
-behaviour(stock).
-export([restock/1, dead_by_spec/0, dead_by_code/1, no_match/0, no_clause/0, narrow_argument/0, rejected_argument/0,
         operand/0, comparison/0, segment/0, index/0, call/0, key/0, missing/0, partial/0]).

restock(_) -> done.

dead_by_spec() ->
    case stock:find(bolt) of
        {ok, Count} -> Count;
        error -> 0;
        undefined -> -1
    end.

dead_by_code(Value) when is_atom(Value) ->
    case Value of
        {_, _} -> pair;
        _ -> other
    end.

no_match() -> {found, _} = stock:find(bolt).

no_clause() ->
    case stock:state() of
        1 -> one;
        2 -> two
    end.

narrow_argument() -> stock:count(many).
rejected_argument() -> stock:checked(many).
operand() -> stock:label(bolt) + 1.
comparison() -> stock:state() =:= 1.
segment() -> <<(stock:count(1))/binary>>.
index() -> {ok, _} = Found = stock:find(bolt), element(3, Found).
call() -> (stock:count(1))().
key() -> (stock:count(1))#{size := 1}.
missing() -> stock:lost().

partial() ->
    case stock:state() of
        open -> true
    end.
