-module(harbour_rule).

-callback admit(Metres :: integer()) -> boolean().
-callback charge(Metres :: integer() | free) -> integer().
