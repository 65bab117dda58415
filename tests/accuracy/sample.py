#!/usr/bin/env python3
"""Draw a seeded random sample of beamty's findings across corpora, and print each with its whole function."""

import argparse
import random
import sys
from collections import Counter
from pathlib import Path

from findings import Finding, check, printable, split_options
from sources import Sources, function_lines


def project_of(corpus: Path) -> Path:
    """The folder that holds the sources of what was built in `corpus`."""
    corpus = corpus.resolve()
    for folder in (corpus, *corpus.parents):
        if folder.name == "_build":
            return folder.parent
    return corpus.parent if corpus.name == "ebin" or corpus.is_file() else corpus


def print_excerpt(sources: Sources, file: str, line: int, context: int, function: str | None = None) -> None:
    matches = sources.best_matches(file)
    if not matches or not line:
        print("    (no source found)")
        return
    print(f"    {printable(str(matches[0]))}" + (f" (one of {len(matches)} candidates)" if matches[1:] else ""))
    lines = matches[0].read_text(encoding="utf-8", errors="replace").split("\n")
    shown = function_lines(matches[0], lines, function) if function else set()
    if line not in shown:
        shown.update(range(max(1, line - context), min(len(lines), line + context) + 1))
    for number in sorted(shown):
        print(f"  {'>' if number == line else ' '} {number:>5}  {printable(lines[number - 1])}")


def print_finding(finding: Finding, sources: Sources, context: int) -> None:
    entry, cause = finding.entry, finding.entry["cause"]
    print(f"{printable(str(finding))}\n  verdict: {entry['verdict']}")
    for detail in entry["details"]:
        print(printable(f"  {detail['label']}: {detail['text']}"))
    print_excerpt(sources, finding.file, finding.line, context, entry["function"])
    if cause:
        print(printable(f"  cause: {cause['kind']} {cause['name']}{', refuted' if cause['refuted'] else ''}"))
        if cause["file"]:
            print_excerpt(sources, cause["file"], cause["line"], context)


def main() -> None:
    words, options = split_options(sys.argv[1:])
    parser = argparse.ArgumentParser(description=__doc__, epilog="Options after -- are passed on to beamty.")
    parser.add_argument("beamty", help="the program to run")
    parser.add_argument("corpora", nargs="+", type=Path, help="each is checked on its own")
    parser.add_argument("-n", "--count", type=int, default=300)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--context", type=int, default=6, help="lines around a cause, or a finding in no function")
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
        print(f"\n[{number}/{len(drawn)}] {corpus}")
        print_finding(finding, sources[corpus], arguments.context)


if __name__ == "__main__":
    main()
