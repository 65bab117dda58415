%% An update keeps the rest of the map's type, also through a polymorphic or unannotated function.
-module(map_rows).
-compile([export_all, nowarn_export_all]).

stamp(Map) -> Map#{at => 0}.
hide(Map) -> maps:remove(secret, Map).
with_defaults(Options) -> maps:merge(#{port => 80}, Options).

-spec same(Map) -> Map when Map :: map().
same(Map) -> Map.

%% Such specs are common, and the function does return a map like its argument.
-spec loose_same_shape(State) -> State when State :: #{count := integer(), atom() => term()}.
loose_same_shape(#{count := Count} = State) -> State#{count := Count + 1}. % allow gradual

ok_put() -> #{name := Name, at := At} = stamp(#{name => <<>>}), byte_size(Name) + At.
bad_put() -> #{name := Name} = stamp(#{name => <<>>}), Name + 1. % expect: bad-argument
bad_absent() -> #{title := _} = stamp(#{name => <<>>}). % expect: no-match
bad_removed(Map) -> maps:get(secret, hide(Map)). % expect: bad-key
bad_not_a_map() -> stamp([]). % expect: bad-argument

ok_default() -> maps:get(port, with_defaults(#{})) + 1.
ok_overridden() -> byte_size(maps:get(port, with_defaults(#{port => <<"http">>}))).
bad_overridden() -> maps:get(port, with_defaults(#{port => <<"http">>})) + 1. % expect: bad-argument

ok_polymorphic() -> maps:get(id, same(stamp(#{id => 1}))) + 1.
bad_polymorphic() -> (same(stamp(#{id => 1})))#{name := <<>>}. % expect: bad-key

-spec ok_folded([atom()]) -> #{count := integer(), last => atom()}.
ok_folded(Names) ->
    lists:foldl(fun(Name, #{count := N} = Seen) -> Seen#{count := N + 1, last => Name} end, #{count => 0}, Names).
