%% Unions with many members keep every one of them.
-module(wide_unions).

-export([
    stage_name/1, bad_after_abort/0, bad_dispatch_banner/0, bad_first_tally/1,
    bad_rejection_status/0, risky_department/1, ok_token_text/1, ok_may_follow/3
]).

-type stage() ::
    drafted | quoted | placed | authorised | paid | picked | packed | labelled | shipped
    | in_customs | out_for_delivery | delivered | returned | refunded | disputed | cancelled.
-type status() ::
    200 | 201 | 202 | 204 | 301 | 302 | 304 | 400 | 401 | 403 | 404 | 409 | 410 | 429
    | 500 | 502 | 503.
-type token() ::
    {plus, integer()} | {minus, integer()} | {star, integer()} | {slash, integer()}
    | {comma, integer()} | {dot, integer()} | {colon, integer()} | {bang, integer()}
    | {lparen, integer()} | {rparen, integer()} | {lbrace, integer()} | {rbrace, integer()}
    | {less, integer()} | {greater, integer()} | {equals, integer()}.

-spec stage_name(stage()) -> string().
stage_name(Stage) -> atom_to_list(Stage).

%% Witness: bad_after_abort() returns canceled.
-spec bad_after_abort() -> stage().
bad_after_abort() ->
    canceled. % expect: bad-return

%% Witness: bad_dispatch_banner() returns "dispatched"; that is no stage.
-spec bad_dispatch_banner() -> string().
bad_dispatch_banner() ->
    stage_name(dispatched). % expect: bad-argument

%% Witness: bad_first_tally(1) returns #{lost => 1}.
-spec bad_first_tally(integer()) -> #{stage() => integer()}.
bad_first_tally(Count) ->
    #{lost => Count}. % expect: bad-return

%% Witness: bad_rejection_status() returns 422.
-spec bad_rejection_status() -> status().
bad_rejection_status() ->
    422. % expect: bad-return

%% Witness: risky_department(disputed) raises function_clause.
-spec risky_department(stage()) -> sales | finance | warehouse | carrier | nobody.
risky_department(S) when S =:= drafted; S =:= quoted; S =:= placed -> sales; % expect gradual: non-exhaustive
risky_department(S) when S =:= authorised; S =:= paid; S =:= refunded -> finance;
risky_department(S) when S =:= picked; S =:= packed; S =:= labelled; S =:= returned -> warehouse;
risky_department(S) when S =:= shipped; S =:= in_customs; S =:= out_for_delivery -> carrier;
risky_department(S) when S =:= delivered; S =:= cancelled -> nobody.

-spec ok_token_text(token()) -> atom(); ({word, binary()}) -> binary().
ok_token_text({word, Text}) -> Text;
ok_token_text({Symbol, _Line}) -> Symbol.

-spec ok_may_follow(stage(), stage(), status()) -> boolean().
ok_may_follow(drafted, quoted, 200) -> true;
ok_may_follow(quoted, placed, 201) -> true;
ok_may_follow(placed, authorised, 202) -> true;
ok_may_follow(authorised, paid, 200) -> true;
ok_may_follow(paid, picked, 200) -> true;
ok_may_follow(picked, packed, 204) -> true;
ok_may_follow(packed, labelled, 201) -> true;
ok_may_follow(labelled, shipped, 202) -> true;
ok_may_follow(shipped, in_customs, 302) -> true;
ok_may_follow(shipped, out_for_delivery, 200) -> true;
ok_may_follow(in_customs, out_for_delivery, 200) -> true;
ok_may_follow(out_for_delivery, delivered, 204) -> true;
ok_may_follow(delivered, returned, 410) -> true;
ok_may_follow(returned, refunded, 200) -> true;
ok_may_follow(_, disputed, 409) -> true;
ok_may_follow(_, cancelled, _) -> true;
ok_may_follow(_, _, _) -> false.
