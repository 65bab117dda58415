-module(tuple_calls).
-compile([tuple_calls]).
-export([ok_call/0, size/1]).

ok_call() -> Boxed = {?MODULE, 3}, Boxed:size().

size({?MODULE, Size}) -> Size.
