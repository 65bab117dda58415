%% A tuple of unions is the union of all the combinations.
-module(distributivity).
-compile([export_all, nowarn_export_all]).

%% ok_corner(bottom, right) returns {bottom, right}
-spec ok_corner(top | bottom, left | right) ->
          {top, left} | {bottom, left} | {top | bottom, right}.
ok_corner(Row, Column) -> {Row, Column}.

%% risky_corner(bottom, right) returns {bottom, right}; outside the declared result
-spec risky_corner(top | bottom, left | right) ->
          {top, left} | {bottom, left} | {top, right}.
risky_corner(Row, Column) -> {Row, Column}. % expect gradual: bad-return
