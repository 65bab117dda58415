%% Makes an atom that would look misspelt in `misspelt` alone.
-module(misspelt_neighbour).
-export([ok_aisle/0]).

ok_aisle() -> misspelt:ok_made_elsewhere(backlgo).
