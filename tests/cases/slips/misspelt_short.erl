%% A short atom counts as misspelt only where the other one often stands.
-module(misspelt_short).
-export([first/1, second/1, bad_element/1, bad_key/1, ok_only_made/0, ok_other_place/1, bad_doubled_end/1]).

first({tree, zqx, Rest}) -> #{qjv => Rest}.
second({tree, zqx, Rest}) -> #{qjv => [Rest], flag => {qk, 1}, other => {qk, 2}}.

bad_element({tree, zxq, Rest}) -> Rest; % expect: dead-clause
bad_element(_) -> none.

bad_key(#{qvj := Rest}) -> Rest; % expect: dead-clause
bad_key(_) -> none.

ok_only_made() -> {kq, 3}.

ok_other_place(qzx) -> true.

bad_doubled_end(#{routerr := First}) -> First; % expect: dead-clause
bad_doubled_end(#{router := First, backup := #{router := Second}}) -> {First, Second}.
