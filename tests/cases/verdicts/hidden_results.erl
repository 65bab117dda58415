%% The field's type leaves `ajar` out, and must not hide the wrong result of the clause for it.
-module(hidden_results).
-export([bad_angle/1, bad_builds/0, bad_typed_angle/1]).

-record(door, {state :: open | shut}).

bad_builds() -> #door{state = ajar}.

-spec bad_angle(term()) -> integer().
bad_angle(#door{state = ajar}) ->
    half;
bad_angle(_) -> 0.

-spec bad_typed_angle(#door{}) -> integer().
bad_typed_angle(#door{state = ajar}) ->
    half;
bad_typed_angle(_) -> 0.
