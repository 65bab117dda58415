"""Finds the source file of a finding, and the lines of its function there."""

import os
import re
from collections import defaultdict
from pathlib import Path


class Sources:
    """Findings name files as the build saw them, so files are matched by the end of their path."""

    def __init__(self, roots: list[Path]) -> None:
        self.by_name: dict[str, set[Path]] = defaultdict(set)
        for root in roots:
            for folder, _, names in os.walk(root):
                for name in names:
                    self.by_name[name].add(Path(folder, name).resolve())

    def best_matches(self, file: str) -> list[Path]:
        wanted = Path(file)
        shared = {path: len(os.path.commonprefix([path.parts[::-1], wanted.parts[::-1]]))
                  for path in self.by_name[wanted.name] if path.is_file()}
        return sorted(path for path, count in shared.items() if count == max(shared.values()))


def erlang_function(lines: list[str], name: str) -> set[int]:
    """Each form that defines or specifies the name runs from the first column to a full stop."""
    start = re.compile(rf"(-spec\s*\(?)?'?{re.escape(name)}'?\s*\(")
    numbers, is_inside = set(), False
    for number, line in enumerate(lines, start=1):
        is_inside = is_inside or bool(start.match(line))
        if is_inside:
            numbers.add(number)
            is_inside = line.lstrip().startswith("%") or not re.search(r"(?<![.$])\.\s*(%[^\"]*)?$", line)
    return numbers


def elixir_function(lines: list[str], name: str) -> set[int]:
    """Each clause or spec of the name runs until something else starts at its indentation."""
    start = re.compile(rf"(\s*)(def(macro|guard|n)?p?|defdelegate|@spec)[ (]+{re.escape(name)}(?![\w?!])")
    continuation = re.compile(r"\s|$|[)\]}]|(end|do|else|rescue|catch|after|when)\b")
    numbers, indentation = set(), None
    for number, line in enumerate(lines, start=1):
        if head := start.match(line):
            indentation = len(head[1])
        elif indentation is not None and not line.lstrip().startswith("#"):
            if line[:indentation].strip() or not continuation.match(line[indentation:]):
                indentation = None
        if indentation is not None:
            numbers.add(number)
    return numbers


def function_lines(path: Path, lines: list[str], name: str) -> set[int]:
    """The numbers of the lines that define and specify the name, at any arity. This goes by layout alone."""
    return (elixir_function if path.suffix in (".ex", ".exs") else erlang_function)(lines, name)
