-module(open_specs_user).
-export([fails_head/0, fails_body/0, fails_result/0, fails_inner_result/0, ok_all/0]).

fails_head() -> open_specs:tag("a"). % expect: bad-argument; means: fails

fails_body() -> open_specs:total([1, 2]). % expect: bad-argument; means: fails

fails_result() -> length(open_specs:tag(a)). % expect: bad-argument; means: fails

fails_inner_result() -> {ok, Text} = open_specs:lookup(a), byte_size(Text). % expect: bad-argument; means: fails

ok_all() -> {tag, a} = open_specs:tag(a), open_specs:total(#{a => 1}).
