-module(worded).
-export([one/0, sized/1, order/0, covered/1, repeated/2, private/0, bare/0, wide/0]).
-type id() :: integer().
-type mode() :: read | write.
-record(pool, {size :: id(), mode :: mode()}).

-spec one() -> atom().
one() -> [<<"some text">>].
%% message: by its spec, the result of one/0 must be atom(), but is [binary()]

sized(Flag) ->
    case case Flag of true -> <<"yes">>; false -> <<"no">> end of
        <<"none">> -> 0;
        _ -> 1
    end.
%% pattern: binary() of 4 bytes
%% given: binary() of 2 or 3 bytes

order() -> #pool{size = 1, mode = append}.
%% expected: mode(), which is read | write

covered(Value) when is_boolean(Value) ->
    case Value of
        true -> 1;
        false -> 0;
        _ -> 2
    end.
%% taken by: the clauses on lines 24, 25

repeated(_, {a, _}) -> 1;
repeated(_, {b, _}) -> 2;
repeated(_, {a, 1}) -> 3.
%% pattern: (_, {a, 1})
%% taken by: the clause on line 30

private() -> walk(self(), {left, 1}).

walk(_, {left, _}) -> 1;
walk(_, {left, _, _}) -> 2.
%% differs: argument 2 has 2 elements, not 3
%% note: walk/2 is private, and this holds for all that it is called with, on line 36

-spec bare() -> mode.
bare() -> read.
%% note: mode is an atom here, not the type mode()

-spec wide() -> {reply, id(), mode(), [binary()]} | {stop, normal | shutdown, id()} | {error, badarg | closed | timeout}
              | {next, #{alpha := id(), beta := id(), gamma := [{atom(), binary()}]}}.
wide() -> {next, #{alpha => 1, beta => 2, gamma => [{name, 3}]}}.
%% expected: {next, #{gamma := [{name, binary()}], ...}} | ...
%% message: by its spec, the result of wide/0 has the wrong type: the value for name of key gamma of element 2 is 3, not binary()

compared_with(Language, Rows) when Language =/= en ->
    case lists:keyfind(en, 1, Rows) of
        {Language, Text} -> Text;
%% note: Language is bound already, so the pattern compares with it; this is the result of lists:keyfind/3
        false -> <<>>
    end.

rendered(Render, Fields) -> Render(Fields).
-spec button(#{label := binary(), size := integer()}) -> ok.
button(_) -> ok.
through_a_helper() -> rendered(fun button/1, #{label => <<"Go">>}).
%% differs: on its line 60, element 1 lacks the key size
