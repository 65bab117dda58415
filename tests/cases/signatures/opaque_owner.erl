%% The module that owns an opaque type sees its definition.
-module(opaque_owner).
-export([new/1, value/1, box/1, unbox/1, handle/0, bad_new/0]).
-export_type([counter/0, box/1, handle/0]).

-opaque counter() :: {counter, integer()}.
-opaque box(A) :: #{content := A}.
-opaque handle() :: integer().

-spec new(integer()) -> counter().
new(N) -> {counter, N}.

-spec value(counter()) -> integer().
value({counter, N}) -> N.

-spec box(A) -> box(A).
box(Content) -> #{content => Content}.

-spec unbox(box(A)) -> A.
unbox(#{content := Content}) -> Content.

-spec handle() -> handle().
handle() -> 7.

-spec bad_new() -> counter().
bad_new() -> {counter, zero}. % expect: bad-return
