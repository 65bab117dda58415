%% Atoms and integers are types of one value, and none() is the type of no value.
-module(singletons).
-compile([export_all, nowarn_export_all]).

-beamty("ok_next: (:red -> :green) and (:green -> :amber) and (:amber -> :red)").
-beamty("sig_bad_next: (:red -> :green) and (:green -> :amber) and (:amber -> :red)").
-beamty("ok_never_returns: term() -> none()").
-beamty("sig_bad_never_returns: term() -> none()").

%% ok_next(green) returns amber
ok_next(red) -> green;
ok_next(green) -> amber;
ok_next(amber) -> red.

%% sig_bad_next(green) returns red; the second arrow promises amber
sig_bad_next(red) -> green;
sig_bad_next(_) -> red. % expect: bad-return

%% ok_never_returns(done) raises halted; on purpose
ok_never_returns(_) -> error(halted).

%% sig_bad_never_returns(done) returns done
sig_bad_never_returns(done) -> done; % expect: bad-return
sig_bad_never_returns(_) -> error(halted).
