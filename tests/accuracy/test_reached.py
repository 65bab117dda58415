"""Holds real findings against the real `cover`. The variable BEAMTY names the program.

The findings are those of sources in which SIZE is `small`. They are true of that build, and false of one in which it is
`large`, whose lines are the same.
"""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from planting import Toolchain

SCRIPT = Path(__file__).resolve().parent / "reached.py"
SOURCES = {
    "parcel.erl": """-module(parcel).
-export([spread/1, one_line/1, compared/1, idle/1, moved/1]).
size_of(0) -> none;
size_of(_) -> SIZE.
spread(Weight) ->
    case size_of(Weight) of
        large ->
            % The body does not start on the clause's line.
            Weight + 1;
        _ -> 0
    end.
one_line(Weight) ->
    case size_of(Weight) of large -> 1; _ -> 0 end.
compared(Weight) ->
    size_of(Weight) =:= large.
idle(Weight) ->
    case size_of(Weight) of
        large -> 1;
        _ -> 0
    end.
-file("parcel.erl", 100).
moved(Weight) ->
    case size_of(Weight) of
        large -> 1;
        _ -> 0
    end.
""",
    "uncovered.erl": """-module(uncovered).
-export([sign/1]).
sign(Number) when is_integer(Number) ->
    case Number > 0 of
        zero -> 0;
        _ -> 1
    end.
""",
    "letter.ex": """defmodule Letter do
  defp size_of(0), do: :none
  defp size_of(_), do: :SIZE

  def postage(weight) do
    case size_of(weight) do
      :large ->
        weight + 1

      _ ->
        weight
    end
  end
end
""",
}
# Two exports, of one module each.
TESTS = """
for {module, functions} <- [{:parcel, [:spread, :one_line, :compared, :moved]}, {Letter, [:postage]}] do
  {:ok, _} = :cover.compile_beam(~c"#{module}.beam")
  for function <- functions, do: apply(module, function, [5])
  :ok = :cover.export(~c"#{module}.coverdata", module)
end
"""


def build_and_cover(folder: Path, size: str, margin: str = "") -> None:
    folder.mkdir()
    for name, text in SOURCES.items():
        (folder / name).write_text(margin + text.replace("SIZE", size), encoding="utf-8")
    toolchain = Toolchain([], folder)
    toolchain.execute("erlc", "+debug_info", "-W0", "parcel.erl", "uncovered.erl")
    toolchain.execute("elixirc", "letter.ex")
    toolchain.execute("elixir", "-e", TESTS)


class Reached(unittest.TestCase):
    work: Path

    @classmethod
    def setUpClass(cls) -> None:
        temporary = tempfile.TemporaryDirectory()
        cls.addClassCleanup(temporary.cleanup)
        cls.work = Path(temporary.name)
        for size in ("small", "large"):
            build_and_cover(cls.work / size, size)
        build_and_cover(cls.work / "edited", "small", margin="\n" * 30)
        with (cls.work / "report.json").open("wb") as report:
            subprocess.run([os.environ["BEAMTY"], "check", "--format", "json", "--no-cache", cls.work / "small"],
                           stdout=report)

    def judge(self, build: str, *exports: str, report: str = "report.json") -> subprocess.CompletedProcess[str]:
        exports = exports or (f"{build}/parcel.coverdata", f"{build}/Elixir.Letter.coverdata")
        return subprocess.run([sys.executable, "-B", str(SCRIPT), report, *exports, "--build", build],
                              cwd=self.work, capture_output=True, encoding="utf-8")

    def assert_lists(self, output: str, expected: list[tuple[str, str]], counts: str) -> None:
        *lines, summary = output.splitlines()
        self.assertEqual(summary, f"7 unreachable, 6 in covered modules, 5 in functions that ran: {counts}")
        self.assertEqual([(line.split()[0], line.split()[5]) for line in lines], expected)

    def test_true_findings_pass(self) -> None:
        done = self.judge("small")
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        self.assert_lists(done.stdout, [("undecided:", "one_line/1:"), ("undecided:", "compared/1:")],
                          "0 ran, 3 never ran, 2 undecided")

    def test_clauses_that_ran_are_listed(self) -> None:
        done = self.judge("large")
        self.assertEqual((done.returncode, done.stderr), (1, ""))
        self.assert_lists(done.stdout, [("ran:", "postage/1:"), ("ran:", "spread/1:"), ("ran:", "moved/1:"),
                                        ("undecided:", "one_line/1:"), ("undecided:", "compared/1:")],
                          "3 ran, 0 never ran, 2 undecided")

    def test_bad_input_is_named(self) -> None:
        for done, message in (
            (self.judge("small", "edited/parcel.coverdata"), "parcel.beam: the counts are those of another build"),
            (self.judge("small", "small/parcel.erl"), "parcel.erl: not an export of cover"),
            (self.judge("small", report="small/parcel.erl"), "small/parcel.erl: Expecting value"),
            (self.judge("absent", "small/parcel.coverdata"), "Elixir.Letter.beam is not under absent"),
        ):
            with self.subTest(message):
                self.assertEqual(done.returncode, 2)
                self.assertIn(message, done.stderr)
