%% A remark about a whole file has `none` for its line, as the type says.
%% Witness: proofreader:marks(<<"no_such_manuscript.erl">>)
%% Fails with: badarith
-module(proofreader).
-export([marks/1]).

-type remark() :: {erl_anno:line() | none, module(), any()}.
-type mark() :: #{row := integer(), text := binary(), weight := integer()}.

-spec marks(binary()) -> [mark()].
marks(Path) ->
    case compile:file(binary_to_list(Path), [return_warnings, return_errors, {error_location, line}]) of
        {ok, _, Doubts} -> marks(Doubts, 2);
        {error, Mistakes, Doubts} -> marks(Doubts, 2) ++ marks(Mistakes, 1)
    end.

-spec marks([{file:filename(), [remark()]}], 1..2) -> [mark()].
marks(Files, Weight) ->
    lists:flatten([[mark(Line, Author, What, Weight) || {Line, Author, What} <- Remarks] || {_, Remarks} <- Files]).

-spec mark(integer(), module(), string(), integer()) -> mark(). % fault
%+ -spec mark(integer() | none, module(), any(), integer()) -> mark().
%+ mark(none, Author, What, Weight) ->
%+     mark(1, Author, What, Weight);
mark(Line, Author, What, Weight) ->
    #{row => Line - 1, text => list_to_binary(lists:flatten(Author:format_error(What))), weight => Weight}.
