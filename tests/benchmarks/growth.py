#!/usr/bin/env python3
"""Checks each shape of code at 1x and 10x, and prints how time and memory grow.

The ratio of times leaves out that of the shape's smallest case, which is all start-up.
Exits with 1 if a shape grows much faster than linearly, or is not fully checked.
"""

import argparse
import json
import shlex
import shutil
import sys
import tempfile
from pathlib import Path

from measuring import Measurement, build, fastest, measure
from shapes import SHAPES, layered_module, module

FACTOR = 10
NEAR_LINEAR = 14
DIFF = "diff"  # between two versions of the shape `modules`, in which each module has a breaking change
SIZES = {**{name: size for name, (_, size) in SHAPES.items()}, DIFF: 500}
SHORTEST_SECONDS = 0.01  # that can be told from noise


def as_dependency(modules: Path, prefix: list[str]) -> Path:
    """Makes a project around the modules, whose own code calls `m0`, and returns its build."""
    root = modules.parent
    (root / "rebar.lock").write_text('[{<<"library">>,{pkg,<<"library">>,<<"1.0.0">>},0}].\n', encoding="utf-8")
    applications = root / "_build/default/lib"
    build(module("run/1", "run(X) -> m0:step(X).", "own"), applications / "own", prefix)
    shutil.rmtree(applications / "library", ignore_errors=True)
    shutil.copytree(modules, applications / "library/ebin")
    return root / "_build"


def check(arguments: argparse.Namespace, name: str, size: int) -> Measurement:
    folder = arguments.work / f"{name}-{size}"
    modules = build(SHAPES["modules" if name == DIFF else name][0](size), folder, arguments.prefix)
    inputs: list[str | Path] = [as_dependency(modules, arguments.prefix), "--deps"] if name == "reach" else [modules]
    if name == DIFF:
        changed = "".join(layered_module(number, "goodbye") for number in range(size))
        inputs = [DIFF, modules, build(changed, folder / "new", arguments.prefix)]
    if name in ("linked_modules", "traces"):
        inputs.append("--risks")
    command = [arguments.beamty.resolve(), *inputs, "--no-cache", "--format", "json", "--level", arguments.level]
    return fastest(arguments.runs, lambda: measure(command, arguments.work, arguments.timeout))


def report(name: str, size: int, least: Measurement, small: Measurement, large: Measurement) -> bool:
    """Prints one row, and returns whether the shape passes."""
    if {small.status, large.status} - {0, 1}:
        print(f"{name:<20}{size:>6}  failed or timed out, with the statuses {small.status} and {large.status}")
        return False
    results = [json.loads(run.output) for run in (small, large)]
    unchecked = [result["summary"]["functions_unchecked"] + len(result.get("uncompared", [])) for result in results]
    spent = [max(run.processor_seconds - least.processor_seconds, SHORTEST_SECONDS) for run in (small, large)]
    time_ratio = spent[1] / spent[0]
    memory_ratio = large.megabytes / small.megabytes
    found = len(results[1]["diagnostics"]) + len(results[1].get("changes", []))
    passes = max(time_ratio, memory_ratio) <= NEAR_LINEAR and not any(unchecked)
    print(f"{name:<20}{size:>6}{small.processor_seconds:>9.3f}{large.processor_seconds:>9.3f}{time_ratio:>7.1f}"
          f"{large.seconds:>10.3f}{small.megabytes:>8.0f}{large.megabytes:>8.0f}{memory_ratio:>7.1f}"
          f"{unchecked[0]:>8} /{unchecked[1]:>2}{found:>10}{'' if passes else '  <--'}",
          flush=True)
    return passes


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("beamty", type=Path)
    parser.add_argument("shapes", nargs="*", help=f"default: all of {', '.join(SIZES)}")
    parser.add_argument("--work", type=lambda path: Path(path).resolve(), default=Path(tempfile.gettempdir(), "growth"))
    parser.add_argument("--prefix", type=shlex.split, default=[], help="a command that runs another toolchain")
    parser.add_argument("--level", default="definite", help="passed on to beamty")
    parser.add_argument("--runs", type=int, default=3, help="the fastest counts")
    parser.add_argument("--timeout", type=float, default=60, help="in seconds, for one run")
    arguments = parser.parse_args()
    if unknown := set(arguments.shapes) - set(SIZES):
        parser.error(f"unknown shapes: {', '.join(sorted(unknown))}")

    print(f"{'shape':<20}{'1x':>6}{'CPU s 1x':>9}{'10x':>9}{'ratio':>7}{'wall 10x':>10}{'MB 1x':>8}{'10x':>8}"
          f"{'ratio':>7}{'unchecked':>12}{'findings':>10}")
    failures = 0
    for name in arguments.shapes or SIZES:
        size = SIZES[name]
        failures += not report(name, size, *(check(arguments, name, each) for each in (1, size, size * FACTOR)))
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
