#!/usr/bin/env python3
"""Run the examples in the installed documentation of Elixir and OTP on the VM, and check them with beamty.

No step that returns may be told that it fails, and each value must lie in the inferred type.
"""

import argparse
import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

TIMEOUT_SECONDS = 1800


@dataclass(frozen=True)
class Step:
    """Its first line matches the real value against the example, which the last line closes."""
    file: str
    first: int
    last: int

    def text(self, folder: Path) -> str:
        lines = (folder / self.file).read_text(encoding="utf-8").splitlines()
        return "\n".join(f"    {line}" for line in lines[self.first:self.last - 1])


def run(command: list[str], folder: Path, statuses: tuple[int, ...]) -> str:
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", errors="replace",
                          timeout=TIMEOUT_SECONDS, env={**os.environ, "LC_ALL": "C.UTF-8"})
    if done.returncode not in statuses:
        sys.exit(f"{shlex.join(command)} exited with {done.returncode}:\n{done.stderr[-2000:]}")
    return done.stdout


def write_steps(options: argparse.Namespace, folder: Path) -> list[Step]:
    listing = folder / "steps.txt"
    if not listing.exists():
        # The folder may be all that another toolchain can see.
        script = shutil.copy(Path(__file__).with_suffix(".exs"), folder)
        listing.write_text(run([*options.prefix, "elixir", str(script), str(folder), *options.modules], folder, (0,)))
    rows = [line.split() for line in listing.read_text().splitlines() if line.startswith("step ")]
    return [Step(file, int(first), int(last)) for _, file, first, last in rows]


def kind_of(finding: Any, step: Step) -> str:
    if finding["code"] == "no-match" and finding["line"] == step.first:
        return "values outside their type"
    return "told that they fail" if finding["verdict"] == "fails" else "other findings"


def check(options: argparse.Namespace, folder: Path) -> int:
    steps = write_steps(options, folder)
    if not steps:
        sys.exit("this toolchain has no documentation for those modules")
    roots = {"--otp-root": options.otp_root, "--elixir-root": options.elixir_root}
    command = [str(options.beamty.resolve()), str(folder), "--format", "json", "--no-cache",
               *(word for option, root in roots.items() if root for word in (option, root))]
    counts: Counter[str] = Counter({"told that they fail": 0, "values outside their type": 0, "other findings": 0})
    for finding in json.loads(run(command, folder, (0, 1)))["diagnostics"]:
        for step in steps:
            if step.file == Path(finding["file"]).name and step.first <= finding["line"] <= step.last:
                kind = kind_of(finding, step)
                counts[kind] += 1
                if kind != "other findings" or options.all:
                    print(f"{step.file}:{finding['line']}: {finding['verdict']}: {finding['message']}")
                    print(step.text(folder))
    print(f"{len(steps)} steps that return: " + ", ".join(f"{count} {kind}" for kind, count in counts.items()))
    return 1 if counts["told that they fail"] + counts["values outside their type"] else 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("beamty", type=Path, help="the program to test")
    parser.add_argument("modules", nargs="*", help="as Elixir writes them, `Map` or `:lists`; by default, all")
    parser.add_argument("--all", action="store_true", help="also list the other findings, such as a too narrow spec")
    parser.add_argument("--work", type=Path, help="keep the examples in this folder, and use them again")
    parser.add_argument("--prefix", type=shlex.split, default=[], help="a command that runs another toolchain")
    parser.add_argument("--otp-root", help="passed on to beamty")
    parser.add_argument("--elixir-root", help="passed on to beamty")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="beamty-") as temporary:
        folder = (options.work or Path(temporary)).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        return check(options, folder)


if __name__ == "__main__":
    sys.exit(main())
