"""Runs the planter and Dialyzer in a real toolchain, and reads the tables that they write."""

import hashlib
import subprocess
from dataclasses import dataclass
from pathlib import Path

PLANTER = sorted((Path(__file__).resolve().parent / "planter").glob("*.erl"))


@dataclass(frozen=True)
class Slip:
    kind: str
    module: str
    function: str
    line: int
    before: str
    after: str
    near: frozenset[str]  # The function, its callers and its callees.


class Toolchain:
    """The Erlang and Elixir on PATH, or those that the command `prefix` runs."""

    def __init__(self, prefix: list[str], work: Path) -> None:
        self.prefix = prefix
        self.work = work

    def execute(self, *command: str) -> None:
        subprocess.run([*self.prefix, *command], cwd=self.work, check=True)

    def compiled_planter(self) -> Path:
        sources = {source.name: source.read_bytes() for source in PLANTER}
        folder = self.work / "planter" / hashlib.sha256(b"".join(sources.values())).hexdigest()[:16]
        if not all((folder / name).with_suffix(".beam").exists() for name in sources):
            folder.mkdir(parents=True, exist_ok=True)
            for name, text in sources.items():
                (folder / name).write_bytes(text)
            self.execute("erlc", "-Werror", "-o", str(folder), *(str(folder / name) for name in sources))
        return folder

    def run(self, program: str, *arguments: object) -> None:
        """Only the planter is added to the code path: the copies never are."""
        self.execute("elixir", "--erl", "+sbwt none +sbwtdcpu none +sbwtdio none", "-pa", str(self.compiled_planter()),
                     "-e", f":{program}.main(System.argv())", "--", *map(str, arguments))

    def plant(self, language: str, folder: Path, seed: int, per_kind: int, places: list[str]) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.run("plant", language, folder, seed, per_kind, *places)


def read_table(path: Path) -> list[list[str]]:
    return [row.split("\t") for row in path.read_text(encoding="utf-8").split("\n") if row]


def read_slips(folder: Path) -> list[Slip]:
    return [
        Slip(kind, module, function, int(line), before, after, frozenset(near))
        for kind, module, function, line, before, after, *near in read_table(folder / "slips.tsv")
    ]
