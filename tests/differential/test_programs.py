#!/usr/bin/env python3
"""Run random small programs on the VM, and show four things.

1. Every result lies in the inferred type.
2. Whatever is declared, and whatever is passed in, an operation that `fails` never succeeds (if the finding names a
   branch, never after that branch), and nothing `unreachable` is reached.
3. A true declaration that rules out a clause is never called refuted.
4. A fully annotated program that passes `strict` raises no error, and returns a value of its declared type.
"""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from random import Random
from typing import Any

from harness import Bench, Call, Outcome, main, seeded_parser
from printed_types import admits, read_arrows
from random_declarations import Declaration, declare_record, declare_spec
from random_programs import Function, ProgramMaker
from shapes import Shape, random_shape

CALLS = 10
# The slip rates of each batch. With few slips, each one that `strict` missed would show.
SLIP_RATES = {"plain": [0.02, 0.05, 0.1], "annotated": [0, 0.01, 0.02, 0.04], "misdeclared": [0, 0, 0.02, 0.05, 0.1]}
# The least share of a batch's programs that must put each claim to the test.
LEAST = {
    "plain programs with a result in the inferred type": 0.8,
    "plain programs that reach what fails": 0.1,
    "plain programs that run a function with something unreachable": 0.2,
    "plain programs that take a branch that fails": 0.02,
    "annotated programs that pass strict": 0.2,
    "annotated programs that fail strict and on the VM": 0.04,
    "annotated programs that reach what fails": 0.02,
    "annotated programs that run a function with something unreachable": 0.2,
    "misdeclared programs that reach what fails": 0.04,
    "misdeclared programs that run a function with something unreachable": 0.2,
    "misdeclared programs that take a branch that fails": 0.01,
    "misdeclared programs in which an operation that disagrees succeeds": 0.15,
    "misdeclared programs that reach a clause or an answer that disagrees": 0.1,
    "misdeclared programs with a true declaration beside a refuted one": 0.02,
}
DEAD_CODES = ("dead-clause", "bad-comparison")


@dataclass
class Program:
    functions: list[Function]
    source: str
    first_line: int
    true_declarations: list[str]  # none if the code may be ill typed
    outcomes: list[Outcome] = field(default_factory=list)
    findings: list[Any] = field(default_factory=list)

    def line(self, number: int) -> str:
        return self.source.split("\n")[number - self.first_line]


class Batch:
    """One module of programs, run on the VM and checked."""

    def __init__(self, bench: Bench, seed: int, kind: str) -> None:
        self.bench = bench
        self.kind = kind
        self.module = f"{kind}{seed}"
        self.random = Random(self.module)
        self.programs: dict[str, Program] = {}
        self.lines = [f"-module({self.module}).", "% The exports, once they are known."]
        calls = [call for number in range(bench.options.count) for call in self.add_program(f"p{number}")]
        self.lines[1] = f"-export([{', '.join(sorted({f'{call.function}/2' for call in calls}))}])."
        for outcome in bench.execute(self.module, "\n".join([*self.lines, ""]), calls):
            self.owner(outcome.call.function).outcomes.append(outcome)
        # A verdict means the same at every level, and `strict` shows what the default level takes for an idiom.
        for level in ("definite", "strict"):
            for finding in bench.findings(f"{self.module}.beam", level):
                findings = self.owner(finding["function"] or self.lines[finding["line"] - 1]).findings
                if finding not in findings:
                    findings.append(finding)
        self.printed = {} if kind == "misdeclared" else bench.types(self.module)

    def add_program(self, name: str) -> list[Call]:
        random = self.random
        record = None
        if self.kind == "misdeclared" and random.random() < 0.5:
            record = Shape("record", (random_shape(random, 1), random_shape(random, 1)), f"{name}_record")
        maker = ProgramMaker(random, name, random.choice(SLIP_RATES[self.kind]), record)
        functions = maker.program()
        declarations = [declare_record(random, record)] if record else []
        declarations += [spec for function in functions for spec in self.specs(function)]
        source = "\n".join([*(each.text for each in declarations), *(each.source for each in functions)])
        true_declarations = [each.text for each in declarations if each.is_true and maker.is_well_typed]
        self.programs[name] = Program(functions, source, len(self.lines) + 1, true_declarations)
        self.lines += source.split("\n")
        # What is not called from here is private.
        exported = [each for each in functions
                    if self.kind != "misdeclared" or each.name == name or random.random() < 0.5]
        # `strict` promises nothing to a caller that breaks a spec.
        stray_rate = 0 if self.kind == "annotated" else 0.15
        return [Call(function.name, [(random_shape(random) if random.random() < stray_rate else shape).value(random)
                                     for shape in function.parameters])
                for function in exported for _ in range(CALLS)]

    def specs(self, function: Function) -> list[Declaration]:
        if self.kind == "annotated":
            return [Declaration(function.spec(), is_true=True)]
        return [declare_spec(self.random, function)] if self.kind != "plain" and self.random.random() < 0.8 else []

    def owner(self, text: str) -> Program:
        """The program of a function's name, or of a line that declares something."""
        return self.programs[re.findall(r"p\d+", text)[0]]

    def count(self, claim: str, is_tested: bool = True) -> None:
        if (name := f"{self.kind} programs {claim}") in LEAST:
            self.bench.counts[name] += is_tested

    def fail(self, program: Program, outcome: Outcome | None, reason: str) -> None:
        run = f"{outcome.call} {outcome.ending} {outcome.shown}" if outcome else "has no slips"
        self.bench.failures.append(f"{self.module}.erl:{program.first_line}:\n{program.source}\n{run}\nbut {reason}")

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

    def check_finding(self, program: Program, finding: Any) -> None:
        if run := counterexample(program, finding):
            self.fail(program, run, describe(finding))

    def check_verdicts(self, program: Program) -> None:
        failing, unreachable, disagreeing = ([each for each in program.findings if each["verdict"] == verdict]
                                             for verdict in ("fails", "unreachable", "disagrees"))
        for finding in failing + unreachable:
            self.check_finding(program, finding)
        # It is about no operation, so no run could show another verdict to be wrong.
        self.bench.failures += [f"{self.module}.erl {describe(each)}" for each in program.findings
                                if each["code"] == "uses-dynamic" and each["verdict"] != "unproven"]
        reached = [each for each in failing if is_reached(each, runs_on_path(program, each))]
        self.count("that reach what fails", bool(reached))
        self.count("that take a branch that fails", any(map(branch_of, reached)))
        self.count("that run a function with something unreachable",
                   any(has_run(program, each["function"]) for each in unreachable))
        # These would have been counterexamples, had a declaration been taken for code.
        working = [each["code"] in DEAD_CODES for each in disagreeing if counterexample(program, each)]
        self.count("in which an operation that disagrees succeeds", not all(working))
        self.count("that reach a clause or an answer that disagrees", any(working))

    def check_causes(self, program: Program) -> None:
        refuted = [each for each in program.findings
                   if (cause := each["cause"]) and cause["refuted"] and cause["file"].endswith(f"{self.module}.erl")]
        for finding in refuted:
            # A wrong value on a path that no run can take is a finding by design, so only dead code is held to this.
            if finding["code"] in DEAD_CODES and self.lines[finding["cause"]["line"] - 1] in program.true_declarations:
                self.fail(program, None, describe(finding))
        self.count("with a true declaration beside a refuted one", bool(refuted and program.true_declarations))

    def check_strictness(self, program: Program) -> None:
        failed = next((outcome for outcome in program.outcomes if outcome.ending == "error"), None)
        # Dead code is harmless, and random programs are full of it.
        if any(finding["code"] not in DEAD_CODES for finding in program.findings):
            self.count("that fail strict and on the VM", failed is not None)
            return
        self.count("that pass strict")
        if failed:
            self.fail(program, failed, "passes strict")
        self.check_results(program)
        # Here every spec is proved and every call keeps to them, so what they rule out is dead too.
        for finding in program.findings:
            if finding["verdict"] == "disagrees":
                self.check_finding(program, finding)

    def check(self, program: Program) -> None:
        self.check_verdicts(program)
        self.check_causes(program)
        if self.kind == "plain":
            self.count("with a result in the inferred type", self.check_results(program))
        elif self.kind == "annotated":
            self.check_strictness(program)


def describe(finding: Any) -> str:
    return (f"at {finding['line']}:{finding['column']} {finding['verdict']} ({finding['level']}): "
            f"{finding['message']} {finding.get('details', '')} {finding['cause'] or ''}")


def branch_of(finding: Any) -> int | None:
    note = re.search(r"from the branch on line (\d+)", str(finding.get("details")))
    return int(note[1]) if note else None


def runs_on_path(program: Program, finding: Any) -> list[Outcome]:
    branch = branch_of(finding)
    return [run for run in program.outcomes if branch is None or takes_branch(program, run, branch)]


def is_reached(finding: Any, runs: list[Outcome]) -> bool:
    return any(line == finding["line"] for run in runs for line, _, _ in run.events)


def has_run(program: Program, function: str) -> bool:
    return any(program.line(line).startswith(f"{function}(") for run in program.outcomes for line, _, _ in run.events)


def counterexample(program: Program, finding: Any) -> Outcome | None:
    """A run in which the operation succeeded, the clause was taken, or the test gave the other answer."""
    successes = {(finding["line"], finding["column"], event) for event in success_events(program, finding)}
    return next((run for run in runs_on_path(program, finding) if successes.intersection(run.events)), None)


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
        for kind in SLIP_RATES:
            batch = Batch(bench, seed, kind)
            for program in batch.programs.values():
                batch.check(program)
    bench.require(LEAST, options.seeds * options.count)


if __name__ == "__main__":
    main(seeded_parser(__doc__, count=250), test)
