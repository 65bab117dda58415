%% One clause takes any query, but not beside this filter. The bodies show that the empty branch fails.
-module(branch_beside_others).
-export([where/2, fails_when_done/1, works_unfiltered/1, works_if_there/1]).

-spec where(map(), all | {atom(), term()}) -> map().
where(Query, all) -> Query;
where(#{} = Query, {Key, Value}) -> Query#{Key => Value}.

fails_when_done(Page) ->
    Query = case Page of last -> []; _ -> #{} end,
    where(Query, {page, Page}). % expect: bad-argument; means: fails

works_unfiltered(Page) ->
    Query = case Page of last -> []; _ -> #{} end,
    where(Query, all). % expect: bad-argument; means: disagrees with spec branch_beside_others:where/2

%% A name that is tested for is no misspelling, however near to lists:reverse/1.
works_if_there(List) ->
    case erlang:function_exported(lists, reversed, 1) of
        true -> lists:reversed(List);
        false -> lists:reverse(List)
    end.
