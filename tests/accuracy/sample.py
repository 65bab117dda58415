#!/usr/bin/env python3
"""Draw a seeded random sample of beamty's findings across corpora, and print each with its source."""

import argparse
import os
import random
import sys
from collections import Counter, defaultdict
from pathlib import Path

from findings import Finding, check, printable, split_options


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


def project_of(corpus: Path) -> Path:
    """The folder that holds the sources of what was built in `corpus`."""
    corpus = corpus.resolve()
    for folder in (corpus, *corpus.parents):
        if folder.name == "_build":
            return folder.parent
    return corpus.parent if corpus.name == "ebin" or corpus.is_file() else corpus


def print_excerpt(finding: Finding, sources: Sources, context: int) -> None:
    matches = sources.best_matches(finding.file)
    if not matches or not finding.line:
        print("    (no source found)")
        return
    print(f"    {printable(str(matches[0]))}" + (f" (one of {len(matches)} candidates)" if matches[1:] else ""))
    lines = matches[0].read_text(encoding="utf-8", errors="replace").split("\n")
    for number in range(max(1, finding.line - context), min(len(lines), finding.line + context) + 1):
        print(f"  {'>' if number == finding.line else ' '} {number:>5}  {printable(lines[number - 1])}")


def main() -> None:
    words, options = split_options(sys.argv[1:])
    parser = argparse.ArgumentParser(description=__doc__, epilog="Options after -- are passed on to beamty.")
    parser.add_argument("beamty", help="the program to run")
    parser.add_argument("corpora", nargs="+", type=Path, help="each is checked on its own")
    parser.add_argument("-n", "--count", type=int, default=300)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--context", type=int, default=6, help="lines of source on each side")
    parser.add_argument("--sources", type=Path, action="append", default=[], help="another folder of sources")
    arguments = parser.parse_args(words)
    if arguments.count < 0:
        parser.error("--count must not be negative")

    population: list[tuple[Path, Finding]] = []
    for corpus in sorted(arguments.corpora):
        found = check(arguments.beamty, [str(corpus)], options)
        counts = sorted(Counter(finding.code for finding in found).items())
        print(f"{corpus}: {len(found)} findings" + "".join(f", {count} {code}" for code, count in counts))
        population += [(corpus, finding) for finding in found]

    drawn = sorted(random.Random(arguments.seed).sample(population, min(arguments.count, len(population))))
    sources = {corpus: Sources([project_of(corpus), *arguments.sources]) for corpus in dict(drawn)}
    for number, (corpus, finding) in enumerate(drawn, start=1):
        print(f"\n[{number}/{len(drawn)}] {corpus}\n{printable(str(finding))}")
        print_excerpt(finding, sources[corpus], arguments.context)


if __name__ == "__main__":
    main()
