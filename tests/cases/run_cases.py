#!/usr/bin/env python3
"""Check beamty's findings against the expectations written in the cases (see README.md)."""

import argparse
import json
import re
import shlex
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from compilers import COMPILERS, Toolchain
from expectations import LEVELS, Case, CaseError, Mark, read_case, write_case

CASES = Path(__file__).resolve().parent
TIMEOUT_SECONDS = 300


@dataclass(frozen=True)
class Finding:
    file: str
    function: str | None
    mark: Mark
    message: str
    level: str
    meaning: str


def meaning_of(entry: Any) -> str:
    """`fails`, or `disagrees with spec shop:total/1 refuted`."""
    cause = entry["cause"]
    if cause is None:
        return str(entry["verdict"])
    return f"{entry['verdict']} with {cause['kind']} {cause['name']}{' refuted' if cause['refuted'] else ''}"


class Beamty:
    def __init__(self, program: Path, options: list[str]) -> None:
        self.program = program
        self.options = options

    def run(self, *arguments: str) -> subprocess.CompletedProcess[str]:
        command = [str(self.program), *arguments]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=TIMEOUT_SECONDS)
        if done.returncode not in (0, 1):
            raise CaseError(f"{shlex.join(command)} exited with {done.returncode}:\n{done.stderr[-4000:]}")
        return done

    def check(self, compiled: Path, level: str, signatures: list[Path]) -> tuple[list[Finding], list[str]]:
        """Return the findings, and a complaint about whatever was left unchecked."""
        arguments = ["check", str(compiled), "--level", level, "--format", "json", "--no-cache", *self.options]
        for file in signatures:
            arguments += ["--signatures", str(file)]
        report = json.loads(self.run(*arguments).stdout)
        complaints = [f"{entry['path']}: skipped: {entry['reason']}" for entry in report["skipped"]]
        if unchecked := report["summary"]["functions_unchecked"]:
            complaints.append(f"{compiled}: {unchecked} functions unchecked at {level}")
        findings = [
            Finding(Path(entry["file"]).name, entry["function"], Mark(entry["line"] or 0, entry["code"]),
                    entry["message"], entry["level"], meaning_of(entry))
            for entry in report["diagnostics"]
        ]
        return findings, complaints


def judged_findings(case: Case, level: str, findings: list[Finding]) -> dict[Mark, str]:
    """The case's findings at `level`, with their messages, less those that it allows."""
    allowed = set() if level == "definite" else set(case.loose.values())
    due = case.due_at(level)
    return {
        finding.mark: finding.message
        for finding in findings
        if finding.file == case.path.name and (finding.function not in allowed or finding.mark in due)
    }


def meanings_in(case: Case, findings: dict[str, list[Finding]]) -> dict[int, str]:
    meanings: dict[int, set[str]] = {}
    for finding in findings[case.levels()[-1]]:
        if finding.file == case.path.name:
            meanings.setdefault(finding.mark.line, set()).add(finding.meaning)
    return {line: " and ".join(sorted(each)) for line, each in meanings.items()}


def broken_promises(findings: dict[str, list[Finding]]) -> Iterator[str]:
    """What holds of all findings: a higher level only adds some, and a disagreement claims no failure."""
    *lower, highest = findings
    for level in lower:
        # A signature raises its function's level, whatever was asked for.
        shown = LEVELS[: LEVELS.index(level) + 1]
        labelled = [{each for each in findings[run] if each.level in shown} for run in (level, highest)]
        for each in labelled[0] ^ labelled[1]:
            yield f"{each.file}:{each.mark.line}: differs between {level} and {highest}: {each.message}"
    for each in findings[highest]:
        if each.meaning == "disagrees" and each.mark.code != "bad-signature":
            yield f"{each.file}:{each.mark.line}: disagrees with nothing: {each.message}"
        if each.meaning.startswith("disagrees") and re.search(r"\b(fails|never)\b", each.message):
            yield f"{each.file}:{each.mark.line}: a disagreement that claims more: {each.message}"


def compare(case: Case, findings: dict[str, list[Finding]]) -> Iterator[str]:
    """Yield each difference once, at the lowest level that shows it."""
    reported: set[Mark] = set()
    for level in case.levels():
        found = judged_findings(case, level, findings[level])
        differences = (case.due_at(level) ^ found.keys()) - reported
        reported |= differences
        for mark in sorted(differences):
            what = f"unexpected {mark.code}: {found[mark]}" if mark in found else f"missing {mark.code}"
            yield f"{case.path}:{mark.line}: [{level}] {what}"
    meanings = meanings_in(case, findings)
    for line, expected in case.meanings.items():
        if meanings.get(line) != expected:
            yield f"{case.path}:{line}: means {meanings.get(line)}, not {expected}"


def update(case: Case, findings: dict[str, list[Finding]]) -> None:
    lowest: dict[Mark, str] = {}
    for level in case.levels():
        for mark in judged_findings(case, level, findings[level]):
            lowest.setdefault(mark, level)
    meanings = meanings_in(case, findings)
    if case.path.parent.name != "verdicts":
        meanings = {line: meaning for line, meaning in meanings.items() if line in case.meanings}
    if (lowest, meanings) != (case.expected, case.meanings):
        write_case(case, lowest, meanings)


def check_sources(folder: Path, beamty: Beamty, toolchain: Toolchain, rewrite: bool) -> Iterator[str]:
    signatures = sorted(folder.glob("*.sig"))
    sources = [read_case(path) for path in sorted(folder.iterdir()) if path.suffix in COMPILERS]
    cases = [case for case in sources if toolchain.accepts(case)]
    print(f"{folder.name}: {len(cases)} source files, {len(sources) - len(cases)} left to newer compilers")
    if not cases:
        return
    cases += [read_case(path) for path in signatures]
    compiled = toolchain.compile(folder.name, cases)

    findings: dict[str, list[Finding]] = {}
    for level in LEVELS:
        if any(level in case.levels() for case in cases):
            findings[level], complaints = beamty.check(compiled, level, signatures)
            yield from complaints
    yield from broken_promises(findings)
    names = {case.path.name for case in cases}
    for stray in findings["gradual"]:
        if stray.file not in names:
            yield f"{stray.file}:{stray.mark.line}: unexpected {stray.mark.code} in no case: {stray.message}"

    for case in cases:
        if rewrite:
            update(case, findings)
        yield from compare(read_case(case.path), findings)


def check_subtyping(table: Path, beamty: Beamty) -> Iterator[str]:
    for number, row in enumerate(table.read_text(encoding="utf-8").splitlines(), start=1):
        if not row or row.startswith("#"):
            continue
        left, right, expected = row.split("\t")
        try:
            answer = "yes" if beamty.run("subtype", "--", left, right).returncode == 0 else "no"
        except CaseError as error:
            answer = str(error)
        if answer != expected:
            yield f"{table}:{number}: {left} <= {right}: expected {expected}, got {answer}"


def check_folder(folder: Path, beamty: Beamty, toolchain: Toolchain, rewrite: bool) -> Iterator[str]:
    try:
        yield from check_sources(folder, beamty, toolchain, rewrite)
        for table in sorted(folder.glob("*.tsv")):
            yield from check_subtyping(table, beamty)
    except (CaseError, OSError, subprocess.TimeoutExpired) as error:
        yield str(error)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("beamty", type=Path, help="the program to test")
    parser.add_argument("folders", nargs="*", type=Path, help="default: every folder of cases")
    parser.add_argument("--work", type=Path, help="where compiled cases are kept; default: beside the program")
    parser.add_argument("--prefix", type=shlex.split, default=[], help="a command that runs another toolchain")
    parser.add_argument("--otp-root", help="passed on to beamty")
    parser.add_argument("--elixir-root", help="passed on to beamty")
    parser.add_argument("--update", action="store_true", help="rewrite the expectations to what is found")
    return parser.parse_args()


def main() -> int:
    arguments = parse_arguments()
    program = arguments.beamty.resolve()
    roots = {"--otp-root": arguments.otp_root, "--elixir-root": arguments.elixir_root}
    beamty = Beamty(program, [word for option, root in roots.items() if root for word in (option, root)])
    toolchain = Toolchain(arguments.prefix, (arguments.work or program.parent / "compiled-cases").resolve())
    every_folder = {path.parent for suffix in (*COMPILERS, ".tsv") for path in CASES.glob(f"*/*{suffix}")}

    failures = 0
    for folder in arguments.folders or sorted(every_folder):
        for failure in check_folder(folder.resolve(), beamty, toolchain, arguments.update):
            print(failure)
            failures += 1
    print(f"{failures} failures")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
