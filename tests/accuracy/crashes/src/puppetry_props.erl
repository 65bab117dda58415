-module(puppetry_props).
-export([lines/0]).

lines() -> ["A drum rolls."].
