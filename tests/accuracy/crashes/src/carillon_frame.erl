-module(carillon_frame).
-export([flags/3]).

-spec flags(tuple(), integer(), integer()) -> integer().
flags(Frame, Bell, Mask) when is_integer(Bell), is_integer(Mask) -> element(Bell, Frame) band Mask.
