%% The specs that `narrow_declarations` relies on.
-module(narrow_callee).
-export([bad_kind/1, parity/1]).

-spec bad_kind(term()) -> number | name.
bad_kind(Value) when is_number(Value) -> number;
bad_kind(Value) when is_atom(Value) -> name;
bad_kind(_) -> text. % expect: bad-return

-spec parity(term()) -> even | odd.
parity(Value) -> (get(parity))(Value).
