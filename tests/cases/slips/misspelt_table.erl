%% Nothing makes `tue`, which is one slip from `true`; but nothing makes its neighbours either.
-module(misspelt_table).
-export([ok_weekday/1, ok_is_workday/1]).

ok_weekday(Rule) -> number(element(2, Rule)).
ok_is_workday(Day) when Day < 6 -> true;
ok_is_workday(7) -> true;
ok_is_workday(_) -> false.

number(mon) -> 1;
number(tue) -> 2;
number(wed) -> 3.
