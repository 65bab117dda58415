%% A `case` on an integer ends in `true`, as an `if` would.
%% Witness: carillon:swinging({4, 0, 4})
%% Fails with: case_clause
-module(carillon).
-export([swinging/1]).

-define(SWINGING, 4).

swinging(Frame) ->
    Collect =
        fun(Bell, Found) ->
            case carillon_frame:flags(Frame, Bell, ?SWINGING) of
                ?SWINGING -> [Bell | Found];
                true -> Found % fault
                %+ _ -> Found
            end
        end,
    lists:foldr(Collect, [], lists:seq(1, tuple_size(Frame))).
