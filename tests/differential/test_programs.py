#!/usr/bin/env python3
"""Run random small programs on the VM, and show three things.

1. Every result lies in the inferred type.
2. An operation with a `definite` failure never succeeds; if the finding names a branch, never after that branch.
3. A fully annotated program that passes `strict` raises no error, and returns a value of its declared type.
"""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from random import Random
from typing import Any

from harness import Bench, Call, Outcome, main, seeded_parser
from printed_types import admits, read_arrows
from random_programs import Function, ProgramMaker
from shapes import random_shape

CALLS = 10
# The least share of the programs that must put each claim to the test.
LEAST = {"programs with a result in the inferred type": 0.4, "programs with a definite finding that was reached": 0.05,
         "findings on a path that was taken": 0.015, "programs that pass strict": 0.1,
         "programs that fail strict and on the VM": 0.02}


@dataclass
class Program:
    functions: list[Function]
    source: str
    first_line: int
    outcomes: list[Outcome] = field(default_factory=list)
    findings: list[Any] = field(default_factory=list)

    def line(self, number: int) -> str:
        return self.source.split("\n")[number - self.first_line]


class Batch:
    """One module of programs, run on the VM and checked."""

    def __init__(self, bench: Bench, seed: int, is_annotated: bool) -> None:
        self.bench = bench
        self.module = f"{'annotated' if is_annotated else 'plain'}{seed}"
        self.is_annotated = is_annotated
        self.random = Random(self.module)
        self.programs: dict[str, Program] = {}
        self.lines = [f"-module({self.module}).", "-compile([export_all, nowarn_export_all])."]
        calls = [call for number in range(bench.options.count // 2) for call in self.add_program(f"p{number}")]
        for outcome in bench.execute(self.module, "\n".join([*self.lines, ""]), calls):
            self.owner(outcome.call.function).outcomes.append(outcome)
        for finding in bench.findings(f"{self.module}.beam", "strict" if is_annotated else "definite"):
            self.owner(finding["function"]).findings.append(finding)
        self.printed = bench.types(self.module)

    def add_program(self, name: str) -> list[Call]:
        random = self.random
        # With few slips, each one that `strict` missed would show.
        slip_rate = random.choice([0, 0.01, 0.02, 0.04] if self.is_annotated else [0.02, 0.05, 0.1])
        functions = ProgramMaker(random, name, slip_rate).program()
        source = "\n".join(f"{each.spec()}\n{each.source}" if self.is_annotated else each.source for each in functions)
        self.programs[name] = Program(functions, source, len(self.lines) + 1)
        self.lines += source.split("\n")
        # Nothing is promised to a function that has no spec.
        stray_rate = 0 if self.is_annotated else 0.15
        return [Call(function.name, [(random_shape(random) if random.random() < stray_rate else shape).value(random)
                                     for shape in function.parameters])
                for function in functions for _ in range(CALLS)]

    def owner(self, function: str) -> Program:
        return self.programs[function.split("_")[0]]

    def fail(self, program: Program, outcome: Outcome, reason: str) -> None:
        self.bench.failures.append(f"{self.module}.erl:{program.first_line}:\n{program.source}\n"
                                   f"{outcome.call} {outcome.ending} {outcome.shown}\nbut {reason}")

    def check_results(self, program: Program) -> bool:
        """Return whether there was a result to check."""
        types = {function.name: read_arrows(self.printed[function.name]) for function in program.functions}
        results = [(outcome, arrows) for outcome in program.outcomes
                   if outcome.ending == "returned" and (arrows := types[outcome.call.function])]
        for outcome, arrows in results:
            if not admits(arrows, outcome.arguments, outcome.value):
                self.fail(program, outcome, f"has the type {self.printed[outcome.call.function]}")
                break
        return bool(results)

    def check_finding(self, program: Program, finding: Any) -> bool:
        """Return whether some run got as far as the line of the finding."""
        runs = program.outcomes
        if branch := re.search(r"from the branch on line (\d+)", str(finding.get("details"))):
            runs = [run for run in runs if takes_branch(program, run, int(branch[1]))]
            self.bench.counts["findings on a path that was taken"] += bool(runs)
        successes = {(finding["line"], finding["column"], event) for event in success_events(program, finding)}
        for run in runs:
            if successes.intersection(run.events):
                self.fail(program, run, f"at {finding['line']}:{finding['column']} {finding['message']} "
                                        f"{finding.get('details', '')}")
                break
        return any(line == finding["line"] for run in runs for line, _, _ in run.events)

    def check_plain(self, program: Program) -> None:
        counts = self.bench.counts
        counts["programs with a result in the inferred type"] += self.check_results(program)
        reached = [self.check_finding(program, finding) for finding in program.findings]
        counts["programs with a definite finding that was reached"] += any(reached)

    def check_annotated(self, program: Program) -> None:
        failed = next((outcome for outcome in program.outcomes if outcome.ending == "error"), None)
        # Dead code is harmless, and random programs are full of it.
        if any(finding["code"] not in ("dead-clause", "bad-comparison") for finding in program.findings):
            self.bench.counts["programs that fail strict and on the VM"] += failed is not None
            return
        self.bench.counts["programs that pass strict"] += 1
        if failed:
            self.fail(program, failed, "passes strict")
        self.check_results(program)
        for finding in program.findings:
            self.check_finding(program, finding)


def success_events(program: Program, finding: Any) -> list[str]:
    """The events of run_calls.erl that, at the finding's position, would prove it wrong."""
    if finding["code"] == "dead-clause":
        return ["entered"]
    if finding["code"] == "bad-segment":
        return ["built"]
    if finding["code"] == "bad-comparison":
        is_equality = program.line(finding["line"]).startswith(("==", "=:="), finding["column"] - 1)
        return ["true" if is_equality else "false"]
    if finding["message"].startswith(("a filter must", "the result of the function given to")):
        return ["true", "false"]
    return ["done", "built"]


def takes_branch(program: Program, run: Outcome, line: int) -> bool:
    """Whether the run surely used that branch's value: no clause ran twice, and no handler took over."""
    if re.search("andalso|orelse", program.line(line)):
        return False
    entries: dict[tuple[int, int], int] = defaultdict(int)
    for entered_line, column, event in run.events:
        entries[entered_line, column] += {"entered": 1, "caught": 2}.get(event, 0)
    return max(entries.values(), default=0) == 1 and any(at == line for at, _ in entries)


def test(bench: Bench) -> None:
    options = bench.options
    for seed in range(options.seed, options.seed + options.seeds):
        for is_annotated, check in ((False, Batch.check_plain), (True, Batch.check_annotated)):
            batch = Batch(bench, seed, is_annotated)
            bench.counts["programs"] += len(batch.programs)
            for program in batch.programs.values():
                check(batch, program)
    bench.require(LEAST, bench.counts["programs"])


if __name__ == "__main__":
    main(seeded_parser(__doc__, count=500), test)
