"""Decides which slips a tool caught, by one rule for both tools."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from findings import Finding
from planting import Slip, read_table


def read_dialyzer(table: Path, lines: Path) -> list[Finding]:
    """Dialyzer names a line; the planter's table of lines says which functions own it."""
    owners = defaultdict(list)
    for file, line, module, function in read_table(lines):
        owners[file, line].append((module, function))
    return [
        Finding(module, file, int(line), function, code, message.removeprefix(f"{Path(file).name}:{line}: "))
        for file, line, code, message in read_table(table)
        for module, function in owners.get((file, line), [("", "")])
    ]


def source_name(function: str) -> str:
    """Elixir compiles the macro `name/1` to the function `MACRO-name/2`."""
    if not function.startswith("MACRO-"):
        return function
    name, _, arity = function.removeprefix("MACRO-").rpartition("/")
    return f"{name}/{int(arity) - 1}"


def new_findings(original: list[Finding], mutated: list[Finding]) -> Iterator[Finding]:
    """A finding whose wording alone has changed is not new."""
    known = Counter((old.module, old.function, old.line, old.code) for old in original)
    for finding in mutated:
        place = (finding.module, finding.function, finding.line, finding.code)
        known[place] -= 1
        if known[place] < 0:
            yield finding


def catches(slips: list[Slip], original: list[Finding], mutated: list[Finding]) -> dict[Slip, list[Finding]]:
    """The slips with a new finding in their function, its callers or its callees, and those findings."""
    nearby = {(slip.module, source_name(function)): slip for slip in slips for function in slip.near}
    caught: dict[Slip, list[Finding]] = {}
    for finding in new_findings(original, mutated):
        if slip := nearby.get((finding.module, source_name(finding.function))):
            caught.setdefault(slip, []).append(finding)
    return caught
