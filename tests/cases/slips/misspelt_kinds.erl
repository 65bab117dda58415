%% Every slip of one letter counts alike, wherever in the word it is.
-module(misspelt_kinds).
-export([
    new/0, bad_swapped/1, bad_doubled/1, bad_added/1, bad_dropped/1, bad_replaced/1, bad_first_letter/1,
    bad_last_letter/1, bad_short_word/1, bad_moved_gap/1, bad_short_tag/0, ok_reasons/0, bad_reason/0,
    ok_digit/1, ok_abbreviation/1, ok_other_ending/1, ok_other_word/1,
    ok_other_place/1, ok_short_tag/1, ok_prefix/0
]).

new() -> #{harbour => 1, top_mast => 2, keel_2 => 3, aft_zq => 4, moored => 5, side_port => {berth, anchorage}}.

bad_swapped(#{habrour := Value}) -> Value. % expect: dead-clause
bad_doubled(#{harbbour := Value}) -> Value. % expect: dead-clause
bad_added(#{harbiour := Value}) -> Value. % expect: dead-clause
bad_dropped(#{habour := Value}) -> Value. % expect: dead-clause
bad_replaced(#{harbpur := Value}) -> Value. % expect: dead-clause
bad_first_letter(#{jarbour := Value}) -> Value. % expect: dead-clause
bad_last_letter(#{harboue := Value}) -> Value. % expect: dead-clause
bad_short_word(#{top_msat := Value}) -> Value. % expect: dead-clause
bad_moved_gap(#{sidep_ort := Value}) -> Value. % expect: dead-clause

%% The module often makes the other in the same place.
ok_reasons() -> [{adrift, reef}, {adrift, reef}].
bad_short_tag() -> {aground, refe}. % expect: no-match
bad_reason() -> {adrfit, calm}. % expect: no-match

ok_digit(#{keel_3 := Value}) -> Value.
ok_abbreviation(#{aft_qz := Value}) -> Value.
ok_other_ending(#{moorer := Value}) -> Value.

%% OTP has the word `sort`.
ok_other_word(#{side_sort := Value}) -> Value.

ok_other_place(anchorago) -> true.

%% Short words, and words with another first letter, are often near each other on purpose.
ok_short_tag({berte, Where}) -> Where.

ok_prefix() -> {lundefined, rundefined}.
