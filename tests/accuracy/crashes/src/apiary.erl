%% Two of a client's settings are read with no default, inside the server.
%% Witness: {ok, Yard} = apiary:start_link(), apiary:add_hive(Yard, east, lists, #{frames => 8})
%% Fails with: badkey
-module(apiary).
-behaviour(gen_server).
-export([start_link/0, add_hive/4, init/1, handle_call/3, handle_cast/2]).

-record(hive, {name, build, frames, queened, wintered}).

start_link() -> gen_server:start_link(?MODULE, [], []).

-spec add_hive(pid(), atom(), module(), map()) -> boolean().
add_hive(Yard, Name, Build, Settings) -> gen_server:call(Yard, {add, Name, Build, Settings}).

init([]) -> {ok, ets:new(hives, [{keypos, #hive.name}])}.

handle_call({add, Name, Build, Settings}, _From, Hives) ->
    case hive(Name, Build, Settings) of
        {error, _} -> {reply, false, Hives};
        Hive -> {reply, ets:insert_new(Hives, Hive), Hives}
    end.

handle_cast(_Request, Hives) -> {noreply, Hives}.

hive(Name, Build, Settings) ->
    try Build:module_info() of
        %+ _ when not is_map_key(queened, Settings); not is_map_key(wintered, Settings) ->
        %+     {error, incomplete};
        _ ->
            #hive{
                name = Name,
                build = Build,
                frames = maps:get(frames, Settings, 10),
                queened = maps:get(queened, Settings),
                wintered = maps:get(wintered, Settings)
            }
    catch
        error:undef -> {error, unknown_build}
    end.
