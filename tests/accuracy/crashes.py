#!/usr/bin/env python3
"""Confirm reported crashes on the VM, and count those that each checker finds (see crashes/README.md)."""

import argparse
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from crash_cases import CASES, LANGUAGES, Build, Case, CaseError, build, case_name, read_cases, unconfirmed
from findings import check, printable, split_options
from planting import Toolchain, read_table

IN_PLT = ["erts", "kernel", "stdlib", "compiler", "elixir", "logger"]

# What a checker says of a build: each message, with the name of a case that it touches.
Remarks = list[tuple[str, str]]
Checker = Callable[[Build], Remarks]


@dataclass(frozen=True)
class Result:
    checker: str
    crashing: Remarks
    repaired: Remarks

    def tallies(self) -> dict[str, set[str]]:
        found, alarms = ({name for name, _ in remarks} for remarks in (self.crashing, self.repaired))
        return {"found": found, "only until repaired": found - alarms, "false alarms": alarms}


def ask_beamty(program: str, options: list[str], built: Build) -> Remarks:
    return [
        (name, str(finding))
        for finding in check(program, [str(built.folder / "_build")], options)
        for name in {case_name(place["module"] or "") for place in [finding.entry, *finding.entry.get("trace", [])]}
    ]


def ask_dialyzer(toolchain: Toolchain, plt: Path, built: Build) -> Remarks:
    if not plt.exists():
        print("building Dialyzer's PLT", file=sys.stderr)
        toolchain.run("dialyze", "plt", plt, *IN_PLT)
    table = built.folder / "dialyzer.tsv"
    toolchain.run("dialyze", "check", plt, built.folder / "_build/dev/lib/crashes/ebin", table)
    return [(case_name(file), message) for file, _, _, message in read_table(table)]


def ask_elixir(built: Build) -> Remarks:
    return [(case_name(file), message) for file, message in built.warnings]


def chosen_checkers(arguments: argparse.Namespace, options: list[str], work: Path) -> dict[str, Checker]:
    checkers: dict[str, Checker] = {}
    if arguments.beamty:
        checkers["beamty"] = partial(ask_beamty, arguments.beamty, options)
        usage = subprocess.run([arguments.beamty, "check", "--help"], capture_output=True, encoding="utf-8").stdout
        if "--risks" in usage:
            checkers["beamty --risks"] = partial(ask_beamty, arguments.beamty, [*options, "--risks"])
        else:
            print(f"{arguments.beamty} has no --risks", file=sys.stderr)
    if arguments.dialyzer:
        checkers["Dialyzer"] = partial(ask_dialyzer, Toolchain(arguments.prefix, work), arguments.dialyzer.resolve())
    if arguments.elixir:
        checkers["Elixir"] = ask_elixir
    return checkers


def print_cases(cases: list[Case], results: list[Result]) -> None:
    for case in cases:
        print(f"{case.name} ({case.language}, {case.error})")
        for result in results:
            for form, remarks in (("crashing", result.crashing), ("repaired", result.repaired)):
                for message in (message for name, message in remarks if name == case.name):
                    print(printable(f"  {result.checker}, {form}: {message:.400}"))


def print_counts(cases: list[Case], results: list[Result]) -> None:
    def count(names: set[str]) -> str:
        counts = {language: sum(case.name in names for case in cases if case.language == language)
                  for language in LANGUAGES}
        return f"{sum(counts.values())} ({', '.join(f'{number} {language}' for language, number in counts.items())})"

    print(f"confirmed on the VM: {count({case.name for case in cases})}")
    for result in results:
        print(f"{result.checker}: " + "; ".join(f"{title} {count(names)}" for title, names in result.tallies().items()))


def parse_arguments(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Options after -- are passed on to beamty.")
    parser.add_argument("--beamty", metavar="PROGRAM", help="measure this program, by default and with --risks")
    parser.add_argument("--dialyzer", metavar="PLT", type=Path, help="measure Dialyzer; a missing PLT is built")
    parser.add_argument("--elixir", action="store_true", help="measure Elixir's own checker")
    parser.add_argument("--list", action="store_true", help="also print what each checker says of each case")
    parser.add_argument("--cases", type=Path, default=CASES, metavar="FOLDER", help="other cases of the same form")
    parser.add_argument("--prefix", type=shlex.split, default=[], help="a command that runs another toolchain")
    return parser.parse_args(words)


def measure(arguments: argparse.Namespace, options: list[str], work: Path) -> None:
    cases = read_cases(arguments.cases)
    checkers = chosen_checkers(arguments, options, work)
    crashing = build(arguments.cases, cases, work / "crashing", arguments.prefix, is_repaired=False)
    repaired = build(arguments.cases, cases, work / "repaired", arguments.prefix, is_repaired=True)
    if complaints := unconfirmed(cases, crashing, repaired):
        raise CaseError("\n".join(map(printable, complaints)))
    results = [Result(name, checker(crashing), checker(repaired)) for name, checker in checkers.items()]
    if arguments.list:
        print_cases(cases, results)
    print_counts(cases, results)


def main() -> None:
    words, options = split_options(sys.argv[1:])
    arguments = parse_arguments(words)
    with tempfile.TemporaryDirectory() as work:
        try:
            measure(arguments, options, Path(work))
        except (CaseError, OSError, subprocess.CalledProcessError) as error:
            sys.exit(str(error))


if __name__ == "__main__":
    main()
