%% A fold's accumulator comes back, whatever the variables of its spec suggest.
-module(fold_counts).
-export([ok_counts/1]).

ok_counts(Given) ->
    2 = array:sparse_foldl(fun(_, _, Count) -> Count + 1 end, 0, Given(array)),
    2 = array:foldr(fun(_, _, Count) -> Count + 1 end, 0, Given(array)),
    2 = dict:fold(fun(_, _, Count) -> Count + 1 end, 0, Given(dict)),
    2 = orddict:fold(fun(_, _, Count) -> Count + 1 end, 0, Given(orddict)),
    2 = sets:fold(fun(_, Count) -> Count + 1 end, 0, Given(set)),
    2 = gb_sets:fold(fun(_, Count) -> Count + 1 end, 0, Given(gb_set)),
    2 = ordsets:fold(fun(_, Count) -> Count + 1 end, 0, Given(ordset)),
    2 = queue:fold(fun(_, Count) -> Count + 1 end, 0, Given(queue)),
    2 = ets:foldl(fun(_, Count) -> Count + 1 end, 0, Given(table)),
    2 = dets:foldl(fun(_, Count) -> Count + 1 end, 0, Given(file)),
    2 = mnesia:foldl(fun(_, Count) -> Count + 1 end, 0, Given(table)),
    2 = filelib:fold_files(".", ".*", false, fun(_, Count) -> Count + 1 end, 0).
