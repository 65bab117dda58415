%% toolchain: otp 28
%% Two nominal types do not mix, unless one is defined by the other. Either mixes with its plain definition.
-module(nominal).
-compile([export_all, nowarn_export_all]).

-nominal metre() :: integer().
-nominal foot() :: integer().
-nominal height() :: metre().

-spec metres(integer()) -> metre().
metres(N) -> N.

-spec ok_convert(metre()) -> foot().
ok_convert(Length) -> Length * 3.

ok_plain_argument() -> ok_convert(2).

-spec ok_plain_result(metre()) -> integer().
ok_plain_result(Length) -> Length.

-spec ok_derived(height()) -> foot().
ok_derived(Height) -> ok_convert(Height).

-spec ok_deriving(metre()) -> height().
ok_deriving(Length) -> Length.

-spec loose_result(metre()) -> foot().
loose_result(Length) -> Length. % expect gradual: opaque-violation

-spec loose_nested([{metre()}]) -> [{foot()}].
loose_nested(Lengths) -> Lengths. % expect gradual: opaque-violation

loose_argument() -> ok_convert(ok_convert(metres(1))). % expect gradual: opaque-violation

bad_structure() -> ok_convert(tall). % expect: bad-argument
