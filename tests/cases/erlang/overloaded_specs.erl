%% Specs with several arms.
-module(overloaded_specs).

-export([
    render/1, glue/2, bad_rendered_size/1, bad_add_extension/1, bad_other_form/1,
    risky_add_suffix/2, ok_render_either/1, ok_double/1, ok_timeout_ms/1
]).

-spec render(integer()) -> binary(); (atom()) -> string().
render(Id) when is_integer(Id) -> integer_to_binary(Id);
render(Name) when is_atom(Name) -> atom_to_list(Name).

-spec glue(binary(), binary()) -> binary(); (string(), string()) -> string().
glue(Left, Right) when is_binary(Left), is_binary(Right) -> <<Left/binary, Right/binary>>;
glue(Left, Right) when is_list(Left), is_list(Right) -> Left ++ Right.

%% Witness: bad_rendered_size(admin) raises badarg.
-spec bad_rendered_size(atom()) -> integer().
bad_rendered_size(Name) ->
    byte_size(render(Name)). % expect: bad-argument

%% Each argument suits one arm, but not the same one.
%% Witness: bad_add_extension(<<"notes">>) raises function_clause.
-spec bad_add_extension(binary()) -> binary() | string().
bad_add_extension(Stem) ->
    glue(Stem, ".txt"). % expect: bad-argument

%% Each clause gives the result that the other arm promises.
%% Witness: bad_other_form(7) returns 7.
-spec bad_other_form(integer()) -> binary(); (binary()) -> integer().
bad_other_form(Id) when is_integer(Id) -> Id; % expect: bad-return
bad_other_form(Id) when is_binary(Id) -> Id. % expect: bad-return

%% Witness: risky_add_suffix(<<"a">>, "b") raises function_clause.
-spec risky_add_suffix(binary() | string(), binary() | string()) -> binary() | string().
risky_add_suffix(Stem, Suffix) ->
    glue(Stem, Suffix). % expect gradual: bad-argument

-spec ok_render_either(integer() | atom()) -> binary() | string().
ok_render_either(Key) ->
    render(Key).

%% The arms overlap, and both hold.
-spec ok_double(integer()) -> integer(); (number()) -> number().
ok_double(N) ->
    N + N.

%% Each clause is reachable under one arm only.
-spec ok_timeout_ms(infinity) -> infinity; ({seconds, integer()}) -> integer().
ok_timeout_ms(Limit) ->
    case Limit of
        infinity -> infinity;
        {seconds, Seconds} -> Seconds * 1000
    end.
