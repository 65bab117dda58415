%% toolchain: otp 27
%% The maybe expression, map comprehensions, sigils and dynamic().
-module(otp27_syntax).
-moduledoc "Stock levels.".

-export([
    stock_of/1, bad_maybe_body/1, bad_map_generator/1, bad_sigil_prefix/1, risky_maybe_else/1,
    ok_maybe_reserve/2, ok_known_counts/1, ok_sigils/0, ok_dynamic_count/1
]).

-spec stock_of(binary()) -> {ok, integer()} | {error, unknown_sku | withdrawn}.
stock_of(~"pen") -> {ok, 12};
stock_of(~"quill") -> {error, withdrawn};
stock_of(_) -> {error, unknown_sku}.

%% Witness: bad_maybe_body(~"pen") returns 13.
-spec bad_maybe_body(binary()) -> {ok, integer()} | {error, atom()}.
bad_maybe_body(Sku) ->
    maybe
        {ok, Stock} ?= stock_of(Sku),
        Stock + 1 % expect: bad-return
    end.

%% Witness: bad_map_generator(#{~"pen" => 1}) raises badarith.
-spec bad_map_generator(#{binary() => integer()}) -> #{binary() => integer()}.
bad_map_generator(Stock) ->
    #{Sku => Sku + 1 || Sku := _Count <- Stock}. % expect: bad-argument

%% Witness: bad_sigil_prefix("pen") raises badarg.
-spec bad_sigil_prefix(string()) -> string().
bad_sigil_prefix(Sku) ->
    ~"sku-" ++ Sku. % expect: bad-argument

%% Witness: risky_maybe_else(~"quill") raises else_clause.
-spec risky_maybe_else(binary()) -> integer().
risky_maybe_else(Sku) ->
    maybe % expect gradual: non-exhaustive
        {ok, Stock} ?= stock_of(Sku),
        Stock
    else
        {error, unknown_sku} -> 0
    end.

-spec ok_maybe_reserve(binary(), integer()) ->
    {ok, integer()} | {error, unknown_sku | withdrawn | too_few}.
ok_maybe_reserve(Sku, Wanted) ->
    maybe
        {ok, Stock} ?= stock_of(Sku),
        true ?= Stock >= Wanted,
        {ok, Stock - Wanted}
    else
        false -> {error, too_few};
        {error, _} = Error -> Error
    end.

-spec ok_known_counts(#{atom() => integer() | unknown}) -> #{binary() => integer()}.
ok_known_counts(Stock) ->
    #{atom_to_binary(Sku) => Count || Sku := Count <- Stock, is_integer(Count)}.

-doc "The same kind of text in three forms.".
-spec ok_sigils() -> {binary(), string(), string()}.
ok_sigils() ->
    {~B[\d+], ~s"two\twords", """
        three
        lines
        long
        """}.

-spec ok_dynamic_count(dynamic()) -> integer().
ok_dynamic_count(Decoded) ->
    maps:get(count, Decoded).
