#!/usr/bin/env python3
"""Plant slips in installed OTP and Elixir code, and count those that beamty and Dialyzer catch (see README.md)."""

import argparse
import shlex
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from findings import Finding, check, split_options
from planting import Slip, Toolchain, read_slips
from scoring import catches, read_dialyzer

APPLICATIONS = {
    "erlang": ["stdlib", "kernel", "ssh", "inets", "mnesia", "sasl"],
    "elixir": ["elixir", "mix", "ex_unit", "logger", "iex"],
}
# What those applications call: whole applications, then the entry modules of two that are slow to analyse.
ALSO_IN_PLT = ["erts", "crypto", "eex", "ssl.beam", "public_key.beam"]
# Whether Dialyzer and beamty caught the slips of each listing.
LISTINGS = {"dialyzer-only": (True, False), "beamty-only": (False, True), "neither": (False, False),
            "both": (True, True)}


@dataclass(frozen=True)
class Outcome:
    slips: list[Slip]
    dialyzer: dict[Slip, list[Finding]]
    beamty: dict[Slip, list[Finding]]

    def having(self, listing: str) -> list[Slip]:
        return [slip for slip in self.slips if (slip in self.dialyzer, slip in self.beamty) == LISTINGS[listing]]


def built_plt(toolchain: Toolchain) -> Path:
    plt = toolchain.work / "dialyzer.plt"
    if not plt.exists():
        print("building Dialyzer's PLT", file=sys.stderr)
        toolchain.run("dialyze", "plt", plt, *APPLICATIONS["erlang"], *APPLICATIONS["elixir"], *ALSO_IN_PLT)
    return plt


def prepare(toolchain: Toolchain, language: str, seed: int, per_kind: int) -> Path:
    """A folder of copies with Dialyzer's findings on them, made once."""
    folder = toolchain.work / language / (f"seed-{seed}-{per_kind}" if per_kind else "original")
    if not (folder / "dialyzer.tsv").exists():
        plt = built_plt(toolchain)
        print(f"preparing {folder}", file=sys.stderr)
        shutil.rmtree(folder, ignore_errors=True)
        toolchain.plant(language, folder, seed, per_kind, APPLICATIONS[language])
        toolchain.run("dialyze", "check", plt, folder, folder / "dialyzer.tsv")
    return folder


def measure(original: Path, mutated: Path, program: str, options: list[str]) -> Outcome:
    slips = read_slips(mutated)
    dialyzer = [read_dialyzer(folder / "dialyzer.tsv", original / "lines.tsv") for folder in (original, mutated)]
    beamty = [check(program, [str(folder)], options) for folder in (original, mutated)]
    return Outcome(slips, catches(slips, *dialyzer), catches(slips, *beamty))


def print_table(language: str, outcome: Outcome) -> None:
    columns = {"planted": outcome.slips, "Dialyzer": list(outcome.dialyzer), "beamty": list(outcome.beamty),
               "Dialyzer only": outcome.having("dialyzer-only"), "beamty only": outcome.having("beamty-only")}
    print(f"{language:<22}" + "".join(f"  {title}" for title in columns))
    for kind in [*sorted({slip.kind for slip in outcome.slips}), "all"]:
        counts = {title: sum(kind in (slip.kind, "all") for slip in slips) for title, slips in columns.items()}
        print(f"{kind:<22}" + "".join(f"  {count:>{len(title)}}" for title, count in counts.items()))
    ratio = f"{len(outcome.beamty) / len(outcome.dialyzer):.2f}" if outcome.dialyzer else "undefined"
    print(f"{language}: beamty / Dialyzer = {ratio}\n")


def print_listing(language: str, outcome: Outcome, listing: str) -> None:
    print(f"== {language}: {listing}")
    for slip in outcome.having(listing):
        print(f"{slip.kind}  {slip.module} {slip.function} line {slip.line}")
        print(f"  - {slip.before:.300}\n  + {slip.after:.300}")
        for tool, caught in (("Dialyzer", outcome.dialyzer), ("beamty", outcome.beamty)):
            for finding in caught.get(slip, []):
                print(f"  {tool}, {finding.function} line {finding.line}: {finding.message:.400}")
    print()


def parse_arguments(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Options after -- are passed on to beamty.")
    parser.add_argument("--work", type=Path, required=True, help="keeps the PLT, copies and Dialyzer's findings")
    parser.add_argument("--beamty", help="the program to measure; without it, the seed is only prepared")
    parser.add_argument("--prefix", type=shlex.split, default=[], help="a command that runs another toolchain")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--per-kind", type=int, default=29, help="slips of each kind in each language")
    parser.add_argument("--language", choices=APPLICATIONS, action="append", help="default: both")
    parser.add_argument("--missed", dest="listings", action="append_const", const="dialyzer-only",
                        help="list the slips that Dialyzer catches and beamty misses")
    parser.add_argument("--list", dest="listings", action="append", choices=LISTINGS,
                        help="list the slips by who catches them; repeatable")
    arguments = parser.parse_args(words)
    if arguments.per_kind < 1:
        parser.error("--per-kind must be at least 1")
    return arguments


def main() -> None:
    words, options = split_options(sys.argv[1:])
    arguments = parse_arguments(words)
    arguments.work.mkdir(parents=True, exist_ok=True)
    toolchain = Toolchain(arguments.prefix, arguments.work.resolve())
    for language in arguments.language or APPLICATIONS:
        try:
            original = prepare(toolchain, language, 0, 0)
            mutated = prepare(toolchain, language, arguments.seed, arguments.per_kind)
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(str(error))
        if arguments.beamty:
            outcome = measure(original, mutated, arguments.beamty, options)
            for listing in arguments.listings or []:
                print_listing(language, outcome, listing)
            print_table(language, outcome)


if __name__ == "__main__":
    main()
