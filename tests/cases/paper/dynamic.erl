%% In a spec term() is dynamic(); in a signature it is the top type.
-module(dynamic).
-compile([export_all, nowarn_export_all]).

-beamty("sig_bad_term_in_signature: {term(), integer()} -> integer()").

%% ok_term_in_spec({<<"ab">>, 1}) returns 3
-spec ok_term_in_spec({term(), integer()}) -> integer().
ok_term_in_spec({Body, Extra}) -> byte_size(Body) + Extra.

%% sig_bad_term_in_signature({body, 1}) raises badarg
sig_bad_term_in_signature({Body, Extra}) -> byte_size(Body) + Extra. % expect: bad-argument

%% bad_static_part({1, 1}) raises badarg
-spec bad_static_part({term(), integer()}) -> integer().
bad_static_part({Body, Extra}) -> Body + byte_size(Extra). % expect: bad-argument
