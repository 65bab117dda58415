%% toolchain: otp 29
%% Each `bad_` function raises badrecord.
-module(vault_user).
-export([bad_build/0, bad_update/0, bad_read/0, ok_exported/0, ok_name_alone/0]).

bad_build() -> #vault:secret{code = 3}. % expect: bad-field
bad_update() -> (vault:seal())#vault:secret{code = 3}. % expect: bad-field
bad_read() -> (vault:seal())#vault:secret.code. % expect: bad-field

ok_exported() -> (#vault:receipt{})#vault:receipt.number.
ok_name_alone() -> #vault:secret{} = vault:seal().
