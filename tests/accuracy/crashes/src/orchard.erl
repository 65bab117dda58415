%% A closure binds a name that the function around it has already bound.
%% Witness: orchard:signs([{plot, north}, {extra_plots, [{south, [quince]}]}])
%% Fails with: badmatch
-module(orchard).
-export([signs/1]).

signs(Plan) ->
    Plot = proplists:get_value(plot, Plan, main),
    Sign = io_lib:format("plot ~p", [Plot]),
    paint(Sign),
    lists:foreach(
        fun
            ({Other, Trees}) ->
                Names = string:join([atom_to_list(Tree) || Tree <- Trees], ","),
                Sign = io_lib:format("plot ~p with ~s", [Other, Names]), % fault
                paint(Sign); % fault
                %+ OtherSign = io_lib:format("plot ~p with ~s", [Other, Names]),
                %+ paint(OtherSign);
            (_) ->
                ok
        end,
        proplists:get_value(extra_plots, Plan, [])
    ).

paint(Sign) -> put(last_sign, lists:flatten(Sign)).
