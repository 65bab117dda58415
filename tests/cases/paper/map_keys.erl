%% Required keys, optional keys and key domains.
-module(map_keys).
-compile([export_all, nowarn_export_all]).

-beamty("sig_bad_key_domain: integer() -> %{optional(integer()) => binary()}").

%% ok_put(#{}) returns #{ttl => 60}
-spec ok_put(#{ttl => integer()}) -> #{ttl := integer()}.
ok_put(Options) -> Options#{ttl => 60}.

%% risky_replace(#{}) raises badkey
-spec risky_replace(#{ttl => integer()}) -> #{ttl := integer()}.
risky_replace(Options) -> Options#{ttl := 60}. % expect gradual: bad-key

%% ok_key_domain(3) returns #{3 => <<"3">>}
-spec ok_key_domain(integer()) -> #{integer() => binary()}.
ok_key_domain(N) -> #{N => integer_to_binary(N)}.

%% sig_bad_key_domain(3) returns #{3 => 3}; the value is not a binary
sig_bad_key_domain(N) -> #{N => N}. % expect: bad-return

%% ok_get_kept() returns 60
ok_get_kept() -> maps:get(ttl, maps:remove(tag, #{ttl => 60, tag => a})).

%% bad_get_removed() raises badkey
bad_get_removed() -> maps:get(tag, maps:remove(tag, #{ttl => 60, tag => a})). % expect: bad-key
