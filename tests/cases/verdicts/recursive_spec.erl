%% A clause that a function's own result rules out cannot be what shows that result to be wrong.
-module(recursive_spec).
-export([bad_settle/2]).

-spec bad_settle(integer(), open | shut) -> open | shut.
bad_settle(Tries, State) when Tries > 0 ->
    case bad_settle(Tries - 1, State) of
        1 -> 1; % expect: dead-clause; means: disagrees with spec recursive_spec:bad_settle/2
        _ -> open
    end;
bad_settle(_, State) -> State.
