%% A caller still passes the triple that the callee once took.
%% Witness: register(reader, self()), newsstand:order(reader, [{<<"gazette">>, #{}}])
%% Fails with: function_clause
-module(newsstand).
-export([order/2]).

order(Customer, Papers) ->
    case whereis(Customer) of
        Round when is_pid(Round) ->
            newsstand_round:add(Round, {undefined, #{}, Papers}); % fault
            %+ newsstand_round:add(Round, Papers);
        _ ->
            {error, no_round}
    end.
