%% A spec that says any() hides nothing that the body shows.
-module(open_specs).
-export([tag/1, total/1, lookup/1]).

-spec tag(any()) -> any().
tag(Name) when is_atom(Name) -> {tag, Name}.

-spec total(term()) -> integer().
total(Counts) -> lists:sum(maps:values(Counts)).

-spec lookup(atom()) -> {ok, term()}.
lookup(Name) -> {ok, atom_to_list(Name)}.
