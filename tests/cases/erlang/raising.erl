%% Exceptions: raised on purpose, caught, and used as an early return.
-module(raising).

-export([
    bad_explain_failure/1, ok_first_overdrawn/1, ok_missing_setting/1, ok_required_port/1,
    ok_with_cleanup/1, loose_note_and_reraise/1, loose_rejects_atoms/1, loose_number_or_text/1
]).

%% The handler itself fails, and nothing catches that.
%% Witness: bad_explain_failure(<<"x">>) raises badarg.
-spec bad_explain_failure(binary()) -> integer() | string().
bad_explain_failure(Text) ->
    try
        binary_to_integer(Text)
    catch
        Class:_ -> Class ++ " while parsing" % expect: bad-argument
    end.

-spec ok_first_overdrawn([integer()]) -> {found, integer()} | none.
ok_first_overdrawn(Balances) ->
    try
        lists:foreach(fun(B) when B < 0 -> throw({found, B}); (_) -> ok end, Balances),
        none
    catch
        throw:{found, Balance} when is_integer(Balance) -> {found, Balance}
    end.

-spec ok_missing_setting(atom()) -> no_return().
ok_missing_setting(Key) ->
    erlang:error({missing_setting, Key}).

-spec ok_required_port(integer() | undefined) -> integer().
ok_required_port(undefined) -> ok_missing_setting(port);
ok_required_port(Port) -> Port.

-spec ok_with_cleanup(fun(() -> Result)) -> Result.
ok_with_cleanup(Work) ->
    put(busy, true),
    try
        Work()
    after
        erase(busy)
    end.

%% Raising again with a caught class and stack never returns.
-spec loose_note_and_reraise(binary()) -> integer().
loose_note_and_reraise(Text) -> % allow gradual
    try
        binary_to_integer(Text)
    catch
        Class:Reason:Stack ->
            put(last_failure, Reason),
            erlang:raise(Class, Reason, Stack)
    end.

%% The failure is the point of the call.
-spec loose_rejects_atoms(atom()) -> boolean().
loose_rejects_atoms(Name) -> % allow gradual
    try binary_to_list(Name) of
        _ -> false
    catch
        error:badarg -> true
    end.

-spec loose_number_or_text(string()) -> integer() | string().
loose_number_or_text(Text) -> % allow gradual
    case catch list_to_integer(Text) of
        {'EXIT', _} -> Text;
        Number -> Number
    end.
