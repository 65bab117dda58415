%% toolchain: otp 29
%% Zip and strict generators, nominal types, native records, is_integer/3, and
%% comprehensions with several values or with assignments.
-module(otp29_syntax).
-feature(compr_assign, enable).

-export([
    bad_zip_swapped/2, bad_strict_shape/1, bad_nominal_shape/1, bad_native_field/1,
    bad_native_as_tuple/1, risky_zip_totals/2, ok_zip_strict/2, ok_nominal_sum/2,
    ok_native_new/1, ok_native_load/1, ok_range_guard/1, ok_several_values/1
]).
-export_type([metres/0]).

-nominal metres() :: integer().

-record #parcel{label = <<>> :: binary(), grams = 0 :: integer()}.
-record #pallet{slots = 0 :: integer()}.

%% Witness: bad_zip_swapped([a], [1]) raises badarg.
-spec bad_zip_swapped([atom()], [integer()]) -> [{string(), integer()}].
bad_zip_swapped(Names, Weights) ->
    [{atom_to_list(Weight), Weight} || _Name <- Names && Weight <- Weights]. % expect: bad-argument

%% Witness: bad_strict_shape([{a, 1, 2}]) raises badmatch.
-spec bad_strict_shape([{atom(), integer(), integer()}, ...]) -> [atom()].
bad_strict_shape(Rows) ->
    [Name || {Name, _} <:- Rows]. % expect: no-match

%% Witness: bad_nominal_shape(3) returns 1.5.
-spec bad_nominal_shape(metres()) -> metres().
bad_nominal_shape(Length) ->
    Length / 2. % expect: bad-return

%% Witness: records:get(grams, bad_native_field(<<"a">>)) returns unknown.
-spec bad_native_field(binary()) -> #parcel{}.
bad_native_field(Label) ->
    #parcel{label = Label, grams = unknown}. % expect: bad-field

%% A native record is not a tuple.
%% Witness: bad_native_as_tuple(ok_native_new(<<"a">>)) raises badarg.
-spec bad_native_as_tuple(#parcel{}) -> binary().
bad_native_as_tuple(Parcel) ->
    element(2, Parcel). % expect: bad-argument

%% Witness: risky_zip_totals([1], [unknown]) raises badarith.
-spec risky_zip_totals([integer()], [integer() | unknown]) -> [integer()].
risky_zip_totals(Counts, Weights) ->
    [Count * Weight || Count <:- Counts && Weight <:- Weights]. % expect gradual: bad-argument

-spec ok_zip_strict([atom()], [{ok, integer()}]) -> #{atom() => integer()}.
ok_zip_strict(Names, Results) ->
    #{Name => Value || Name <:- Names && {ok, Value} <:- Results}.

-spec ok_nominal_sum(metres(), metres()) -> metres().
ok_nominal_sum(First, Second) ->
    First + Second.

-spec ok_native_new(binary()) -> #parcel{}.
ok_native_new(Label) ->
    Parcel = #parcel{label = Label},
    Parcel#parcel{grams = Parcel#parcel.grams + 20}.

-spec ok_native_load(#parcel{} | #pallet{}) -> integer().
ok_native_load(#parcel{grams = Grams}) -> Grams;
ok_native_load(#pallet{slots = Slots}) -> Slots * 1000.

-spec ok_range_guard(integer() | auto) -> 0..100.
ok_range_guard(Percent) when is_integer(Percent, 0, 100) -> Percent;
ok_range_guard(_) -> 0.

-spec ok_several_values([atom()]) -> [string() | integer()].
ok_several_values(Names) ->
    [Text, length(Text) || Name <- Names, Text = atom_to_list(Name)].
