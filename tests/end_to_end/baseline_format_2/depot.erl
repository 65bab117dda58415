%% With the sources of format 1, this has each part of a fingerprint's encoding.
-module(depot).
-behaviour(stock).
-compile([export_all, nowarn_export_all]).
-beamty("absent: integer() -> integer()").
-beamty("broken: (").
-record(crate, {weight = 0 :: integer(), label = none :: atom() | stock:label()}).
-type lost(A) :: {stock:lost(A)}.
-export_type([lost/1]).

heads(Value) when is_atom(Value) ->
    case Value of
        [1, 2.5, "text" | _] -> 1;
        <<"tag", Size:8, _:Size/binary>> -> 2;
        #{key := Value} = _Whole -> 3;
        #crate{weight = Weight} when Weight > 1 orelse Weight < 0 -> 4;
        _ -> 5
    end.

origins(#{list := List}, #crate{weight = Weight} = Crate) ->
    [stock:checked({Item, Weight, Crate#crate.label, Crate#crate{weight = 2}}) || Item <- List].

values(Module, Name, Function) ->
    stock:checked([fun stock:new/0, fun Module:Name/0, fun() -> ok end, Function(), Module:run(), ?FILE, ?LINE]).

nested(Map) ->
    try
        receive {size, Size} -> Size > 0 andalso stock:checked(Map#{size => Size}) end
    after
        ok
    end.

-spec repeats(_) -> integer().
repeats(1) -> one;
repeats(2) -> two;
repeats(_) -> many.

missing() -> nowhere:run().
