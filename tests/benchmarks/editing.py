#!/usr/bin/env python3
"""Edits a copy of a compiled Mix project under `beamty lsp`, and prints its delays and its memory. Linux only.

Nothing is compiled, so none of the project's code runs. An edit changes a line in a buffer, and rewrites a
.beam file so that it calls a module of a new name in place of Enum. It ends when the finding on that arrives.
Exits with 1 if a median delay or the growth of memory is beyond its aim.
"""

import argparse
import collections
import re
import shutil
import statistics
import sys
import tempfile
import time
from pathlib import Path

from rewriting import calling, editable_modules

sys.path.append(str(Path(__file__).resolve().parents[1] / "end_to_end"))
from lsp_client import Client  # type: ignore[import]  # noqa: E402

AIMS = {"diagnostics": 150, "hover": 30}  # in milliseconds
PACED_EDITS = 50  # each follows a pause, as a compile does; the others follow each other at once
MOST_GROWTH = 1.2
MODULES_EDITED = 5  # it divides 10 and 1,000, so that memory is compared after edits to one module


def family_of(server: int) -> list[int]:
    tasks = Path(f"/proc/{server}/task").iterdir()
    return [server, *(int(child) for task in tasks for child in (task / "children").read_text().split())]


def megabytes_of(process: int) -> float:
    return int(Path(f"/proc/{process}/status").read_text().partition("VmRSS:")[2].split()[0]) / 1024


def processor_times(server: int) -> dict[int, float]:
    """In milliseconds, of each process. They depend far less on the machine's load than delays do."""
    return {process: 1000 * time.clock_gettime(~process << 3 | 2) for process in family_of(server)}


class Session:
    def __init__(self, client: Client, root: Path, pause: float) -> None:
        self.client, self.pause = client, pause
        self.modules = [(beam, source, beam.read_bytes())
                        for beam, source in editable_modules(root)[:MODULES_EDITED]]
        self.delays: dict[str, list[float]] = collections.defaultdict(list)
        client.start(root)
        for _, source, _ in self.modules:
            client.open(source)
        client.until(lambda: client.checks() or client.warnings)
        if client.warnings or not self.modules:
            sys.exit(f"nothing to edit: {client.warnings}")

    def hover(self, source: Path, line: int, column: int, kind: str) -> None:
        start = time.perf_counter()
        answer = self.client.ask("textDocument/hover", textDocument={"uri": source.as_uri()},
                                 position={"line": line, "character": column})
        if answer or kind != "hover":
            self.delays[kind].append(1000 * (time.perf_counter() - start))

    def words_in(self, source: Path) -> list[tuple[int, int]]:
        return [(number, word.start()) for number, line in enumerate(self.client.texts[source].split("\n"))
                for word in re.finditer(r"\b[a-z]\w*", line)]

    def edit(self, number: int) -> None:
        beam, source, original = self.modules[number % MODULES_EDITED % len(self.modules)]
        start_of_file = {"line": 0, "character": 0}
        self.client.edit(source, [{"range": {"start": start_of_file, "end": start_of_file}, "newText": " "}])
        name = f"Edit{number}Of"
        changed = calling(original, name)
        is_paced = number <= PACED_EDITS
        time.sleep(self.pause if is_paced else 0)
        before = processor_times(self.client.process.pid) if is_paced else {}
        start = time.perf_counter()
        beam.write_bytes(changed)
        self.client.until(lambda: any(name in found["message"] for found in self.client.found(source)))
        self.delays["diagnostics" if is_paced else "diagnostics, with no pause"].append(
            1000 * (time.perf_counter() - start))
        if is_paced:
            after = processor_times(self.client.process.pid)
            self.delays["diagnostics, processor time"].append(sum(after[each] - before.get(each, 0) for each in after))
        place = next(found for found in self.client.found(source) if name in found["message"])["range"]["start"]
        self.hover(source, place["line"], place["character"], "hover just after a check")
        self.client.ever_published.clear()

    def memory(self) -> list[float]:
        time.sleep(2 * self.pause)  # the workers prepare the open files
        return [megabytes_of(process) for process in family_of(self.client.process.pid)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("beamty", type=Path)
    parser.add_argument("project", type=Path)
    parser.add_argument("--edits", type=int, default=1000)
    parser.add_argument("--pause", type=float, default=2, help="seconds")
    arguments, options = parser.parse_known_args()
    with tempfile.TemporaryDirectory() as work:
        root = Path(shutil.copytree(arguments.project, Path(work).resolve() / "project", symlinks=True))
        time.sleep(2)  # the cache hashes a file that has just been written, every time
        client = Client([arguments.beamty.resolve(), "lsp", "--cache-dir", work, *options])
        session = Session(client, root, arguments.pause)
        print(f"{len(list(root.glob('_build/dev/lib/*/ebin/*.beam')))} modules in the build; {client.checks()[0]}")
        for _, source, _ in session.modules:
            for line, column in session.words_in(source):
                session.hover(source, line, column, "hover")
        memory = {}
        for number in range(1, arguments.edits + 1):
            session.edit(number)
            if number in (10, arguments.edits):
                memory[number] = session.memory()
        client.end()
    print(f"{'milliseconds':<28}{'median':>8}{'95%':>8}{'worst':>8}{'aim':>6}{'count':>7}")
    for name, delays in session.delays.items():
        print(f"{name:<28}{statistics.median(delays):8.1f}{sorted(delays)[len(delays) * 95 // 100]:8.1f}"
              f"{max(delays):8.1f}{AIMS.get(name, ''):>6}{len(delays):7}")
    for number, (server, *workers) in memory.items():
        print(f"after {number} edits: {server:.1f} MB in the server, {sum(workers):.1f} MB in its workers")
    is_slow = any(statistics.median(session.delays[name]) > aim for name, aim in AIMS.items())
    return int(is_slow or sum(memory[arguments.edits]) > MOST_GROWTH * sum(memory[min(memory)]))


if __name__ == "__main__":
    sys.exit(main())
