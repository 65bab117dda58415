%% Runs Dialyzer with its default warnings.
-module(dialyze).
-export([main/1]).

main(Arguments) -> run([unicode:characters_to_list(Word) || Word <- Arguments]).

run(["plt", Plt | Places]) ->
    dialyzer:run([{analysis_type, plt_build}, {output_plt, Plt}, {files, lists:flatmap(fun plant:beams/1, Places)}]);
run(["check", Plt, Folder, Table]) ->
    Warnings = dialyzer:run([{plts, [Plt]}, {check_plt, false}, {files, plant:beams(Folder)},
                             {error_location, line}]),
    table:write(Table, [[File, erl_anno:line(erl_anno:new(Location)), Code,
                         dialyzer:format_warning(Warning, [{indent_opt, false}])]
                        || {_, {File, Location}, {Code, _}} = Warning <- Warnings]).
