%% The field's type leaves `ajar` out, and must not hide the wrong result of the clause for it.
-module(hidden_results).
-export([bad_angle/1, bad_builds/0, bad_typed_angle/1]).

-record(door, {state :: open | shut}).

bad_builds() -> #door{state = ajar}. % expect: bad-field; means: disagrees with field #door.state refuted

-spec bad_angle(term()) -> integer().
bad_angle(#door{state = ajar}) ->
    half; % expect: bad-return; means: disagrees with spec hidden_results:bad_angle/1 refuted
bad_angle(_) -> 0.

-spec bad_typed_angle(#door{}) -> integer().
bad_typed_angle(#door{state = ajar}) ->
    half; % expect: bad-return; means: disagrees with spec hidden_results:bad_typed_angle/1
bad_typed_angle(_) -> 0.
