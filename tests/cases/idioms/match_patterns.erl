%% A match pattern may pass through functions whose specs speak of the real record.
-module(match_patterns).
-export([named/1, find/1, count/1, ok_any_name/0, bad_name/0, bad_other_function/0]).

-record(resource, {kind :: atom(), name :: binary()}).

-spec named(Name) -> {resource, queue, Name}.
named(Name) -> {resource, queue, Name}.

-spec find(#resource{}) -> list().
find(Resource) -> ets:match_object(resources, Resource).

-spec count({size, term()}) -> term().
count({size, Size}) -> Size.

ok_any_name() -> find(named('_')).

bad_name() -> find(named(jobs)). % expect: bad-argument

bad_other_function() -> count(named('_')). % expect: bad-argument
