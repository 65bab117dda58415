"""Reads the cases of reported crashes, builds them as they crash and as repaired, and runs their witnesses."""

import os
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from planting import read_table

CASES = Path(__file__).resolve().parent / "crashes"
LANGUAGES = {"Erlang": "src/*.erl", "Elixir": "lib/*.ex"}


class CaseError(Exception):
    """The cases cannot be read or built."""


@dataclass(frozen=True)
class Case:
    name: str
    language: str
    witness: str
    error: str


@dataclass(frozen=True)
class Build:
    folder: Path
    endings: dict[str, str]  # How the witness of each case ended.
    warnings: list[list[str]]  # Elixir's, each a file and a message.


def case_name(place: str) -> str:
    """A case's modules and files start with its name: `Elixir.Gallery.Wall`, `src/pawnshop_ledger.erl`."""
    return re.split(r"[._]", Path(place).name.removeprefix("Elixir."))[0].lower()


def read_cases(folder: Path) -> list[Case]:
    cases = []
    for language, pattern in LANGUAGES.items():
        for source in sorted(folder.glob(pattern)):
            if source.stem == case_name(source.name):
                text = source.read_text(encoding="utf-8")
                header = re.search(r"^[%#]+ Witness: (.+)\n[%#]+ Fails with: (.+)$", text, re.MULTILINE)
                if not header:
                    raise CaseError(f"{source}: no lines `Witness:` and `Fails with:`")
                cases.append(Case(source.stem, language, header[1], header[2]))
    if not cases:
        raise CaseError(f"{folder}: no cases in src/ or lib/")
    return cases


def repaired(text: str) -> str:
    """Empties the lines that end in `% fault`, and uncomments those that start with `%+`; `#` in Elixir."""
    text = re.sub(r"^.* [%#] fault$", "", text, flags=re.MULTILINE)
    return re.sub(r"^( *)[%#]\+ ", r"\1", text, flags=re.MULTILINE)


def build(sources: Path, cases: list[Case], folder: Path, prefix: list[str], *, is_repaired: bool) -> Build:
    """The witnesses are not compiled in, so no checker sees the arguments that bring a crash about."""
    for source in (source for pattern in LANGUAGES.values() for source in sources.glob(pattern)):
        copy, text = folder / source.relative_to(sources), source.read_text(encoding="utf-8")
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_text(repaired(text) if is_repaired else text, encoding="utf-8")
    shutil.copy(CASES / "mix.exs", folder)
    rows = [f"{case.name}\t{case.language}\t{case.witness}\n" for case in cases]
    (folder / "witnesses.tsv").write_text("".join(rows), encoding="utf-8")
    environment = {name: value for name, value in os.environ.items() if not name.startswith("MIX_")}
    environment["ERL_FLAGS"] = "+sbwt none +sbwtdcpu none +sbwtdio none"
    done = subprocess.run([*prefix, "mix", "observe"], cwd=folder, env=environment, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", errors="replace")
    if done.returncode != 0:
        raise CaseError(f"{sources}: the {'repaired' if is_repaired else 'crashing'} build failed:\n{done.stdout}")
    endings = {name: ending for name, ending in read_table(folder / "endings.tsv")}
    return Build(folder, endings, read_table(folder / "warnings.tsv"))


def unconfirmed(cases: list[Case], crashing: Build, mended: Build) -> list[str]:
    """What the VM did that the cases do not say."""
    complaints = []
    for case in cases:
        if not re.search(rf"\b{re.escape(case.error)}\b", crashing.endings[case.name]):
            complaints.append(f"{case.name} does not fail with {case.error}: {crashing.endings[case.name]}")
        if mended.endings[case.name] != "returned":
            complaints.append(f"{case.name} fails when repaired: {mended.endings[case.name]}")
    return complaints
