%% The names given on the left of a comparison are lost before a later part reads one.
%% Witness: abacus:reckon({either, {same, {name, x, {beads, 1}}, {beads, 2}}, {recall, x}})
%% Fails with: badkey
-module(abacus).
-export([reckon/1]).

-record(slate, {names = #{} :: #{atom() => integer()}}).
-type sum() :: {beads, integer()} | {recall, atom()} | {name, atom(), sum()} | {same | either, sum(), sum()}.

-spec reckon(sum()) -> integer().
reckon(Sum) -> element(1, reckon(Sum, #slate{})).

-spec reckon(sum(), #slate{}) -> {integer(), #slate{}}.
reckon({beads, Count}, Slate) ->
    {Count, Slate};
reckon({recall, Name}, Slate) ->
    {maps:get(Name, Slate#slate.names), Slate};
reckon({name, Name, Sum}, Slate) ->
    {Value, #slate{names = Names}} = reckon(Sum, Slate),
    {Value, #slate{names = Names#{Name => Value}}};
reckon({same, Left, Right}, Slate) ->
    {First, _} = reckon(Left, Slate), % fault
    {Second, Last} = reckon(Right, Slate), % fault
    %+ {First, Next} = reckon(Left, Slate),
    %+ {Second, Last} = reckon(Right, Next),
    {1 - min(1, abs(First - Second)), Last};
reckon({either, Left, Right}, Slate) ->
    case reckon(Left, Slate) of
        {0, Next} -> reckon(Right, Next);
        Settled -> Settled
    end.
