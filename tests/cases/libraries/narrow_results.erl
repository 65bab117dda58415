%% toolchain: otp 27
%% A result that OTP is known to declare too narrowly does not count as code.
-module(narrow_results).
-export([works_features/1]).

works_features(File) ->
    {ok, _, Extra} = epp:parse_file(File, [extra]),
    {features, Used} = lists:keyfind(features, 1, Extra), % expect: no-match; means: disagrees with spec epp:parse_file/2 refuted
    Used.
