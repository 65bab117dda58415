%% A faulty declaration is reported where it stands, and the others still apply.
-module(faulty).
-compile([export_all, nowarn_export_all]).

-beamty("unclosed: {integer(), atom() -> integer()"). % expect: bad-signature
-beamty("no_arrow: integer()"). % expect: bad-signature
-beamty("no_result: integer() ->"). % expect: bad-signature
-beamty("misspelt: intger() -> integer()"). % expect: bad-signature
-beamty("absent: integer() -> integer()"). % expect: bad-signature
-beamty("other_arity: (integer(), integer()) -> integer()"). % expect: bad-signature
-beamty("mixed_arities: (integer() -> integer()) and ((atom(), atom()) -> atom())"). % expect: bad-signature
-beamty("union_of_arrows: (integer() -> integer()) or (atom() -> atom())"). % expect: bad-signature
-beamty("hole_in_domain: _ -> integer()"). % expect: bad-signature
-beamty("remote: :lists.nothing() -> integer()"). % expect: bad-signature
-beamty("type_arity: pair(integer(), atom()) -> integer()"). % expect: bad-signature
-beamty("backwards: 9..1 -> integer()"). % expect: bad-signature
-beamty("infinite_keys: %{required(term()) => integer()} -> integer()"). % expect: bad-signature
-beamty("untagged_keys: %{atom() => integer()} -> integer()"). % expect: bad-signature
-beamty("type pair(a) = {a, a}").
-beamty("type itself() = itself() or integer()"). % expect: bad-signature
-beamty("type liar() = not liar()"). % expect: bad-signature
-beamty("type unbound() = [a]"). % expect: bad-signature
-beamty("level paranoid"). % expect: bad-signature
-beamty("ignore unclosed/1 bad-luck"). % expect: bad-signature
-beamty("twice: integer() -> integer()").
-beamty("twice: atom() -> atom()"). % expect: bad-signature
-beamty("ok_first: pair(integer()) -> integer()").
-beamty("sig_bad_first: pair(atom()) -> integer()").

unclosed(X) -> X.
no_arrow(X) -> X.
no_result(X) -> X.
misspelt(X) -> X + 1.
other_arity(X) -> X.
mixed_arities(X) -> X.
union_of_arrows(X) -> X.
hole_in_domain(X) -> X.
remote(X) -> X.
type_arity(X) -> X.
backwards(X) -> X.
infinite_keys(X) -> map_size(X).
untagged_keys(X) -> map_size(X).
twice(X) -> X.

ok_first({X, _}) -> X.

sig_bad_first({X, _}) -> X. % expect: bad-return

%% A function whose signature is faulty is typed as if it had none.
ok_caller() -> {unclosed(<<>>), misspelt(1), no_arrow([])}.
