%% The types of this module are in signature_file.sig.
-module(signature_file).
-compile([export_all, nowarn_export_all]).

%% ok_wrap(undefined) returns []
%% ok_wrap(3) returns [3]
ok_wrap(undefined) -> [];
ok_wrap(X) -> [X].

%% sig_bad_wrap(undefined) returns []; the result is declared non-empty
sig_bad_wrap(undefined) -> []; % expect: bad-return
sig_bad_wrap(X) -> [X].
