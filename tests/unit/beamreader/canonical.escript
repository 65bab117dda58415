#!/usr/bin/env escript
%% Prints the CRC-32 of the canonical form of terms as the VM decodes them, for vm_agreement_test.cpp.
%%   install: a line `CRC PATH` for the Dbgi chunk of each module of OTP and Elixir
%%   samples: a line `CRC HEX` for terms of every kind, in each encoding
-mode(compile).

main(["install"]) ->
    Patterns = [code:lib_dir() ++ "/*/ebin/*.beam", code:root_dir() ++ "/../elixir/lib/*/ebin/*.beam"],
    [io:format("~b ~ts~n", [digest(Chunk), Path])
     || Pattern <- Patterns, Path <- filelib:wildcard(Pattern),
        {ok, {_, [{"Dbgi", Chunk}]}} <- [beam_lib:chunks(Path, ["Dbgi"])]];
main(["samples"]) ->
    Options = [[{minor_version, 0}], [{minor_version, 1}], [{minor_version, 2}], [compressed]],
    Encoded = [term_to_binary(Term, Option) || Term <- samples(), Option <- Options] ++ unusual_encodings(),
    [io:format("~b ~s~n", [digest(Bytes), binary:encode_hex(Bytes)]) || Bytes <- Encoded].

samples() ->
    Free = lists:seq(1, 3),
    [0, 255, 256, -1, 1 bsl 31, -(1 bsl 31), 1 bsl 62, -(1 bsl 62), 1 bsl 64, -(1 bsl 3000), 0.0, -1.5e300,
     '', ok, list_to_atom([233, 116, 233]), list_to_atom(lists:duplicate(200, 16#65E5)),
     <<>>, <<1, 2, 3>>, <<1, 2, 3:3>>, [], "text", [1, 2000], [a | b], [1, 2 | <<>>], [[], [[]]],
     {}, list_to_tuple(lists:seq(1, 300)), #{}, maps:from_list([{N, {N}} || N <- lists:seq(1, 40)]),
     {fun lists:map/2, fun() -> Free end, self(), hd(erlang:ports()), make_ref(), last}].

%% Valid, but no current VM writes them.
unusual_encodings() ->
    Node = <<115, 1, $n>>,
    [<<131, 108, 1:32, 97, 1, 107, 2:16, 2, 3>>,
     <<131, 108, 1:32, 97, 1, 108, 1:32, 97, 2, 97, 3>>,
     <<131, 108, 0:32, 97, 7>>,
     <<131, 110, 2, 0, 5, 0>>,
     <<131, 77, 1:32, 8, 200>>,
     <<131, 104, 2, 115, 2, 233, $a, 119, 3, 195, 169, $a>>,
     <<131, 104, 5, 103, Node/binary, 1:32, 0:32, 0, 102, Node/binary, 1:32, 0, 120, Node/binary, 1:64, 0:32,
       114, 1:16, Node/binary, 0, 1:32, 97, 9>>].

digest(Bytes) -> erlang:crc32(canonical(binary_to_term(Bytes), <<>>)).

canonical(Term, Out) when is_atom(Term) -> sized($a, atom_to_binary(Term), Out);
canonical(Term, Out) when is_integer(Term) -> sized($i, integer_to_binary(Term), Out);
canonical(Term, Out) when is_float(Term) -> sized($f, integer_to_binary(binary:decode_unsigned(<<Term/float>>)), Out);
canonical(Term, Out) when is_binary(Term) -> sized($b, Term, Out);
canonical(Term, Out) when is_bitstring(Term) -> sized($s, <<Term/bits, 0:(8 - bit_size(Term) rem 8)>>, Out);
canonical(Term, Out) when is_list(Term) -> elements(Term, <<Out/binary, $l>>);
canonical(Term, Out) when is_tuple(Term) -> elements(tuple_to_list(Term), <<Out/binary, $t>>);
canonical(Term, Out) when is_map(Term) ->
    Pairs = [canonical(Value, canonical(Key, <<>>)) || {Key, Value} <- maps:to_list(Term)],
    sized($m, iolist_to_binary(lists:sort(Pairs)), Out);
canonical(Term, Out) when is_function(Term) ->
    Parts = [element(2, erlang:fun_info(Term, Key))
             || erlang:fun_info(Term, type) =:= {type, external}, Key <- [module, name, arity]],
    elements(Parts, <<Out/binary, $F>>);
canonical(Term, Out) when is_pid(Term) -> <<Out/binary, $P>>;
canonical(Term, Out) when is_port(Term) -> <<Out/binary, $O>>;
canonical(Term, Out) when is_reference(Term) -> <<Out/binary, $R>>.

sized(Tag, Bytes, Out) -> <<Out/binary, Tag, (integer_to_binary(byte_size(Bytes)))/binary, $:, Bytes/binary>>.

elements([], Out) -> <<Out/binary, $.>>;
elements([Head | Tail], Out) -> elements(Tail, canonical(Head, Out));
elements(Tail, Out) -> canonical(Tail, <<Out/binary, $|>>).
