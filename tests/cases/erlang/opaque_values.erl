%% Opaque types, inside and outside the module that owns them.
-module(opaque_values).

-export([
    bad_backlog/1, ok_spend/2, ok_next_job/1, ok_count_members/1
]).
-export_type([budget/0]).

-opaque budget() :: {budget, integer()}.

%% Witness: bad_backlog(queue:new()) raises badarg.
-spec bad_backlog(queue:queue(binary())) -> integer().
bad_backlog(Jobs) ->
    length(Jobs). % expect: bad-argument

-spec ok_spend(budget(), integer()) -> {ok, budget()} | exhausted.
ok_spend({budget, Left}, Cost) when Cost =< Left -> {ok, {budget, Left - Cost}};
ok_spend({budget, _}, _Cost) -> exhausted.

-spec ok_next_job(queue:queue(binary())) -> {binary(), queue:queue(binary())} | idle.
ok_next_job(Jobs) ->
    case queue:out(Jobs) of
        {{value, Job}, Rest} -> {Job, Rest};
        {empty, _} -> idle
    end.

-spec ok_count_members(gb_sets:set(atom()) | undefined) -> integer().
ok_count_members(undefined) -> 0;
ok_count_members(Members) -> gb_sets:size(Members).
