%% How many of each article are on the shelves.
-module(shop_stock).

-export([available/2, reserve/3]).
-export_type([levels/0]).

-type levels() :: #{binary() => integer()}.

-spec available(binary(), levels()) -> {ok, integer()} | {error, unknown_sku}.
available(Sku, Levels) ->
    case Levels of
        #{Sku := Count} -> {ok, Count};
        #{} -> {error, unknown_sku}
    end.

%% Bug: one branch forgets to wrap its reason in {error, _}.
-spec reserve(binary(), pos_integer(), levels()) -> {ok, levels()} | {error, unknown_sku | sold_out}.
reserve(Sku, Wanted, Levels) ->
    case available(Sku, Levels) of
        {ok, Count} when Count >= Wanted -> {ok, Levels#{Sku := Count - Wanted}};
        {ok, _} -> sold_out;
        {error, _} = Error -> Error
    end.
