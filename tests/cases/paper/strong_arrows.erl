%% The checks of the virtual machine make a function strong, as guards do.
-module(strong_arrows).
-compile([export_all, nowarn_export_all]).

-beamty("slot: integer() and not 0 -> integer()").

relay(X) -> X.

masked(X) -> X band 255.

%% ok_through_identity(tag) returns <<"tag">>
ok_through_identity(X) -> atom_to_binary(relay(X)).

%% bad_through_operator(7) raises badarg
bad_through_operator(X) -> atom_to_binary(masked(X)). % expect: bad-argument

slot(Count) -> 1024 div Count.

-spec checked(integer()) -> integer().
checked(N) when is_integer(N) -> N.

%% ok_dynamic_into_subtype(4) returns 256
ok_dynamic_into_subtype(X) -> slot(checked(X)).

%% risky_static_into_subtype(0) raises badarith
-spec risky_static_into_subtype(integer()) -> integer().
risky_static_into_subtype(N) -> slot(checked(N)). % expect gradual: bad-argument
