"""What the differential tests share: their options, the program under test, and the real VM."""

import argparse
import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
TIMEOUT_SECONDS = 900
SHOWN_FAILURES = 20

# A term as run_calls.erl writes it: an integer, a float, an atom's name, or a list that starts with its kind.
Value = Any


@dataclass(frozen=True)
class Call:
    function: str
    arguments: list[str]  # in Erlang syntax

    def __str__(self) -> str:
        return f"{self.function}({', '.join(self.arguments)})"


@dataclass(frozen=True)
class Outcome:
    call: Call
    arguments: list[Value]
    ending: str  # "returned", "error", "throw", "exit", or "abandoned" if it grew too large
    value: Value
    shown: str  # the value in Erlang syntax
    events: list[tuple[int, int, str]]  # the line, column and name of all that was traced, in order


class Bench:
    """A folder to work in, the tools to run there, and what a test has counted and found wrong."""

    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder
        self.counts: Counter[str] = Counter()
        self.failures: list[str] = []

    def run(self, command: list[str], statuses: tuple[int, ...] = (0,)) -> str:
        done = subprocess.run(command, cwd=self.folder, capture_output=True, encoding="utf-8", errors="replace",
                              timeout=TIMEOUT_SECONDS, env={**os.environ, "LC_ALL": "C.UTF-8"})
        if done.returncode not in statuses:
            sys.exit(f"{shlex.join(command)} exited with {done.returncode}:\n{done.stdout}{done.stderr}")
        return done.stdout

    def fetch(self, name: str) -> Path:
        """Copy a file of the tests to the folder, which may be all that another toolchain can see."""
        return Path(shutil.copy(HERE / name, self.folder))

    def tool(self, *command: str | Path) -> str:
        return self.run([*self.options.prefix, *map(str, command)])

    def beamty(self, *arguments: str | Path) -> Any:
        roots = {"--otp-root": self.options.otp_root, "--elixir-root": self.options.elixir_root}
        command = [self.options.beamty.resolve(), *arguments, "--format", "json", "--no-cache",
                   *(word for option, root in roots.items() if root for word in (option, root))]
        return json.loads(self.run(list(map(str, command)), statuses=(0, 1)))

    def findings(self, path: str | Path, level: str) -> list[Any]:
        report = self.beamty("check", path, "--level", level)
        self.failures += [f"{path}: left unchecked: {entry}" for entry in report["unchecked"] + report["skipped"]]
        return list(report["diagnostics"])

    def types(self, module: str) -> dict[str, str]:
        return {entry["function"]: entry["type"] for entry in self.beamty("types", f"{module}.beam")["functions"]}

    def execute(self, module: str, source: str, calls: list[Call]) -> list[Outcome]:
        """Compile the source to `module`.beam, and make the calls on the VM."""
        (self.folder / f"{module}.erl").write_text(source, encoding="utf-8")
        terms = "".join(f"{{{call.function}, [{', '.join(call.arguments)}]}}.\n" for call in calls)
        (self.folder / f"{module}.calls").write_text(terms, encoding="utf-8")
        output = self.tool("escript", self.fetch("run_calls.erl"), module)
        rows = [json.loads(line) for line in output.splitlines()]
        return [Outcome(call, arguments, ending, value, shown, [(line, column, name) for line, column, name in events])
                for call, (arguments, ending, value, shown, events) in zip(calls, rows, strict=True)]

    def require(self, least: dict[str, float], total: int) -> None:
        """Fail unless each count is at least that share of the total, so that no claim holds vacuously."""
        for name, share in least.items():
            if self.counts[name] < share * total:
                self.failures.append(f"too few {name}: {self.counts[name]}, not {share * total:.0f}")


def option_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("beamty", type=Path, help="the program to test")
    parser.add_argument("--work", type=Path, help="keep the generated files in this folder")
    parser.add_argument("--prefix", type=shlex.split, default=[], help="a command that runs another toolchain")
    parser.add_argument("--otp-root", help="passed on to beamty")
    parser.add_argument("--elixir-root", help="passed on to beamty")
    return parser


def seeded_parser(description: str | None, count: int) -> argparse.ArgumentParser:
    parser = option_parser(description)
    parser.add_argument("--seed", type=int, default=1, help="the first seed")
    parser.add_argument("--seeds", type=int, default=1, help="how many seeds to try")
    parser.add_argument("--count", type=int, default=count, help="how many cases each seed makes")
    return parser


def main(parser: argparse.ArgumentParser, test: Callable[[Bench], None]) -> None:
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="beamty-") as temporary:
        bench = Bench(options, (options.work or Path(temporary)).resolve())
        bench.folder.mkdir(parents=True, exist_ok=True)
        test(bench)
    for failure in sorted(bench.failures, key=len)[:SHOWN_FAILURES]:
        print(failure, end="\n\n")
    for name, count in sorted(bench.counts.items()):
        print(f"{count:8} {name}")
    print(f"{len(bench.failures):8} failures")
    sys.exit(1 if bench.failures else 0)
