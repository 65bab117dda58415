%% A macro appends to its scope, and is given one name where it takes a list.
%% Witness: pottery:on_order({}, {order, "house"}, apprentice)
%% Fails with: badarg
-module(pottery).
-export([on_order/3]).

-define(RECIPE(Name, Scope, Otherwise), recipe({?MODULE, Name}, Scope ++ [node()], Otherwise)).

on_order(Before, After, Potter) ->
    case {Before, After} of
        {{}, {order, Glaze}} -> {mix, glaze(Glaze, Potter)};
        _ -> ok
    end.

glaze([First | _] = Parts, _) when is_atom(First); is_tuple(First) -> Parts;
glaze(Name, Potter) -> ?RECIPE(Name, Potter, [{ash, 1}]). % fault
%+ glaze(Name, Potter) -> ?RECIPE(Name, [Potter], [{ash, 1}]).

recipe(Key, Scope, Otherwise) when is_list(Scope) -> persistent_term:get([Key | Scope], Otherwise).
