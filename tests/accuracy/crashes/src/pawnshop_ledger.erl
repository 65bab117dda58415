-module(pawnshop_ledger).
-export([search/3]).

-spec search(pid(), map(), map()) -> reference().
search(Clerk, Wanted, Options) ->
    Slip = make_ref(),
    Clerk ! {search, Slip, Wanted, maps:get(columns, Options, []), maps:get(from, Options, 0)},
    Slip.
