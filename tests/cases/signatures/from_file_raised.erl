%% from_file.sig raises this module to the gradual level.
-module(from_file_raised).
-compile([export_all, nowarn_export_all]).

-spec risky_increment(integer() | undefined) -> integer().
risky_increment(Count) -> Count + 1. % expect: bad-argument

ok_dynamic(Count) -> Count + 1.
