%% hook_loader compiles this module anew, so its results say nothing.
-module(hooks).
-export([run/2]).

run(_Hook, _Arguments) -> {error, no_hook}.
