%% `rebar3 beamty`: compiles the project, then runs beamty on the build of the current profile.
-module(rebar3_beamty).
-export([init/1, do/1, format_error/1]).

init(State) ->
    Provider = providers:create([
        {name, beamty},
        {module, ?MODULE},
        {bare, true},
        {deps, [compile]},
        {example, "rebar3 beamty --level gradual"},
        {short_desc, "Type-check the project with beamty."},
        {desc, "Type-checks the project with beamty. Put -- before any other of beamty's options."},
        %% rebar3 refuses options that are not listed here.
        {opts, [
            {level, undefined, "level", string, "definite, gradual or strict"},
            {fail_on, undefined, "fail-on", string, "the verdicts that give exit status 1, with commas"},
            {format, undefined, "format", string, "text, short, json, sarif or github"}
        ]}
    ]),
    {ok, rebar_state:add_provider(State, Provider)}.

do(State) ->
    case os:find_executable("beamty") of
        false ->
            {error, {?MODULE, not_installed}};
        Program ->
            Arguments = lists:delete("--", rebar_state:command_args(State)),
            case run(Program, Arguments ++ inputs(Arguments, State)) of
                0 -> {ok, State};
                Status -> halt(Status)
            end
    end.

format_error(not_installed) -> "beamty is not on the PATH".

inputs([Command | _], _) when
    Command =:= "dump"; Command =:= "explain"; Command =:= "generate"; Command =:= "help"; Command =:= "subtype"
->
    [];
inputs(_, State) ->
    ["--build", rebar_dir:base_dir(State)].

%% With nouse_stdio, the program writes straight to the terminal. It gets the port's pipe as
%% descriptor 3, and stops watching when that closes.
run(Program, Arguments) ->
    Options = [nouse_stdio, exit_status, {args, Arguments}, {env, [{"BEAMTY_LIFELINE", "3"}]}],
    Port = open_port({spawn_executable, Program}, Options),
    receive
        {Port, {exit_status, Status}} -> Status
    end.
