%% One handler of a `try` ends with a send, so the message becomes the callback's result.
%% Witness: {ok, Gate} = gen_server:start_link(gatehouse, [], []), Gate ! {self(), {knock, "pedlar"}}, gen_server:call(Gate, guests)
%% Fails with: bad_return_value
-module(gatehouse).
-behaviour(gen_server).
-export([init/1, handle_call/3, handle_cast/2, handle_info/2]).

-record(gate, {guests = #{}}).

init([]) -> {ok, #gate{}}.

handle_call(guests, _From, Gate) -> {reply, maps:keys(Gate#gate.guests), Gate}.

handle_cast(_Request, Gate) -> {noreply, Gate}.

handle_info({Porter, {knock, Name}}, #gate{guests = Guests} = Gate) ->
    case Guests of
        #{Name := _} ->
            Porter ! {self(), {knock, already_inside}},
            {noreply, Gate};
        _ ->
            try atom_to_binary(Name) of
                Badge ->
                    Porter ! {self(), {knock, come_in}},
                    {noreply, Gate#gate{guests = Guests#{Name => Badge}}}
            catch
                _:_ ->
                    Porter ! {self(), {knock, go_away}} % fault
                    %+ Porter ! {self(), {knock, go_away}},
                    %+ {noreply, Gate}
            end
    end;
handle_info(_Other, Gate) ->
    {noreply, Gate}.
