%% Types carried through the standard library.
-module(library_calls).
-compile([export_all, nowarn_export_all]).

-record(user, {id :: pos_integer(), name :: binary(), roles = [] :: [atom()], boss :: #user{} | undefined}).
-type config() :: #{host := binary(), port := 1..65535, tls => boolean()}.

-spec bad_proplist_value([{atom(), integer()}]) -> binary().
bad_proplist_value(Options) -> <<"n=", (proplists:get_value(size, Options, 0))/binary>>. % expect: bad-segment

-spec ok_proplist_default([{atom(), integer()}]) -> integer().
ok_proplist_default(Options) -> proplists:get_value(size, Options, 0) + 1.

-spec bad_find_unwrapped(#{atom() => integer()}) -> integer().
bad_find_unwrapped(Counts) -> maps:find(a, Counts) + 1. % expect: bad-argument

-spec bad_keyfind_undefined([{atom(), integer()}]) -> integer().
bad_keyfind_undefined(Pairs) ->
    case lists:keyfind(a, 1, Pairs) of % expect gradual: non-exhaustive
        {_, Value} -> Value;
        undefined -> 0 % expect: dead-clause
    end.

-spec bad_fold_over_map(#{atom() => binary()}) -> integer().
bad_fold_over_map(Names) -> maps:fold(fun(_Key, Name, Sum) -> Sum + Name end, 0, Names). % expect: bad-argument

-spec ok_fold_over_map(#{atom() => binary()}) -> integer().
ok_fold_over_map(Names) -> maps:fold(fun(_Key, Name, Sum) -> Sum + byte_size(Name) end, 0, Names).

-spec ok_map_values(config()) -> #{host := binary(), port := integer(), tls => boolean()}.
ok_map_values(Config) -> maps:update_with(port, fun(Port) -> Port + 1 end, Config).

-spec bad_update_with(config()) -> config().
bad_update_with(Config) -> maps:update_with(host, fun(Host) -> Host + 1 end, Config). % expect: bad-argument

-spec bad_with_drops_key(config()) -> config().
bad_with_drops_key(Config) -> maps:with([host], Config). % expect: bad-return

-spec bad_merge_overrides(config()) -> config().
bad_merge_overrides(Config) -> maps:merge(Config, #{port => "80"}). % expect: bad-return

-spec ok_from_list([{binary(), integer()}]) -> #{binary() => integer()}.
ok_from_list(Pairs) -> maps:from_list(Pairs).

-spec risky_keys(#{atom() | binary() => integer()}) -> [string()].
risky_keys(Counts) -> [atom_to_list(Key) || Key <- maps:keys(Counts)]. % expect gradual: bad-argument

-spec bad_zip_pairs([atom(), ...], [integer(), ...]) -> [integer()].
bad_zip_pairs(Names, Counts) -> [Name + Count || {Name, Count} <- lists:zip(Names, Counts)]. % expect: bad-argument

-spec bad_nth_order([atom()]) -> atom().
bad_nth_order(Names) -> lists:nth(Names, 1). % expect: bad-argument

-spec bad_member_order([atom()]) -> boolean().
bad_member_order(Names) -> lists:member(Names, admin). % expect: bad-argument

-spec bad_seq_elements() -> [binary()].
bad_seq_elements() -> [<<Index/binary>> || Index <- lists:seq(1, 3)]. % expect: bad-segment

-spec bad_split_result(binary()) -> binary().
bad_split_result(Line) ->
    {Key, _} = binary:split(Line, <<"=">>), % expect: no-match
    Key.

-spec bad_sort_by_number([integer(), ...]) -> [integer()].
bad_sort_by_number(Numbers) -> lists:sort(fun(Left, Right) -> Left - Right end, Numbers). % expect: bad-argument

-spec ok_filtermap([binary() | undefined]) -> [integer()].
ok_filtermap(Values) ->
    lists:filtermap(fun(undefined) -> false; (Text) -> {true, byte_size(Text)} end, Values).

-spec bad_flatmap_element([integer(), ...]) -> [integer()].
bad_flatmap_element(Numbers) -> lists:flatmap(fun(Number) -> Number * 2 end, Numbers). % expect: bad-argument

-spec ok_mapfold([integer()]) -> {[binary()], integer()}.
ok_mapfold(Numbers) -> lists:mapfoldl(fun(N, Sum) -> {integer_to_binary(N), Sum + N} end, 0, Numbers).

-spec ok_fold_builds_list([#user{}]) -> [binary()].
ok_fold_builds_list(Users) -> lists:foldl(fun(#user{name = Name}, Names) -> [Name | Names] end, [], Users).

-spec ok_fold_builds_map([#user{}]) -> #{pos_integer() => #user{}}.
ok_fold_builds_map(Users) -> lists:foldl(fun(User, ById) -> ById#{User#user.id => User} end, #{}, Users).

-spec risky_fold_builds_map([#user{}]) -> #{pos_integer() => #user{}}.
risky_fold_builds_map(Users) -> lists:foldl(fun(User, ById) -> ById#{User#user.id => User#user.boss} end, #{}, Users). % expect gradual: bad-return

-spec risky_fold_builds_list([#user{}]) -> [#user{}].
risky_fold_builds_list(Users) -> lists:foldl(fun(#user{boss = Boss}, Bosses) -> [Boss | Bosses] end, [], Users). % expect gradual: bad-return

-spec risky_fold_sum([number()]) -> integer().
risky_fold_sum(Numbers) -> lists:foldl(fun(Number, Sum) -> Sum + Number end, 0, Numbers). % expect gradual: bad-return

-spec ok_fold_pair([integer()]) -> {[integer()], integer()}.
ok_fold_pair(Numbers) -> lists:foldl(fun(N, {Seen, Sum}) -> {[N | Seen], Sum + N} end, {[], 0}, Numbers).

-spec risky_boss_name(#user{}) -> binary().
risky_boss_name(User) -> (User#user.boss)#user.name. % expect gradual: bad-argument

-spec ok_boss_name(#user{}) -> binary().
ok_boss_name(#user{boss = undefined, name = Name}) -> Name;
ok_boss_name(#user{boss = Boss}) -> ok_boss_name(Boss).

-spec bad_role_string(#user{}) -> #user{}.
bad_role_string(User) -> User#user{roles = ["admin" | User#user.roles]}. % expect: bad-field

-spec bad_sets_of_list([atom()]) -> boolean().
bad_sets_of_list(Names) -> sets:is_element(admin, Names). % expect: bad-argument

-spec bad_queue_item(queue:queue(atom())) -> integer().
bad_queue_item(Queue) -> queue:get(Queue) + 1. % expect: bad-argument

-spec bad_tree_value(gb_trees:tree(atom(), binary())) -> integer().
bad_tree_value(Tree) -> gb_trees:get(a, Tree) + 1. % expect: bad-argument

-spec bad_read_file_unwrapped(string()) -> integer().
bad_read_file_unwrapped(Path) -> byte_size(file:read_file(Path)). % expect: bad-argument

-spec risky_getenv() -> integer().
risky_getenv() -> list_to_integer(os:getenv("PORT")). % expect gradual: bad-argument

-spec bad_get_env_shape() -> integer().
bad_get_env_shape() -> application:get_env(shop, port) + 1. % expect: bad-argument

-spec bad_sleep_float(integer()) -> ok.
bad_sleep_float(Seconds) -> timer:sleep(Seconds / 2). % expect: bad-argument

-spec bad_format_without_list(integer()) -> ok.
bad_format_without_list(Count) -> io:format("~p~n", Count). % expect: bad-argument

-spec bad_send_to_string(string()) -> ping.
bad_send_to_string(Name) -> Name ! ping. % expect: bad-argument

-spec bad_spawn_arity() -> pid().
bad_spawn_arity() -> spawn(fun(Start) -> Start end). % expect: bad-argument

-spec bad_compare_kinds(binary()) -> boolean().
bad_compare_kinds(Method) -> Method =:= "GET". % expect: bad-comparison

-spec bad_lookup_is_list(ets:table()) -> integer().
bad_lookup_is_list(Table) ->
    {_, Count} = ets:lookup(Table, hits), % expect: no-match
    Count.

-spec bad_setelement({atom(), integer()}) -> {atom(), integer()}.
bad_setelement(Pair) -> setelement(2, Pair, none). % expect: bad-return

-spec bad_hd_of_empty() -> term().
bad_hd_of_empty() -> hd([]). % expect: bad-argument

-spec bad_not_of_integer(integer()) -> boolean().
bad_not_of_integer(Flag) -> not Flag. % expect: bad-argument

-spec bad_andalso_of_list([atom()]) -> boolean().
bad_andalso_of_list(Names) -> Names andalso true. % expect: bad-argument

-spec bad_join_binaries(binary(), binary()) -> string().
bad_join_binaries(Left, Right) -> string:join([Left, Right], 44). % expect: bad-argument

-spec ok_range_arithmetic(0..9) -> 1..10.
ok_range_arithmetic(Digit) -> Digit + 1.

-spec bad_range_arithmetic(0..9) -> 0..9.
bad_range_arithmetic(Digit) -> Digit + 10. % expect: bad-return

-spec risky_range_arithmetic(non_neg_integer()) -> non_neg_integer().
risky_range_arithmetic(Count) -> Count - 1. % expect gradual: bad-return

-spec ok_guarded_decrement(non_neg_integer()) -> non_neg_integer().
ok_guarded_decrement(Count) when Count > 0 -> Count - 1;
ok_guarded_decrement(_) -> 0.

-spec ok_clamp(integer()) -> 0..100.
ok_clamp(Value) -> max(0, min(100, Value)).

-spec ok_length_is_natural([a]) -> non_neg_integer().
ok_length_is_natural(Items) -> length(Items) * 2 + 1.

-spec ok_nonempty_by_length([integer()]) -> integer().
ok_nonempty_by_length(Items) when length(Items) > 0 -> hd(Items);
ok_nonempty_by_length(_) -> 0.

-spec ok_nonempty_by_comparison([integer()]) -> integer().
ok_nonempty_by_comparison(Items) ->
    case Items =/= [] of
        true -> lists:max(Items);
        false -> 0
    end.

-spec ok_key_tested(#{port => integer()}) -> integer().
ok_key_tested(Options) ->
    case maps:is_key(port, Options) of
        true -> #{port := Port} = Options, Port;
        false -> 0
    end.

-spec ok_member_narrows(a | b | c) -> a | b | none.
ok_member_narrows(Letter) ->
    case lists:member(Letter, [a, b]) of
        true -> Letter;
        false -> none
    end.

-spec ok_destructured_tag({ok, integer()} | {error, binary()}) -> integer().
ok_destructured_tag(Result) ->
    {Tag, Value} = Result,
    case Tag of
        ok -> Value;
        error -> byte_size(Value)
    end.

-spec ok_rebuilt_pair({int, integer()} | {text, binary()}) -> {int, integer()} | {text, binary()}.
ok_rebuilt_pair({_, _} = Pair) -> Pair.

-spec ok_string_clauses(string()) -> boolean().
ok_string_clauses("yes") -> true;
ok_string_clauses("no" ++ _) -> false;
ok_string_clauses(_) -> false.

bad_repeated_binary(<<"GET">>) -> read;
bad_repeated_binary(<<"PUT">>) -> write;
bad_repeated_binary(<<"GET">>) -> fetch; % expect: dead-clause
bad_repeated_binary(_) -> other.

bad_repeated_float(1.5) -> one;
bad_repeated_float(1.5) -> two; % expect: dead-clause
bad_repeated_float(_) -> other.

bad_own_private_remote() -> lists:foldl_1(a, b, c). % expect: undefined-function

-spec ok_reverse_accumulator([integer()]) -> [binary()].
ok_reverse_accumulator(Numbers) -> to_texts(Numbers, []).

to_texts([], Texts) -> lists:reverse(Texts);
to_texts([Number | Rest], Texts) -> to_texts(Rest, [integer_to_binary(Number) | Texts]).

-spec bad_accumulator_result([integer()]) -> binary().
bad_accumulator_result(Numbers) -> to_texts(Numbers, []). % expect: bad-return

-spec ok_apply_literal() -> integer().
ok_apply_literal() -> apply(fun(Left, Right) -> Left + Right end, [1, 2]).

-spec bad_apply_arity() -> integer().
bad_apply_arity() -> apply(fun(Left, Right) -> Left + Right end, [1]). % expect: bad-argument

-spec bad_stored_fun() -> integer().
bad_stored_fun() ->
    Double = fun(Number) -> Number * 2 end,
    Double(two). % expect: bad-argument

-spec bad_stored_fun_in_map([binary(), ...]) -> [integer()].
bad_stored_fun_in_map(Names) ->
    Double = fun(Number) -> Number * 2 end,
    lists:map(Double, Names). % expect: bad-argument

-spec bad_branch_inside_tuple(boolean()) -> {ok, integer()}.
bad_branch_inside_tuple(Known) -> {ok, case Known of true -> 1; false -> unknown end}. % expect: bad-return

-spec bad_throw_only_handler(atom()) -> integer().
bad_throw_only_handler(Name) ->
    try Name + 1 catch throw:stop -> 0 end. % expect: bad-argument

-spec bad_after_does_not_handle(atom()) -> integer().
bad_after_does_not_handle(Name) ->
    try Name + 1 after ok end. % expect: bad-argument

-spec bad_unicode_unchecked(binary()) -> integer().
bad_unicode_unchecked(Text) -> unicode:characters_to_list(Text) + 1. % expect: bad-argument

-spec ok_binary_parts(binary()) -> {byte(), binary()} | empty.
ok_binary_parts(<<>>) -> empty;
ok_binary_parts(<<First, Rest/binary>>) -> {First, Rest}.

-spec risky_binary_parts(binary()) -> byte().
risky_binary_parts(<<First, _/binary>>) -> First. % expect gradual: non-exhaustive

-spec bad_bits_are_no_binary() -> binary().
bad_bits_are_no_binary() -> <<1:3>>. % expect: bad-return
