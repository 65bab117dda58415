%% A drill that does not apply is meant to be skipped, but the pattern for its stack frame is one element short.
%% Witness: sluice:run(#{level => 1}, {{sluice, on_flood}, [drizzle]})
%% Fails with: function_clause
-module(sluice).
-export([run/2, on_flood/2]).

run(Gates, Drill) ->
    {Module, Name} =
        case Drill of
            {{M, F}, _} -> {M, F};
            _ -> {'_', '_'}
        end,
    case catch perform(Gates, Drill) of
        {'EXIT', {function_clause, [{Module, Name, _} | _]}} -> Gates; % fault
        %+ {'EXIT', {function_clause, [{Module, Name, _, _} | _]}} -> Gates;
        {'EXIT', Why} -> throw({drill_failed, Drill, Why});
        Changed -> Changed
    end.

perform(Gates, {{Module, Name}, Facts}) ->
    Arity = length(Facts) + 1,
    perform(Gates, {fun Module:Name/Arity, Facts});
perform(Gates, {Step, Facts}) when is_function(Step) ->
    apply(Step, [Gates | Facts]).

on_flood(Gates, {flood, Level}) -> Gates#{level => Level}.
