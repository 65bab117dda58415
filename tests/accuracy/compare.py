"""Show the findings that a new build of beamty adds (+), removes (-) and rewords (~), with counts per code."""

import argparse
import sys
from collections import Counter
from dataclasses import replace

from findings import Finding, check, printable, split_options


def unmatched(these: list[Finding], those: list[Finding]) -> list[Finding]:
    return list((Counter(these) - Counter(those)).elements())


def differences(old: list[Finding], new: list[Finding]) -> dict[str, list[Finding]]:
    """A finding that went and one that came, with the same place and code, are one reworded finding."""
    removed = unmatched(old, new)
    added, reworded = [], []
    for finding in unmatched(new, old):
        former = next((gone for gone in removed if replace(gone, message=finding.message) == finding), None)
        if former:
            removed.remove(former)
            reworded.append(finding)
        else:
            added.append(finding)
    return {"removed": removed, "added": added, "reworded": reworded}


def main() -> None:
    words, options = split_options(sys.argv[1:])
    parser = argparse.ArgumentParser(prog="compare-findings", description=__doc__,
                                     epilog="Options after -- are passed on to both programs.")
    parser.add_argument("old", help="the program before the change")
    parser.add_argument("new", help="the program after it")
    parser.add_argument("paths", nargs="+", help="each is checked on its own")
    arguments = parser.parse_args(words)

    old, new = ([finding for path in arguments.paths for finding in check(program, [path], options)]
                for program in (arguments.old, arguments.new))
    changes = differences(old, new)
    for sign, found in zip("-+~", changes.values()):
        for finding in found:
            print(sign, printable(str(finding)))

    columns = {"old": old, "new": new, **changes}
    print(f"\n{'code':<20}" + "".join(f"{title:>10}" for title in columns))
    for code in [*sorted({finding.code for finding in old + new}), "all"]:
        counts = [sum(code in (finding.code, "all") for finding in found) for found in columns.values()]
        print(f"{code:<20}" + "".join(f"{count:>10}" for count in counts))


if __name__ == "__main__":
    main()
