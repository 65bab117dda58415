%% Strings in patterns, which types know only by their size.
-module(strings).
-export([bad_size/1, bad_key/1, bad_comparison/1]).

bad_size(Flag) ->
    case answer(Flag) of
        <<"yes">> -> 1;
        <<"none">> -> 0; % expect: dead-clause
        _ -> 2
    end.

answer(true) -> <<"yes">>;
answer(false) -> <<"no">>.

bad_key(Code) ->
    case #{code => Code} of
        #{<<"code">> := Text} -> Text; % expect: dead-clause
        #{code := Atom} -> Atom
    end.

bad_comparison(Flag) ->
    answer(Flag) =:= <<>>. % expect: bad-comparison
