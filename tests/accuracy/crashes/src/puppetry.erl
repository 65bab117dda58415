%% Two lists of configured modules are treated alike, and those of the second lack a function.
%% Witness: application:set_env(puppetry, prop_modules, [puppetry_props]), puppetry:script(puppetry)
%% Fails with: undef
-module(puppetry).
-export([script/1]).

script(Show) ->
    lists:foldl(
        fun(Part, Lines) ->
            Songs = Part:songs(), % fault
            %+ Songs = [Song || lists:member({songs, 0}, Part:module_info(exports)), Song <- Part:songs()],
            Part:lines() ++ Songs ++ Lines
        end,
        [],
        application:get_env(Show, scene_modules, []) ++ application:get_env(Show, prop_modules, [])
    ).
