-module(hook_loader).
-export([install/1, ok_login/1, bad_lookup/1, bad_tier/1, pricer/0]).

install(Functions) ->
    {ok, Module, Binary} = compile:forms([{attribute, erl_anno:new(1), module, hooks} | Functions]),
    code:load_binary(Module, "", Binary).

pricer() -> pricing.

ok_login(User) -> ok = hooks:run(login, [User]).

bad_lookup(Key) -> {ok, _} = defaults:lookup(Key). % expect: no-match; means: fails

bad_tier(Price) -> free = pricing:tier(Price). % expect: no-match; means: fails
