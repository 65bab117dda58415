-module(unknown_host).
-export([ok_resolve/1, bad_resolve/1]).

ok_resolve(Name) ->
    case inet:gethostbyname(Name) of
        {error, nxdomain} -> unknown;
        Other -> Other
    end.

bad_resolve(Name) ->
    case inet:getaddr(Name, inet) of
        {error, no_such_host} -> unknown; % expect: dead-clause
        Other -> Other
    end.
