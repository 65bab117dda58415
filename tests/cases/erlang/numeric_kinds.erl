%% Integers and floats, and the operators that mix them.
-module(numeric_kinds).

-export([
    bad_midpoint/2, bad_jittered_label/1, risky_page_count/1, risky_unit_weight/1,
    ok_safe_ratio/2, ok_within_limit/2, loose_countdown/1
]).

%% Witness: bad_midpoint(2, 4) returns 3.0.
-spec bad_midpoint(integer(), integer()) -> integer().
bad_midpoint(Low, High) ->
    (Low + High) / 2. % expect: bad-return

%% Witness: bad_jittered_label(10) raises badarg.
bad_jittered_label(Delay) when is_integer(Delay) ->
    integer_to_list(Delay * 1.5). % expect: bad-argument

%% Witness: risky_page_count(2.5) raises badarith.
-spec risky_page_count(number()) -> integer().
risky_page_count(Rows) ->
    Rows div 50. % expect gradual: bad-argument

%% The guard lets a float through as well.
%% Witness: risky_unit_weight(1.0) returns 1.0.
-spec risky_unit_weight(number()) -> integer().
risky_unit_weight(Weight) when Weight == 1 -> Weight; % expect gradual: bad-return
risky_unit_weight(Weight) -> round(Weight).

%% A float can equal an integer under ==.
-spec ok_safe_ratio(float(), float()) -> float() | undefined.
ok_safe_ratio(_Part, Whole) when Whole == 0 -> undefined;
ok_safe_ratio(Part, Whole) -> Part / Whole.

%% Every number sorts before every atom.
-spec ok_within_limit(integer(), integer() | infinity) -> boolean().
ok_within_limit(Used, Limit) ->
    Used < Limit.

-spec loose_countdown(non_neg_integer()) -> [pos_integer()].
loose_countdown(0) -> []; % allow gradual
loose_countdown(N) -> [N | loose_countdown(N - 1)].
