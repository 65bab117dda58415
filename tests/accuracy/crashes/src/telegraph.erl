%% A parameter's name is used again for a new value.
%% Witness: telegraph:wire(<<"arriving">>, {harbour, 4})
%% Fails with: badmatch
-module(telegraph).
-export([wire/2]).

-type office() :: {atom(), non_neg_integer()}.
-type terms() :: [{repeats, pos_integer()} | {patience, timeout()}].

-spec wire(binary(), office()) -> {sent, binary()} | term().
wire(Text, Office) -> wire(Text, Office, []).

-spec wire(binary(), office(), terms()) -> {sent, binary()} | term().
wire(_Text, {nowhere, 0}, _) ->
    {error, no_line};
wire(Text, {Town, Line}, Terms) ->
    Repeats = proplists:get_value(repeats, Terms, 2),
    Patience = proplists:get_value(patience, Terms, 900),
    Terms = [{repeats, Repeats}, {patience, Patience}], % fault
    tap(Town, Line, Text, Terms). % fault
    %+ Settled = [{repeats, Repeats}, {patience, Patience}],
    %+ tap(Town, Line, Text, Settled).

tap(Town, Line, Text, Terms) ->
    put({Town, Line}, Terms),
    {sent, Text}.
