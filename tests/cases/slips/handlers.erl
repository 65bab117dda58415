%% A handler excuses only the errors that it takes.
-module(handlers).
-export([
    bad_other_error/1, loose_that_error/1, bad_no_clause/0, bad_arity_in_catch/1, loose_newer_arity/1,
    bad_asks_of_another/2, ok_asks_of_it/1, bad_only_translated/1
]).

bad_other_error(Name) when is_atom(Name) ->
    try Name + 1 catch error:badarg -> 0 end. % expect: bad-argument

loose_that_error(Name) when is_atom(Name) ->
    try Name + 1 catch error:badarith -> 0 end. % expect gradual: bad-argument

bad_no_clause() ->
    try first(nothing) catch error:badarg -> none end. % expect: bad-argument

first([Item | _]) -> Item.

bad_arity_in_catch(Device) ->
    try file:close(Device, []) catch _:_ -> ok end. % expect: undefined-function

loose_newer_arity(Device) ->
    try file:close(Device, []) % expect gradual: undefined-function
    catch _:_ -> file:close(Device)
    end.

bad_asks_of_another(Module, Items) ->
    {code:ensure_loaded(Module), lists:reverse(Items, [], [])}. % expect: undefined-function

ok_asks_of_it(Items) ->
    erlang:function_exported(lists, reverse, 3) andalso lists:reverse(Items, [], []).

bad_only_translated(Name) when is_atom(Name) ->
    try Name + 1 catch error:_ -> error({not_a_number, Name}) end. % expect: bad-argument
