%% Clauses that do run, because a declared type is too narrow. The declaration gets the finding, if any does.
-module(narrow_declarations).
-export([
    loose_header_record/1, bad_header_record/1, bad_builds/0, ok_built_here/1, bad_never_built/1,
    works_handed_back/1, loose_broken_callee/1, loose_through_helper/1, loose_catch_all_in_list/1, ok_pattern_field/1,
    works_lambda/1, bad_lambda/1
]).

-include_lib("kernel/include/file.hrl").

-record(light, {colour :: red | green}).
-record(row, {tags :: [atom()] | '_'}).

loose_header_record(#file_info{type = socket}) -> true; % expect gradual: dead-clause
loose_header_record(_) -> false.

bad_header_record(#file_info{type = [_ | _]}) -> true; % expect: dead-clause
bad_header_record(_) -> false.

bad_builds() -> #light{colour = amber}. % expect: bad-field

ok_built_here(#light{colour = amber}) -> wait;
ok_built_here(_) -> go.

bad_never_built(#light{colour = blue}) -> wait; % expect: dead-clause
bad_never_built(_) -> go.

-spec works_handed_back(leaf | {wrapped, leaf}) -> boolean().
works_handed_back(Node) ->
    case unwrap(Node) of
        branch -> false; % expect: dead-clause; means: disagrees with spec narrow_declarations:unwrap/1
        leaf -> true
    end.

-spec unwrap(leaf | {wrapped, leaf}) -> leaf.
unwrap({wrapped, Inner}) -> Inner;
unwrap(Node) -> Node.

loose_broken_callee(Value) ->
    case narrow_callee:bad_kind(Value) of
        text -> binary;
        _ -> other
    end.

loose_through_helper(Value) -> label(narrow_callee:parity(Value)).

label(even) -> 0;
label(odd) -> 1;
label(neither) -> 2.

loose_catch_all_in_list(Names) -> count([{Name, 1} || Name <- Names]).

count([{_, Count} | Rest]) -> Count + count(Rest);
count([_ | Rest]) -> count(Rest);
count([]) -> 0.

-spec ok_pattern_field(#row{}) -> integer().
ok_pattern_field(#row{tags = Tags}) -> length(Tags).

%% The spec is wrong about what `Build` is given, and its body does not bear it out.
-spec parsed(binary(), fun((binary()) -> term())) -> term().
parsed(Text, Build) -> Build(binary_to_term(Text)).

works_lambda(Text) -> parsed(Text, fun(Parts) -> length(Parts) end). % expect: bad-argument; means: disagrees with spec narrow_declarations:parsed/2

-spec trimmed(binary(), fun((binary()) -> term())) -> term().
trimmed(<<_, Rest/binary>>, Build) -> Build(Rest). % allow gradual

bad_lambda(Text) -> trimmed(Text, fun(Parts) -> length(Parts) end). % expect: bad-argument
