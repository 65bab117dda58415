%% The new values of an update are evaluated first, so what the update then demands says nothing of them.
-module(evaluation_order).
-export([ok_record/1, ok_map/1, ok_base/1, bad_after/1]).

-record(meter, {reading}).

ok_record(Meter) -> Meter#meter{reading = case Meter of none -> throw(no_meter); _ -> 0 end}.

ok_map(Meter) -> Meter#{reading => case Meter of none -> throw(no_meter); _ -> 0 end}.

ok_base(Given) ->
    (case Given of #{} -> #meter{} end)#meter{reading = case Given of none -> throw(no_meter); _ -> 0 end}.

bad_after(Meter) ->
    Reset = Meter#meter{reading = 0},
    case Meter of
        none -> none; % expect: dead-clause; means: unreachable
        _ -> Reset
    end.
