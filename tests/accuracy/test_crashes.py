"""The VM confirms the reported crashes. beamty, named by the variable BEAMTY, sees only the toy cases of this file."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from crash_cases import CASES, read_cases

SCRIPT = Path(__file__).resolve().parent / "crashes.py"
TOYS = {
    "src/till.erl": """%% Witness: till:change(5)
%% Fails with: badarith
-module(till).
-export([change/1]).
change(Paid) -> Paid - till_prices:bun(). % fault
%+ change(Paid) -> Paid - length(till_prices:bun()).
""",
    "src/till_prices.erl": """-module(till_prices).
-export([bun/0]).
bun() -> "3".
""",
    "src/share.erl": """%% Witness: share:each(6, 0)
%% Fails with: badarith
-module(share).
-export([each/2]).
%+ each(_Buns, 0) -> 0;
each(Buns, Guests) -> Buns div Guests.
""",
    "lib/tray.ex": """# Witness: Tray.Label.print(1)
# Fails with: UndefinedFunctionError
defmodule Tray.Label do
  def print(count), do: Integer.to_strung(count) # fault
  #+ def print(count), do: Integer.to_string(count)
  def unwitnessed(count), do: Integer.no_such_function(count)
end
""",
}


def run(*options: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([sys.executable, "-B", SCRIPT, *options], capture_output=True, encoding="utf-8")


def run_on(sources: dict[str, str], *options: str) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as folder:
        for name, text in sources.items():
            Path(folder, name).parent.mkdir(exist_ok=True)
            Path(folder, name).write_text(text)
        return run("--cases", folder, *options)


class ReportedCrashes(unittest.TestCase):
    def test_each_crashes_and_no_repair_does(self) -> None:
        done = run()
        self.assertEqual((done.stderr, done.stdout), ("", "confirmed on the VM: 40 (20 Erlang, 20 Elixir)\n"))

    def test_each_credits_its_report(self) -> None:
        readme = (CASES / "README.md").read_text()
        for case in read_cases(CASES):
            self.assertRegex(readme, rf"/{case.name}\.\w+` \| <https://")


class Counting(unittest.TestCase):
    def test_finds_misses_and_false_alarms(self) -> None:
        done = run_on(TOYS, "--beamty", os.environ["BEAMTY"], "--elixir", "--list")
        self.assertEqual(done.returncode, 0, done.stderr)
        lines = done.stdout.splitlines()
        self.assertIn("beamty: found 2 (1 Erlang, 1 Elixir); only until repaired 1 (1 Erlang, 0 Elixir); "
                      "false alarms 1 (0 Erlang, 1 Elixir)", lines)
        self.assertIn("Elixir: found 1 (0 Erlang, 1 Elixir); only until repaired 0 (0 Erlang, 0 Elixir); "
                      "false alarms 1 (0 Erlang, 1 Elixir)", lines)
        self.assertRegex(done.stdout, r"share \(Erlang, badarith\)\ntill \(Erlang, badarith\)\n  beamty, crashing: ")

    def test_another_error_and_a_failed_repair_are_refused(self) -> None:
        done = run_on({"src/share.erl": TOYS["src/share.erl"].replace("badarith", "badarg").replace("%+", "%")})
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stderr, r"share does not fail with badarg: .*badarith.*\nshare fails when repaired: ")

    def test_a_case_needs_a_witness(self) -> None:
        done = run_on({"src/bare.erl": "-module(bare).\n"})
        self.assertEqual(done.returncode, 1)
        self.assertIn("bare.erl: no lines `Witness:`", done.stderr)
