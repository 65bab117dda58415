%% What flows around a cycle of private functions.
-module(private_cycles).
-export([depth/1, segments/1, words/1, ok_leaves/1]).

depth(Tree) -> bad_count(Tree, 0).

bad_count({Left, Right}, Seen) ->
    Below = bad_count(Left, Seen + 1),
    bad_count(Right, Below ++ [1]); % expect: bad-argument
bad_count(_, Seen) -> Seen.

segments(Path) -> bad_normalise(binary:split(Path, <<"/">>, [global]), []).

%% The dead clause's own recursive call must not bring it to life.
bad_normalise([".." | Rest], [_ | Kept]) -> bad_normalise(Rest, Kept); % expect: dead-clause
bad_normalise([Segment | Rest], Kept) -> bad_normalise(Rest, [Segment | Kept]);
bad_normalise([], Kept) -> Kept.

words(Text) when is_binary(Text) -> bad_empty_text(Text).

bad_empty_text([]) -> 0; % expect: dead-clause
bad_empty_text(Text) -> byte_size(Text).

ok_leaves(Tree) -> length(leaves(Tree, [])).

leaves({Left, Right}, Found) -> leaves(Right, leaves(Left, Found));
leaves(Leaf, Found) -> [Leaf | Found].
