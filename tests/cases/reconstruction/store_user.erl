%% A call on a variable is checked against each module that the variable may hold.
-module(store_user).
-compile([export_all, nowarn_export_all]).

-type store() :: store_memory | store_partial.

pick(memory) -> store_memory;
pick(_) -> store_partial.

ok_unknown(Module) -> Module:anything(1) + 1.

-spec ok_any_module(module()) -> integer().
ok_any_module(Module) -> Module:anything(1).

ok_one() -> Module = store_memory, Module:scale(1) + 1.

bad_argument() -> Module = store_memory, Module:scale(one). % expect: bad-argument

bad_undefined() -> Module = store_memory, Module:drop(). % expect: undefined-function

-spec bad_not_a_module(integer()) -> term().
bad_not_a_module(Module) -> Module:name(). % expect: bad-call

-spec ok_both(store()) -> number().
ok_both(Module) -> Module:scale(1).

-spec bad_argument_for_both(store()) -> number().
bad_argument_for_both(Module) -> Module:scale(one). % expect: bad-argument

-spec risky_argument_for_one(store()) -> number().
risky_argument_for_one(Module) -> Module:scale(1.5). % expect gradual: bad-argument

-spec bad_result_of_both(store()) -> number().
bad_result_of_both(Module) -> Module:name() + 1. % expect: bad-argument

-spec risky_undefined_in_one(store()) -> integer().
risky_undefined_in_one(Module) -> Module:count(#{}). % expect gradual: undefined-function

-spec ok_optional(store()) -> term().
ok_optional(Module) ->
    case erlang:function_exported(Module, close, 1) of
        true -> Module:close(open);
        false -> ok
    end.

ok_picked(Kind) -> (pick(Kind)):count(#{}).

bad_picked(Kind) -> (pick(Kind)):drop(). % expect: undefined-function

ok_each() -> [Module:open() || Module <- [store_memory, store_partial]].

bad_apply() -> apply(store_memory, scale, [one]). % expect: bad-argument
