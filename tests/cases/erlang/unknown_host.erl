-module(unknown_host).
-export([ok_resolve/1, ok_options/1, bad_resolve/1]).

ok_resolve(Name) ->
    case inet:gethostbyname(Name) of
        {error, nxdomain} -> unknown;
        Other -> Other
    end.

ok_options(Socket) -> inet:setopts(Socket, [{active, true}]) =:= {error, closed}.

bad_resolve(Name) ->
    case inet:getaddr(Name, inet) of
        {error, no_such_host} -> unknown; % expect: dead-clause
        Other -> Other
    end.
