"""The expectations that stand in comments at the end of a case's lines."""

import re
from dataclasses import dataclass, field
from pathlib import Path

LEVELS = ("definite", "gradual", "strict")

COMMENT = re.compile(r"\s+(?:%+|#) ((?:expect(?: \w+)?:|allow gradual).*)$")
EXPECT = re.compile(r"expect(?: (gradual|strict))?: ([a-z-]+(?:, [a-z-]+)*)")
FUNCTION = re.compile(r"\s*(?:def\w* )?([\w?!]+)")
ALLOW = "allow gradual"
MEANS = "means: "


class CaseError(Exception):
    """A case could not be read, compiled or checked."""


@dataclass(frozen=True, order=True)
class Mark:
    """A kind of finding on a line. A line that has it twice counts once."""

    line: int
    code: str


@dataclass
class Case:
    path: Path
    lines: list[str] = field(default_factory=list)  # without their expectations
    expected: dict[Mark, str] = field(default_factory=dict)  # the lowest level that shows each
    loose: dict[int, str] = field(default_factory=dict)  # the function on each `allow gradual` line
    meanings: dict[int, str] = field(default_factory=dict)  # the verdict and cause of a line's findings

    def levels(self) -> tuple[str, ...]:
        return LEVELS if "strict" in self.expected.values() else LEVELS[:-1]

    def due_at(self, level: str) -> set[Mark]:
        return {mark for mark, lowest in self.expected.items() if LEVELS.index(lowest) <= LEVELS.index(level)}


def read_case(path: Path) -> Case:
    case = Case(path)
    for number, line in enumerate(path.read_text(encoding="utf-8").split("\n"), start=1):
        comment = COMMENT.search(line)
        case.lines.append(line[: comment.start()] if comment else line)
        for directive in comment[1].split("; ") if comment else []:
            if expect := EXPECT.fullmatch(directive):
                for code in expect[2].split(", "):
                    case.expected[Mark(number, code)] = expect[1] or "definite"
            elif directive.startswith(MEANS):
                case.meanings[number] = directive.removeprefix(MEANS)
            elif directive == ALLOW and (function := FUNCTION.match(line)):
                case.loose[number] = function[1]
            else:
                raise CaseError(f"{path}:{number}: cannot read the expectation `{directive}`")
    return case


def write_case(case: Case, found: dict[Mark, str], meanings: dict[int, str]) -> None:
    """Replace the case's expectations by `found` and `meanings`, keeping its allowances."""
    leader = "%" if case.path.suffix == ".erl" else "#"
    lines = []
    for number, line in enumerate(case.lines, start=1):
        directives = [ALLOW] if number in case.loose else []
        for level in LEVELS:
            codes = sorted(mark.code for mark, lowest in found.items() if (mark.line, lowest) == (number, level))
            if codes:
                directives.append(f"expect{'' if level == 'definite' else ' ' + level}: {', '.join(codes)}")
        if directives and number in meanings:
            directives.append(MEANS + meanings[number])
        lines.append(f"{line} {leader} {'; '.join(directives)}" if directives else line)
    case.path.write_text("\n".join(lines), encoding="utf-8")
