%% Declared field types of tuple records.
-module(record_fields).

-export([
    bad_open_account/1, bad_anonymise/1, bad_invoice_id/1, bad_discount_all/1,
    risky_closed_for/2, ok_closed_for/2, loose_find_invoice/2
]).

-record(account, {id :: integer(), owner :: binary(), closed_at :: integer() | undefined}).
-record(invoice, {id :: integer(), cents = 0 :: integer()}).

%% The owner is left out, so it is undefined.
%% Witness: bad_open_account(1) returns {account, 1, undefined, undefined}.
-spec bad_open_account(integer()) -> #account{}.
bad_open_account(Id) ->
    #account{id = Id}. % expect: bad-field

%% Witness: bad_anonymise({account, 1, <<"a">>, 5}) returns {account, 1, "nobody", 5}.
-spec bad_anonymise(#account{}) -> #account{}.
bad_anonymise(Account) ->
    Account#account{owner = "nobody"}. % expect: bad-field

%% Witness: bad_invoice_id({invoice, 1, 0}) raises badrecord.
-spec bad_invoice_id(#invoice{}) -> integer().
bad_invoice_id(Invoice) ->
    Invoice#account.id. % expect: bad-argument

%% Witness: bad_discount_all([{invoice, 1, 10}]) returns [{invoice, 1, 5.0}].
-spec bad_discount_all([#invoice{}]) -> [#invoice{}].
bad_discount_all(Invoices) ->
    [Invoice#invoice{cents = Cents / 2} || #invoice{cents = Cents} = Invoice <- Invoices]. % expect: bad-field

%% Witness: risky_closed_for({account, 1, <<"a">>, undefined}, 9) raises badarith.
-spec risky_closed_for(#account{}, integer()) -> integer().
risky_closed_for(#account{closed_at = ClosedAt}, Now) ->
    Now - ClosedAt. % expect gradual: bad-argument

-spec ok_closed_for(#account{}, integer()) -> integer().
ok_closed_for(Account, _Now) when Account#account.closed_at =:= undefined -> 0;
ok_closed_for(Account, Now) -> Now - Account#account.closed_at.

-spec loose_find_invoice(integer(), [#invoice{}]) -> {ok, integer()} | error.
loose_find_invoice(Id, Invoices) -> % allow gradual
    case lists:keyfind(Id, #invoice.id, Invoices) of
        #invoice{cents = Cents} -> {ok, Cents};
        false -> error
    end.
