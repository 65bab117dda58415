%% A helper still passes its options as a list.
%% Witness: pawnshop:stock_take(self())
%% Fails with: badmap
-module(pawnshop).
-export([stock_take/1]).

stock_take(Clerk) -> {pledges(Clerk, #{}), pledges(Clerk, #{metal => gold}, [ticket])}.

pledges(Clerk, Wanted) -> pledges(Clerk, Wanted, []).

pledges(Clerk, Wanted, Columns) ->
    pawnshop_ledger:search(Clerk, Wanted, [{columns, Columns}]). % fault
    %+ pawnshop_ledger:search(Clerk, Wanted, #{columns => Columns}).
