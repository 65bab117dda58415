-module(planetarium_house).
-export([setting/2, print/1]).

-spec setting(atom(), any()) -> term() | undefined.
setting(Name, Otherwise) ->
    case application:get_env(planetarium, operator) of
        {ok, Operator} -> application:get_env(Operator, Name, Otherwise);
        _ -> Otherwise
    end.

print(Fields) -> io_lib:format("~p", [Fields]).
