%% With no spec, the clauses must take some of what the callback declares.
-module(harbour_small).
-behaviour(harbour_rule).
-export([admit/1, charge/1]).

admit(#{metres := Metres}) -> Metres < 9. % expect: bad-callback

charge(Metres) when is_integer(Metres) -> Metres.
