%% Thirteen ways a test refines a type, each with a use that follows from it and one that does not.
-module(narrowing).
-compile([export_all, nowarn_export_all]).

-record(cell, {value :: integer() | undefined}).

-beamty("ok_positive: term() -> binary()").
-beamty("sig_bad_positive: term() -> binary()").
-beamty("ok_connective_or: term() -> integer()").
-beamty("sig_bad_connective_or: term() -> integer()").
-beamty("ok_tuple_elements: {term(), term()} -> integer()").
-beamty("sig_bad_tuple_elements: {term(), term()} -> integer()").
-beamty("ok_alias: term() -> integer()").
-beamty("sig_bad_alias: (term(), term()) -> integer()").
-beamty("ok_nesting_condition: (term(), term()) -> integer()").
-beamty("sig_bad_nesting_condition: (term(), term()) -> integer()").
-beamty("ok_merge_with_union: term() -> integer() or map()").
-beamty("sig_bad_merge_with_union: term() -> integer()").
-beamty("whole: (integer() -> true) and (not integer() -> false)").
-beamty("ok_predicate_2way: integer() or map() -> integer()").
-beamty("sig_bad_predicate_2way: integer() or map() -> integer()").
-beamty("even: (integer() -> boolean()) and (not integer() -> false)").
-beamty("ok_predicate_1way: integer() or map() -> integer()").
-beamty("sig_bad_predicate_1way: integer() or map() -> integer()").
-beamty("ok_predicate_checked: (map() or atom() -> true) and (integer() -> false)").
-beamty("sig_bad_predicate_too_wide: (integer() -> true) and (map() or atom() -> false)").
-beamty("sig_bad_predicate_too_narrow: (map() or atom() -> true) and (integer() -> false)").

%% ok_positive(7) returns <<"7">>
ok_positive(X) ->
    if is_integer(X) -> integer_to_binary(X);
       true -> <<>>
    end.

%% sig_bad_positive(7) raises badarg
sig_bad_positive(X) ->
    if is_integer(X) -> atom_to_binary(X); % expect: bad-argument
       true -> <<>>
    end.

%% ok_negative(7) returns 14
-spec ok_negative(binary() | integer()) -> integer().
ok_negative(X) ->
    case is_binary(X) of
        true -> byte_size(X);
        false -> X * 2
    end.

%% risky_negative(none) raises badarith
-spec risky_negative(binary() | integer() | none) -> integer().
risky_negative(X) ->
    case is_binary(X) of
        true -> byte_size(X);
        false -> X * 2 % expect gradual: bad-argument
    end.

%% ok_connective_not(7) returns 14
-spec ok_connective_not(binary() | integer()) -> integer().
ok_connective_not(X) ->
    case not is_binary(X) of
        true -> X * 2;
        false -> 0
    end.

%% bad_connective_not(7) raises badarg
-spec bad_connective_not(binary() | integer()) -> integer().
bad_connective_not(X) ->
    case not is_binary(X) of
        true -> byte_size(X); % expect: bad-argument
        false -> 0
    end.

%% ok_connective_or(<<"ab">>) returns 2
ok_connective_or(X) ->
    case is_binary(X) orelse is_integer(X) of
        true -> ok_negative(X);
        false -> 0
    end.

%% sig_bad_connective_or(<<"ab">>) raises badarith
sig_bad_connective_or(X) ->
    case is_binary(X) orelse is_integer(X) of
        true -> X * 2; % expect: bad-argument
        false -> 0
    end.

%% ok_connective_and(7) returns 14
-spec ok_connective_and(binary() | integer() | atom()) -> integer().
ok_connective_and(X) ->
    case not is_binary(X) andalso not is_atom(X) of
        true -> X * 2;
        false -> 0
    end.

%% bad_connective_and(7) raises badarg
-spec bad_connective_and(binary() | integer() | atom()) -> integer().
bad_connective_and(X) ->
    case not is_binary(X) andalso not is_atom(X) of
        true -> byte_size(X); % expect: bad-argument
        false -> 0
    end.

%% ok_nesting_body(7) returns 14
-spec ok_nesting_body(binary() | integer() | float() | atom()) -> integer().
ok_nesting_body(X) ->
    if is_number(X); is_binary(X) ->
           if is_integer(X) -> X * 2;
              is_float(X) -> trunc(X);
              true -> byte_size(X)
           end;
       true -> 0
    end.

%% bad_nesting_body(1.5) raises badarg
-spec bad_nesting_body(binary() | integer() | float() | atom()) -> integer().
bad_nesting_body(X) ->
    if is_number(X) ->
           if is_integer(X) -> X * 2;
              true -> byte_size(X) % expect: bad-argument
           end;
       true -> 0
    end.

%% ok_struct_fields({cell, 4}) returns 4
-spec ok_struct_fields(#cell{}) -> integer().
ok_struct_fields(C) ->
    case is_integer(C#cell.value) of
        true -> C#cell.value;
        false -> 0
    end.

%% bad_struct_fields({cell, undefined}) returns undefined; not an integer
-spec bad_struct_fields(#cell{}) -> integer().
bad_struct_fields(C) ->
    case is_atom(C#cell.value) of
        true -> C#cell.value; % expect: bad-return
        false -> 0
    end.

%% ok_tuple_elements({3, a}) returns 9
ok_tuple_elements(T) when is_integer(element(1, T)) -> element(1, T) * element(1, T);
ok_tuple_elements(_) -> 0.

%% sig_bad_tuple_elements({3, a}) raises badarith
sig_bad_tuple_elements(T) when is_integer(element(1, T)) -> element(1, T) * element(2, T); % expect: bad-argument
sig_bad_tuple_elements(_) -> 0.

%% ok_tuple_length({2, 3}) returns 6
%% ok_tuple_length({a, b, <<"c">>}) returns 1
-spec ok_tuple_length({integer(), integer()} | {atom(), atom(), binary()}) -> integer().
ok_tuple_length(T) ->
    case tuple_size(T) of
        2 -> element(1, T) * element(2, T);
        _ -> byte_size(element(3, T))
    end.

%% bad_tuple_length({a, b, <<"c">>}) raises badarith
-spec bad_tuple_length({integer(), integer()} | {atom(), atom(), binary()}) -> integer().
bad_tuple_length(T) ->
    case tuple_size(T) of
        2 -> element(1, T) * element(2, T);
        _ -> element(1, T) * 2 % expect: bad-argument
    end.

%% ok_alias(<<"ab">>) returns 2
ok_alias(X) ->
    Text = is_binary(X),
    case Text of
        true -> byte_size(X);
        false -> 0
    end.

%% sig_bad_alias(a, <<"ab">>) raises badarg
sig_bad_alias(X, Y) ->
    Text = is_binary(Y),
    case Text of
        true -> byte_size(X); % expect: bad-argument
        false -> 0
    end.

%% ok_nesting_condition(2, #{a => 1}) returns 3
ok_nesting_condition(X, Y) ->
    case (if is_integer(X) -> is_map(Y); true -> false end) of
        true -> X + map_size(Y);
        false -> 0
    end.

%% sig_bad_nesting_condition(a, #{a => 1}) raises badarith
sig_bad_nesting_condition(X, Y) ->
    case (if is_integer(X) -> is_map(Y); true -> is_map(Y) end) of
        true -> X + map_size(Y); % expect: bad-argument
        false -> 0
    end.

%% ok_merge_with_union(#{}) returns #{}
%% ok_merge_with_union(4) returns 4
ok_merge_with_union(X) ->
    if is_integer(X) -> whole;
       is_map(X) -> keyed;
       true -> throw(unsupported)
    end,
    X.

%% sig_bad_merge_with_union(#{}) raises badarith
sig_bad_merge_with_union(X) ->
    if is_integer(X) -> whole;
       is_map(X) -> keyed;
       true -> throw(unsupported)
    end,
    X + 1. % expect: bad-argument

whole(X) -> is_integer(X).

%% ok_predicate_2way(4) returns 5
%% ok_predicate_2way(#{}) returns 0
ok_predicate_2way(X) ->
    case whole(X) of
        true -> X + 1;
        false -> map_size(X)
    end.

%% sig_bad_predicate_2way(4) raises badmap
sig_bad_predicate_2way(X) ->
    case whole(X) of
        true -> map_size(X); % expect: bad-argument
        false -> 0
    end.

even(X) -> is_integer(X) andalso X rem 2 =:= 0.

%% ok_predicate_1way(4) returns 2
%% ok_predicate_1way(#{}) returns 0
ok_predicate_1way(X) ->
    case even(X) of
        true -> X div 2;
        false -> 0
    end.

%% sig_bad_predicate_1way(3) raises badmap
sig_bad_predicate_1way(X) ->
    case even(X) of
        true -> X div 2;
        false -> map_size(X) % expect: bad-argument
    end.

%% ok_predicate_checked(a) returns true
%% ok_predicate_checked(1) returns false
ok_predicate_checked(X) -> not whole(X).

%% sig_bad_predicate_too_wide(a) returns true; the second arrow promises false
sig_bad_predicate_too_wide(X) -> is_integer(X) orelse is_atom(X). % expect: bad-return

%% sig_bad_predicate_too_narrow(a) returns false; the first arrow promises true
sig_bad_predicate_too_narrow(X) -> is_map(X). % expect: bad-return
