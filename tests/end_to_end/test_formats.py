"""The real VM decides which values a format takes."""

import itertools

from support import Case, erlc, new_folder, tool

DIRECTIVES = ["~s", "~ts", "~-10s", "~p", "~w", "~tp", "~lp", "~i", "~c", "~b", "~.16B", "~4.16.0b", "~.16#", "~.16+",
              "~f", "~.2f", "~e", "~g", "~n", "~~", "~P", "~W", "~.16X", "~.16x", "~*s", "~.*f", "~3.3.*s", "~p ~p"]
VALUES = ["7", "2.5", "name", '"text"', '<<"text">>', "{pair, 1}", "#{}"]
LISTS = ["", *VALUES, *(f"7, {value}" for value in VALUES), *(f"{value}, 7" for value in VALUES[1:])]
CALLS = [f'io_lib:format("{directive}", [{values}])' for directive, values in itertools.product(DIRECTIVES, LISTS)]
RUN = """[io:format("~p~n", [Name]) || {Name, 0} <- formats:module_info(exports),
          try formats:Name() of _ -> false catch error:badarg -> true end], halt()."""


class Formats(Case):
    def test_a_call_is_reported_if_it_raises(self) -> None:
        functions = "".join(f"call{number}() -> {call}.\n" for number, call in enumerate(CALLS))
        folder = erlc(new_folder(), {"formats.erl": f"-module(formats).\n-compile(export_all).\n{functions}"})
        printed = tool(folder, "erl", "-noshell", "-eval", RUN)
        raising = {CALLS[int(name.removeprefix("call"))] for name in printed.split()}
        reported = {CALLS[int(finding["function"].removeprefix("call"))]
                    for finding in self.check(1, folder).json["diagnostics"]}
        self.assertEqual(reported - raising, set())
        # What `*` takes is not looked at.
        self.assertEqual({call for call in raising - reported if "*" not in call}, set())
        self.assertGreater(len(CALLS) - len(raising), 50)
