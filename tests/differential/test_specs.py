#!/usr/bin/env python3
"""Add the specs that `beamty types --specs` prints to installed applications, compile them, and check them again.

The specs must compile, be read back as declared types, and draw no new `definite` finding.
"""

import json
import shutil
from collections import defaultdict
from pathlib import Path
from typing import Any

from harness import Bench, main, option_parser

APPLICATIONS = ["sasl", "os_mon", "tftp", "eex"]
COPY_APPLICATIONS = """
for name <- System.argv() do
  File.mkdir_p!("original/#{name}")
  File.cp_r!(Path.join(:code.lib_dir(String.to_atom(name)), "ebin"), "original/#{name}/ebin")
end
"""


def printed_specs(bench: Bench, ebin: Path) -> dict[str, list[Any]]:
    by_module = defaultdict(list)
    for entry in bench.beamty("types", ebin, "--specs")["functions"]:
        if entry["spec"] is not None:
            by_module[entry["module"]].append(entry)
    return by_module


def graft(bench: Bench, original: Path, grafted: Path, specs: dict[str, list[Any]]) -> None:
    for command, is_elixir in (("escript", False), ("elixir", True)):
        # Erlang reads these strings as JSON writes them.
        terms = [json.dumps([str(original / f"{module}.beam"), "".join(f"{each['spec']}\n" for each in entries)],
                            ensure_ascii=False)[1:-1]
                 for module, entries in specs.items() if module.startswith("Elixir.") == is_elixir]
        if terms:
            listing = grafted.with_name("specs.terms")
            listing.write_text("".join(f"{{{term}}}.\n" for term in terms), encoding="utf-8")
            bench.tool(command, bench.fetch("graft_specs.exs" if is_elixir else "graft_specs.erl"), listing, grafted)


def name_of(entry: Any) -> tuple[str, str, int]:
    return entry["module"], entry["function"], entry["arity"]


def round_trip(bench: Bench, application: str) -> None:
    original, grafted = (bench.folder / version / application / "ebin" for version in ("original", "grafted"))
    shutil.copytree(original, grafted, dirs_exist_ok=True)
    specs = printed_specs(bench, original)
    graft(bench, original, grafted, specs)

    written = {name_of(entry): entry["spec"] for entries in specs.values() for entry in entries}
    bench.counts[f"specs for {application}"] = len(written)
    bench.require({f"specs for {application}": 20}, 1)
    declared = {name_of(entry) for entry in bench.beamty("types", grafted)["functions"] if entry["origin"] == "spec"}
    bench.failures += [f"{name} did not keep its spec" for name in written.keys() - declared]

    known = {(name_of(finding), finding["line"]) for finding in bench.findings(original, "definite")}
    for finding in bench.findings(grafted, "definite"):
        if (name_of(finding), finding["line"]) not in known:
            details = [f"  {detail['label']}: {detail['text']}" for detail in finding.get("details", [])]
            bench.failures.append("\n".join([
                f"{finding['file']}:{finding['line']}: {finding['code']} in {name_of(finding)}: {finding['message']}",
                *details, written.get(name_of(finding), "")]))


def test(bench: Bench) -> None:
    bench.tool("elixir", "-e", COPY_APPLICATIONS, *bench.options.applications)
    for application in bench.options.applications:
        round_trip(bench, application)


if __name__ == "__main__":
    parser = option_parser(__doc__)
    parser.add_argument("--applications", nargs="+", default=APPLICATIONS, help="of OTP or Elixir")
    main(parser, test)
