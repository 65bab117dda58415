%% The declarations of this module are in from_file.sig.
-module(from_file).
-compile([export_all, nowarn_export_all]).

ok_next(Id) -> Id + 1.

broken(Id) -> Id.

unknown(Id) -> Id.

%% sig_bad_previous(1) returns 0
sig_bad_previous(Id) -> Id - 1. % expect: bad-return

ignored() -> ok_next(first).

-spec vague() -> term().
vague() -> <<"text">>.

bad_against_signature() -> vague() + 1. % expect: bad-argument

ok_corrected_library() -> calendar:is_leap_year(2000).

bad_corrected_library() -> calendar:is_leap_year(1066). % expect: bad-argument
