%% The start of a child specification is a call.
-module(child_starts).
-export([start_link/1, bad_map/0, bad_tuple/0, bad_argument/0, ok_map/0, ok_other_map/0]).

start_link(Port) when is_integer(Port) -> {ok, self()}.

bad_map() -> #{id => door, start => {?MODULE, start_link, [1, 2]}}. % expect: undefined-function

bad_tuple() -> {door, {?MODULE, start, [1]}, permanent, 5000, worker, [?MODULE]}. % expect: undefined-function

bad_argument() -> #{id => door, start => {?MODULE, start_link, ["80"]}}. % expect: bad-argument

ok_map() -> #{id => door, start => {?MODULE, start_link, [80]}}.

ok_other_map() -> #{start => {?MODULE, nowhere, []}}.
