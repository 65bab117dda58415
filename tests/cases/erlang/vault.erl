%% toolchain: otp 29
-module(vault).
-export([seal/0]).
-export_record([receipt]).

-record #receipt{number = 1}.
-record #secret{code = 1}.

seal() -> (#secret{})#secret{code = 2}.
