"""Runs beamty and reads its JSON report."""

import json
import shlex
import subprocess
import sys
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True, order=True)
class Finding:
    module: str
    file: str
    line: int
    function: str
    code: str
    message: str
    entry: dict[str, Any] = field(default_factory=dict, compare=False)  # all that the report says

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.code} in {self.module} {self.function}: {self.message}"


def printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text.expandtabs())


def split_options(words: list[str]) -> tuple[list[str], list[str]]:
    """A script's own arguments, and those after `--`, which are beamty's."""
    at = words.index("--") if "--" in words else len(words)
    return words[:at], words[at + 1:]


def check(program: str, paths: list[str], options: list[str]) -> list[Finding]:
    """The sorted findings. Whatever was left unchecked is noted on standard error."""
    command = [program, "check", "--format", "json", "--no-cache", *options, *paths]
    try:
        done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
    except OSError as error:
        sys.exit(f"{program}: {error.strerror}")
    if done.returncode not in (0, 1):
        sys.exit(f"{shlex.join(command)} exited with {done.returncode}:\n{done.stderr[-4000:]}")
    report = json.loads(done.stdout)
    unchecked, skipped = report["summary"]["functions_unchecked"], len(report["skipped"])
    if unchecked or skipped:
        print(f"{program} on {shlex.join(paths)}: {unchecked} functions unchecked, {skipped} files skipped",
              file=sys.stderr)
    return findings_of(report)


def findings_of(report: Any) -> list[Finding]:
    return sorted(
        Finding(entry["module"], entry["file"] or "", entry["line"] or 0,
                f"{entry['function']}/{entry['arity']}" if entry["function"] else "", entry["code"], entry["message"],
                entry)
        for entry in report["diagnostics"]
    )
