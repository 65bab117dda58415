%% toolchain: otp 28
%% A strict generator fails on an element that a plain one skips.
-module(strict_generators).
-compile([export_all, nowarn_export_all]).

-spec ok_all_match([{ok, integer()}]) -> [integer()].
ok_all_match(Results) -> [N || {ok, N} <:- Results].

-spec risky_some_match([{ok, integer()} | error]) -> [integer()].
risky_some_match(Results) -> [N || {ok, N} <:- Results]. % expect strict: no-match
