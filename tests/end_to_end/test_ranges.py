"""The range of each finding, on sources that mark where it should be."""

import functools
import re
from pathlib import Path
from typing import Any

from support import Case, erlc, new_folder, resource, tool, write

HERE = Path(__file__).resolve().parent
MARKED = {name: (HERE / "ranges" / name).read_text(encoding="utf-8") for name in ("marked.erl", "marked.ex")}
PLAIN = {name: re.sub("[«»]", "", text) for name, text in MARKED.items()}
SHAPE = "-module(marked_shape).\n-callback area() -> number().\n"
FIELDS = ("start_line", "start_column", "end_line", "end_column")
# Elixir records columns by itself only from 1.16 on.
MIX_PROJECT = """\
defmodule Marked.MixProject do
  use Mix.Project
  Code.put_compiler_option(:parser_options, columns: %s)
  def project, do: [app: :marked, version: "1.0.0"]
end
"""


@functools.cache
def with_mix(columns: str) -> Path:
    folder = write(new_folder(), {"mix.exs": MIX_PROJECT % columns, "lib/marked.ex": PLAIN["marked.ex"]})
    tool(folder, "mix", "compile")
    return folder


@functools.cache
def with_rebar(location: str) -> Path:
    folder = write(new_folder(), {"rebar.config": f"{{erl_opts, [debug_info, {{error_location, {location}}}]}}.",
                                  "src/marked.app.src": resource("marked"), "src/marked_shape.erl": SHAPE,
                                  "src/marked.erl": PLAIN["marked.erl"]})
    tool(folder, "rebar3", "compile")
    return folder


def with_marks(text: str, findings: list[dict[str, Any]]) -> str:
    lines = text.split("\n")
    marks = {(found[f"{side}_line"], found[f"{side}_column"], mark)
             for found in findings for side, mark in (("start", "«"), ("end", "»")) if found["start_line"]}
    for line, column, mark in sorted(marks, reverse=True):
        lines[line - 1] = lines[line - 1][:column - 1] + mark + lines[line - 1][column - 1:]
    return "\n".join(lines)


class Ranges(Case):
    maxDiff = None

    def assert_marked(self, build: Path, name: str) -> None:
        cache = ("--cache-dir", new_folder())
        cold, warm = (self.check(1, build, *cache).json["diagnostics"] for _ in range(2))
        self.assertEqual(with_marks(PLAIN[name], cold), MARKED[name])
        self.assertNotIn(None, [found["end_column"] for found in cold])
        self.assertEqual(warm, cold)

    def test_erlang(self) -> None:
        self.assert_marked(with_rebar("column"), "marked.erl")

    def test_erlang_without_columns(self) -> None:
        self.assert_marked(with_rebar("line"), "marked.erl")

    def test_elixir(self) -> None:
        self.assert_marked(with_mix("true"), "marked.ex")

    def test_elixir_without_columns(self) -> None:
        self.assert_marked(with_mix("false"), "marked.ex")

    def test_the_real_parsers_take_what_is_underlined(self) -> None:
        self.folder = with_mix("false")
        report = write(new_folder(), {"report.json": self.check(1, "--level", "strict").out}) / "report.json"
        counts = tool(self.folder, "elixir", HERE.parent / "accuracy" / "ranges.exs", report)
        self.assertRegex(counts, r"\Aexpression: \d\d+\n((head|key): \d+\n)*\Z")

    def test_a_wrong_result_is_shown_where_it_is_written(self) -> None:
        self.folder = with_mix("false")
        line = PLAIN["marked.ex"].split("\n").index("    :error") + 1
        (found,) = [found for found in self.check(1).json["diagnostics"] if found["function"] == "atom"]
        self.assertEqual((found["line"], found["start_line"]), (line - 2, line))
        self.assertIn(f"lib/marked.ex:{line - 2}:", self.beamty(1, "--format", "short").out)
        self.assertRegex(self.beamty(1).out, rf"\nlib/marked.ex:{line}:.*\n +{line} \|     :error\n +\|     \^{{6}}\n"
                                             rf"(  .*\n)*  refuted: +by lib/marked.ex:{line}\n")

    def test_several_lines(self) -> None:
        self.folder = with_rebar("column")
        text = re.sub(r"(?m)^ *\d* \|", "|", self.beamty(1).out)
        self.assertIn('|     lists:reverse(   % a comment with ) and "\n'
                      "|     ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^\n"
                      "|         one,\n"
                      "|         ^^^^\n"
                      "|         []).\n"
                      "|         ^^^\n", text)
        self.assertIn("|     case lists:seq(1, 2) of\n"
                      "|     ^^^^^^^^^^^^^^^^^^^^^^^\n"
                      "  ... |\n"
                      "|     end.\n"
                      "|     ^^^\n", text)
        self.assertRegex(self.beamty(1, "--format", "github").out, r",line=17,endLine=19,title=bad-argument::")

    def test_no_end_without_the_source_that_was_compiled(self) -> None:
        source = "-module(a).\n-export([f/0]).\nf() -> abs(one).\n"
        path = erlc(self.folder, {"a.erl": source}) / "a.erl"
        for is_missing in (False, True):
            path.write_text("\n" + source)
            if is_missing:
                path.unlink()
            (found,) = self.check(1, ".").json["diagnostics"]
            self.assertEqual([found[field] for field in ("line", "column", *FIELDS)], [3, 8, None, None, None, None])
            (run,) = self.beamty(1, ".", "--format", "sarif").json["runs"]
            region = run["results"][0]["locations"][0]["physicalLocation"]["region"]
            self.assertEqual(region, {"startLine": 3, "startColumn": 8})
