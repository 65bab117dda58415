%% A spec with several clauses is an intersection of arrows, however many clauses the function has.
-module(arrows).
-compile([export_all, nowarn_export_all]).

%% ok_recode(7) returns <<"7">>
%% ok_recode(<<"abc">>) returns 3
-spec ok_recode(integer()) -> binary(); (binary()) -> integer().
ok_recode(X) ->
    case is_integer(X) of
        true -> integer_to_binary(X);
        false -> byte_size(X)
    end.

%% bad_recode(7) returns 7; the first arrow promises a binary
-spec bad_recode(integer()) -> binary(); (binary()) -> integer().
bad_recode(X) ->
    case is_integer(X) of
        true -> X; % expect: bad-return
        false -> byte_size(X)
    end.

%% ok_arrow_chosen(<<"abc">>) returns 4
-spec ok_arrow_chosen(binary()) -> integer().
ok_arrow_chosen(Text) -> ok_recode(Text) + 1.

%% bad_arrow_chosen(7) raises badarith
-spec bad_arrow_chosen(integer()) -> integer().
bad_arrow_chosen(N) -> ok_recode(N) + 1. % expect: bad-argument

%% risky_both_arrows(7) raises badarith
-spec risky_both_arrows(integer() | binary()) -> integer().
risky_both_arrows(X) -> ok_recode(X) + 1. % expect gradual: bad-argument
