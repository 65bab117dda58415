%% A test that raises fails its own guard: after `;` the next one runs, after `orelse` nothing does.
-module(guard_order).
-compile([export_all, nowarn_export_all]).

%% ok_separate_guards(7) returns big
-spec ok_separate_guards(binary() | integer()) -> big | small.
ok_separate_guards(X) when byte_size(X) > 4; is_integer(X) -> big;
ok_separate_guards(X) when is_binary(X) -> small.

%% risky_one_guard(7) raises function_clause
-spec risky_one_guard(binary() | integer()) -> big | small.
risky_one_guard(X) when byte_size(X) > 4 orelse is_integer(X) -> big; % expect gradual: non-exhaustive
risky_one_guard(X) when is_binary(X) -> small.
