"""Compiles a folder of cases with the real compilers, and keeps the result until a source changes."""

import hashlib
import re
import shutil
import subprocess
from functools import cached_property
from pathlib import Path

from expectations import Case, CaseError

COMPILERS = {".erl": ["erlc", "+debug_info", "-W0", "-pa", "."], ".ex": ["elixirc"]}
OTP_RELEASE = ["erl", "-noshell", "-eval", "io:put_chars(erlang:system_info(otp_release)), halt()."]


def digest(*texts: str) -> str:
    return hashlib.sha256("\0".join(texts).encode()).hexdigest()[:16]


class Toolchain:
    """The compilers on PATH, or those that the command `prefix` runs."""

    def __init__(self, prefix: list[str], work: Path) -> None:
        self.prefix = prefix
        self.work = work

    def run(self, command: list[str], folder: Path) -> str:
        folder.mkdir(parents=True, exist_ok=True)
        done = subprocess.run([*self.prefix, *command], cwd=folder, capture_output=True, encoding="utf-8")
        if done.returncode != 0:
            raise CaseError(f"{command[0]} failed in {folder}:\n{done.stdout}{done.stderr}")
        return done.stdout.strip()

    @cached_property
    def otp(self) -> int:
        return int(self.run(OTP_RELEASE, self.work))

    @cached_property
    def elixir(self) -> str:
        return self.run(["elixir", "--short-version"], self.work)

    def accepts(self, case: Case) -> bool:
        oldest = re.search(r"toolchain: otp (\d+)", case.lines[0])
        return oldest is None or self.otp >= int(oldest[1])

    def compile(self, name: str, cases: list[Case]) -> Path:
        """Return the folder that holds the compiled cases."""
        sources = {case.path.name: "\n".join(case.lines) for case in cases if case.path.suffix in COMPILERS}
        output = self.work / f"otp-{self.otp}-elixir-{self.elixir}" / name
        stamp = output / digest(*sources, *sources.values())
        if stamp.exists():
            return output
        shutil.rmtree(output, ignore_errors=True)
        output.mkdir(parents=True)
        for file, text in sources.items():
            (output / file).write_text(text, encoding="utf-8")
        for suffix, compiler in COMPILERS.items():
            if files := [file for file in sources if file.endswith(suffix)]:
                self.run([*compiler, *files], output)
        stamp.touch()
        return output
