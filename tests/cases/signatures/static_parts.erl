%% A static fault beside a dynamic part of the same value is still found.
-module(static_parts).
-compile([export_all, nowarn_export_all]).

-record(job, {payload, tries :: integer()}).

-spec take({binary(), integer()}) -> ok.
take(_) -> ok.

-spec take_all([integer()]) -> ok.
take_all(_) -> ok.

-spec take_map(#{body := binary(), size := integer()}) -> ok.
take_map(_) -> ok.

ok_tuple(Body) -> take({Body, 1}).

bad_tuple(Body) -> take({Body, one}). % expect: bad-argument

-spec risky_tuple(term(), integer() | undefined) -> ok.
risky_tuple(Body, Size) -> take({Body, Size}). % expect gradual: bad-argument

-spec risky_result(term(), integer() | undefined) -> {binary(), integer()}.
risky_result(Body, Size) -> {Body, Size}. % expect gradual: bad-return

ok_list(First, Rest) -> take_all([First, 2 | Rest]).

bad_list(First, Rest) -> take_all([First, two | Rest]). % expect: bad-argument

-spec risky_list(term(), [integer() | undefined]) -> ok.
risky_list(First, Rest) -> take_all([First | Rest]). % expect gradual: bad-argument

ok_map(Body) -> take_map(#{body => Body, size => 1}).

bad_map(Body) -> take_map(#{body => Body, size => one}). % expect: bad-argument

bad_updated_map(Map) -> take_map(Map#{size => one}). % expect: bad-argument

-spec risky_record(term(), integer() | undefined) -> #job{}.
risky_record(Payload, Tries) -> #job{payload = Payload, tries = Tries}. % expect gradual: bad-field

-spec risky_taken_apart(term(), integer() | undefined) -> integer().
risky_taken_apart(Body, Size) ->
    {_, Same} = {Body, Size},
    Same + 1. % expect gradual: bad-argument

-spec risky_operand(term(), integer() | undefined) -> number().
risky_operand(Left, Right) -> Left + Right. % expect gradual: bad-argument
