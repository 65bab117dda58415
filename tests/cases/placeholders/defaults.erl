%% As hollow as hooks, but nothing passes its name around.
-module(defaults).
-export([lookup/1]).

lookup(_Key) -> undefined.
