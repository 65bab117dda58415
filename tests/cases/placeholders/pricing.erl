%% Its name is passed around, but it does work of its own.
-module(pricing).
-export([tier/1]).

tier(Price) when Price < 10 -> cheap;
tier(_) -> dear.
