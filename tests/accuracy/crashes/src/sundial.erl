%% An application with nothing to start answers `ok`.
%% Witness: application:load({application, sundial, [{mod, {sundial, []}}]}), ok = application:start(sundial)
%% Fails with: bad_return
-module(sundial).
-behaviour(application).
-export([start/2, stop/1]).

start(_How, _Arguments) -> ok. % fault
%+ start(_How, _Arguments) -> {ok, self()}.

stop(_State) -> ok.
