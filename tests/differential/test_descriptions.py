#!/usr/bin/env python3
"""Hold what `beamty types` prints against the comments in described.erl and described.ex.

    name/arity: ORIGIN, strong|weak: TYPE [receives TYPE]

The printed type, less `and dynamic()`, must be a subtype of the one in the comment, or the same text if that has
variables. The received types must be equivalent.
"""

import re
import subprocess
from typing import Any

from harness import Bench, main, option_parser

COMMENT = re.compile(r"(?:%%|#) (\w+\??)/(\d+): (\w+), (strong|weak): (.*?)(?: receives (.*))?$", re.MULTILINE)
SOURCES = {"described.erl": ("described", ["erlc", "-W0", "+debug_info"]),
           "described.ex": ("Elixir.Described", ["elixirc"])}


def is_subtype(bench: Bench, left: str, right: str) -> bool:
    command = [bench.options.beamty.resolve(), "subtype", "--", left.replace(" and dynamic()", ""), right]
    return left == right or subprocess.run(command, capture_output=True).returncode == 0


def agrees(bench: Bench, entry: Any, origin: str, strength: str, wanted: str, receives: str) -> bool:
    printed, received = entry["type"], entry["receives"] or "none()"
    if " when " in printed and " when " not in wanted:
        printed = re.sub(r"(?<![:\w])[a-z]\b(?!:)", "term()", printed.split(" when ")[0])
    if (entry["origin"], entry["strong"]) != (origin, strength == "strong"):
        return False
    return (is_subtype(bench, printed, wanted) and is_subtype(bench, received, receives or "none()")
            and is_subtype(bench, receives or "none()", received))


def test(bench: Bench) -> None:
    for name, (module, compiler) in SOURCES.items():
        source = bench.fetch(name)
        bench.tool(*compiler, name)
        entries = {(entry["function"], str(entry["arity"])): entry
                   for entry in bench.beamty("types", f"{module}.beam")["functions"]}
        for function, arity, *expectation in COMMENT.findall(source.read_text(encoding="utf-8")):
            bench.counts[f"functions of {name}"] += 1
            if not agrees(bench, entries[function, arity], *expectation):
                bench.failures.append(f"{name}: expected {expectation}\nbut got {entries[function, arity]}")
        bench.require({f"functions of {name}": 10}, 1)


if __name__ == "__main__":
    main(option_parser(__doc__), test)
