-module(hinted).
-compile([export_all, nowarn_export_all]).

-spec can(module(), read | write) -> boolean().
can(_, _) -> true.

-spec pad(integer(), module()) -> ok.
pad(_, _) -> ok.

-spec find(atom()) -> {ok, binary()} | error.
find(Key) -> case get(Key) of undefined -> error; Name when is_binary(Name) -> {ok, Name} end.

swapped(Text) when is_binary(Text) -> binary:copy(3, Text).
%% hint: arguments 1 and 2 fit once they are swapped: are they in the wrong order?

swapped_beside_module() -> pad(lists, 3).
%% hint: arguments 1 and 2 fit once they are swapped: are they in the wrong order?

atom_beside_module(Module) -> can(Module, delete).
%% given: delete

atom_that_any_module_takes() -> can(read, delete).
%% given: delete

-spec log(pid() | [tuple()], string(), list()) -> ok.
log(_, _, _) -> ok.

code_takes_it() -> log("text", "more", []).
%% given: string()

swap_owed_to_dynamic(Anything) -> binary:copy(3, Anything).
%% given: 3

same_twice(Text) when is_binary(Text) -> binary:copy(Text, Text).
%% given: binary()

-spec lost_wrapper(integer()) -> {ok, integer()} | error.
lost_wrapper(Number) -> Number + 1.
%% hint: if the declaration is right, wrap it: {ok, Value}

-spec wrapped_by_hearsay(fun(() -> integer())) -> {ok, integer()}.
wrapped_by_hearsay(Next) -> Next().
%% given: integer()

any_tuple(Number) when is_integer(Number) -> element(1, Number).
%% expected: tuple()

-spec wrapper_of_anything() -> {ok, term()}.
wrapper_of_anything() -> 1.
%% given: 1

-spec other_outcome() -> {ok, atom()}.
other_outcome() -> failed.
%% given: failed

still_wrapped() -> byte_size(find(name)).
%% hint: match {ok, Value} first, and use the value inside

tuple_of_unknown_tag(List) -> byte_size(list_to_tuple(List)).
%% given: tuple()

wrong_inside() -> length(find(name)).
%% expected: list()

-spec returns_wrapped() -> binary().
returns_wrapped() -> find(name).
%% expected: binary()

misspelt_pattern() ->
    case find(name) of
        {ok, Name} -> Name;
        erorr -> <<>>
    end.
%% hint: did you mean error?

near_atom_is_taken() ->
    case find(name) of
        {ok, Name} -> Name;
        error -> <<>>;
        eror -> <<>>
    end.
%% pattern: eror

-spec misspelt_spec() -> {errror, atom()}.
misspelt_spec() -> {error, closed}.
%% given: {error, closed}

-spec other_digits() -> sha256.
other_digits() -> sha255.
%% given: sha255

misspelt_function(List) -> lists:revrse(List).
%% hint: did you mean lists:reverse/1?

near_function_fails_too() -> lists:revrese(one).
%% message: lists:revrese/1 is undefined

other_start(Table) -> lists:dnth(1, Table).
%% message: lists:dnth/2 is undefined

other_arity(List) -> lists:reverse(List, [], []).
%% note: with another number of arguments, there is lists:reverse/1, lists:reverse/2

misspelt_module(List) -> lissts:sum(List).
%% hint: did you mean lists:sum/1?

near_module_lacks_it(List) -> mapss:total(List).
%% note: no dependency of this build has it; a module that is optional is declared with -ignore_xref([mapss])

binary_for_string(Name) when is_binary(Name) -> list_to_atom(Name).
%% hint: convert the binary with binary_to_list/1

binary_for_any_list(Name) when is_binary(Name) -> length(Name).
%% given: binary()

string_for_binary() -> binary_to_atom("name").
%% given: string()
%% hint: convert the list of characters with unicode:characters_to_binary/1

compared_with_string(Role) when is_binary(Role) -> Role =:= "admin".
%% hint: convert the list of characters with unicode:characters_to_binary/1

lost_tag(Text) -> {ok, _} = string:to_integer(Text).
%% pattern: {ok, _}

-spec half(integer()) -> integer().
half(Number) -> Number / 2.
%% hint: if the declaration is right, use div: / always gives a float

-spec root(integer()) -> integer().
root(Number) -> math:sqrt(Number).
%% given: float()

float_for_integer(Number) -> integer_to_list(math:sqrt(Number)).
%% hint: make it an integer with round/1 or trunc/1

untyped_segment(Name) when is_binary(Name) -> <<Name>>.
%% hint: add /binary: a segment is an integer unless it says otherwise

new_key() -> Options = #{port => 1}, Options#{secure := true}.
%% hint: to add the key, use =>; := only replaces one

-spec gathered([atom()], [{atom()}]) -> list().
gathered(Rows, Found) -> Rows ++ Found.

-spec beside_an_empty_list([{atom()}, ...]) -> list().
beside_an_empty_list(Rows) -> gathered(Rows, []).
%% expected: [atom()]

repeated(any) -> 1;
repeated(ant) -> 2;
repeated(ant) -> 3.
%% taken by: the clause on line 151

-spec opened(string()) -> term().
opened(Name) -> persistent_term:get(Name).
taken_as_it_is(Name) when is_binary(Name) -> opened(Name).
%% given: binary()
