#!/usr/bin/env python3
"""Times `beamty check --deps` on a copy of a compiled Mix project: cold, unchanged, and after one edit.

An edit rewrites one of the project's own modules so that it calls a module of a new name in place of Enum. The modules
are taken evenly from the largest to the smallest. Further options are passed on to beamty.
Exits with 1 if a run after an edit does not give the findings of a run without the cache.
"""

import argparse
import json
import shutil
import statistics
import sys
import tempfile
import time
from pathlib import Path

from measuring import SETTLING_SECONDS, Measurement, fastest, measure
from rewriting import calling, editable_modules

RUNS = 3


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("beamty", type=Path)
    parser.add_argument("project", type=Path)
    parser.add_argument("--edits", type=int, default=15)
    arguments, options = parser.parse_known_args()
    with tempfile.TemporaryDirectory() as work:
        root = Path(shutil.copytree(arguments.project, Path(work, "project"), symlinks=True))
        # A compile leaves the modules newer than their sources, and a copy may not.
        for beam in root.glob("_build/*/lib/*/ebin/*.beam"):
            beam.touch()
        cache = Path(work, "cache")
        modules = editable_modules(root)
        if not modules:
            sys.exit("no module of the project calls Enum")

        def run(*more: str | Path) -> Measurement:
            command = [arguments.beamty.resolve(), "_build", "--deps", "--format", "json", *options, *more]
            result = measure(command, root)
            if result.status not in (0, 1):
                sys.exit(f"beamty failed with the status {result.status}")
            return result

        def fill() -> Measurement:
            shutil.rmtree(cache, ignore_errors=True)
            return run("--cache-dir", cache)

        time.sleep(SETTLING_SECONDS)
        cold = fastest(RUNS, lambda: run("--no-cache"))
        filling = fastest(RUNS, fill)
        unchanged = fastest(RUNS, lambda: run("--cache-dir", cache))
        edits = []
        for number in range(arguments.edits):
            beam, _ = modules[number * len(modules) // arguments.edits]
            original = beam.read_bytes()
            beam.write_bytes(calling(original, f"Edit{number}Of"))
            edits.append(run("--cache-dir", cache))
            if json.loads(edits[-1].output)["diagnostics"] != json.loads(run("--no-cache").output)["diagnostics"]:
                sys.exit(f"the cache changed the findings after an edit to {beam.name}")
            beam.write_bytes(original)
            run("--cache-dir", cache)
    times = [edit.seconds for edit in edits]
    print(f"{json.loads(cold.output)['summary']['modules']} modules")
    rows = {"no cache": cold.seconds, "empty cache": filling.seconds, "unchanged": unchanged.seconds,
            "one edit, median": statistics.median(times), "one edit, worst": max(times)}
    for name, seconds in rows.items():
        print(f"  {name:<18}{seconds * 1000:>8.0f} ms{cold.seconds / seconds:>7.1f} x")
    return 0


if __name__ == "__main__":
    sys.exit(main())
