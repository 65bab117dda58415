%% A clause that only a declaration rules out does run, so what is wrong inside it is found.
-module(hidden_clauses).
-export([fails_for_other_callers/1, bad_builds/0, ok_explained/1, works_unexplained/1]).

-record(door, {state :: open | shut, hinge :: left | right}).

-spec fails_for_other_callers(binary()) -> integer().
fails_for_other_callers(Text) when is_binary(Text) -> byte_size(Text);
fails_for_other_callers([_ | _] = Text) -> byte_size(Text). % expect: bad-argument; expect gradual: dead-clause; means: disagrees with spec hidden_clauses:fails_for_other_callers/1 and fails

bad_builds() -> #door{state = ajar, hinge = left}. % expect: bad-field; means: disagrees with field #door.state refuted

ok_explained(#door{state = ajar}) -> push;
ok_explained(_) -> knock.

works_unexplained(#door{state = locked}) -> ring; % expect: dead-clause; means: disagrees with field #door.state refuted
works_unexplained(_) -> knock.
