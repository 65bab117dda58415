%% This kind of supervisor adds arguments to those of the specification.
-module(child_pool).
-export([ok_init/0]).

ok_init() -> {ok, {#{strategy => simple_one_for_one}, [#{id => door, start => {child_starts, start_link, []}}]}}.
