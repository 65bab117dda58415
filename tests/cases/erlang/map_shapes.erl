%% Maps used as records: required, optional and misspelt keys.
-module(map_shapes).

-export([
    bad_host_of/1, bad_port_text/1, bad_set_timeout/2, bad_endpoint_for/1, bad_without_port/1,
    risky_timeout_of/1, risky_limit/1, ok_timeout_or_default/1, ok_rebase_links/2,
    ok_count_word/2, loose_fill_defaults/1
]).

-type endpoint() :: #{host := binary(), port := integer(), timeout => integer()}.
-type menu() :: #{title := binary(), items := [menu()]} | #{title := binary(), link := binary()}.

%% Witness: bad_host_of(#{host => <<"db">>, port => 1}) raises badkey.
-spec bad_host_of(endpoint()) -> binary().
bad_host_of(Endpoint) ->
    maps:get(hostname, Endpoint). % expect: bad-key

%% Witness: bad_port_text(#{host => <<"db">>, port => 1}) raises badarg.
-spec bad_port_text(endpoint()) -> string().
bad_port_text(Endpoint) ->
    binary_to_list(maps:get(port, Endpoint)). % expect: bad-argument

%% Witness: bad_set_timeout(#{host => <<>>, port => 1}, 5) returns #{host => <<>>, port => 1, timout => 5}.
-spec bad_set_timeout(endpoint(), integer()) -> endpoint().
bad_set_timeout(Endpoint, Timeout) ->
    Endpoint#{timout => Timeout}. % expect: bad-return

%% Witness: bad_endpoint_for(staging) returns #{host => <<"stage">>}.
-spec bad_endpoint_for(production | staging) -> endpoint().
bad_endpoint_for(production) -> #{host => <<"live">>, port => 443};
bad_endpoint_for(staging) -> #{host => <<"stage">>}. % expect: bad-return

%% Witness: bad_without_port(#{host => <<"db">>, port => 1}) returns #{host => <<"db">>}.
-spec bad_without_port(endpoint()) -> endpoint().
bad_without_port(Endpoint) ->
    maps:remove(port, Endpoint). % expect: bad-return

%% Witness: risky_timeout_of(#{host => <<"db">>, port => 1}) raises function_clause.
-spec risky_timeout_of(endpoint()) -> integer().
risky_timeout_of(#{timeout := Timeout}) -> % expect gradual: non-exhaustive
    Timeout.

%% A map without the optional key falls through to the second clause.
%% Witness: risky_limit(#{}) returns #{}.
-spec risky_limit(#{limit => integer()} | unlimited) -> integer() | unlimited.
risky_limit(#{limit := Limit}) -> Limit;
risky_limit(Unlimited) -> Unlimited. % expect gradual: bad-return

-spec ok_timeout_or_default(endpoint()) -> integer().
ok_timeout_or_default(#{timeout := Timeout}) -> Timeout;
ok_timeout_or_default(#{}) -> 5000.

-spec ok_rebase_links(binary(), menu()) -> menu().
ok_rebase_links(Base, #{items := Items} = Menu) ->
    Menu#{items => [ok_rebase_links(Base, Item) || Item <- Items]};
ok_rebase_links(Base, #{link := Link} = Entry) ->
    Entry#{link := <<Base/binary, Link/binary>>}.

-spec ok_count_word(binary(), #{binary() => integer()}) -> #{binary() => integer()}.
ok_count_word(Word, Counts) ->
    case Counts of
        #{Word := Seen} -> Counts#{Word => Seen + 1};
        #{} -> Counts#{Word => 1}
    end.

-spec loose_fill_defaults(#{host => binary(), port => integer()}) -> endpoint().
loose_fill_defaults(Given) -> % allow gradual
    maps:merge(#{host => <<"db">>, port => 5432}, Given).
