%% The tab-separated tables that benchmark.py reads.
-module(table).
-export([write/2]).

write(File, Rows) ->
    ok = file:write_file(File, [[lists:join($\t, [cell(Value) || Value <- Row]), $\n] || Row <- Rows]).

cell(Name) when is_atom(Name) -> cell(atom_to_binary(Name));
cell(Number) when is_integer(Number) -> integer_to_binary(Number);
cell({Name, Arity}) -> [cell(Name), $/, cell(Arity)];
cell(Text) -> re:replace(unicode:characters_to_binary(string:trim(Text)), "[ \\t\\r\\n]+", " ", [global]).
