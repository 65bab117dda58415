#!/usr/bin/env python3
"""Runs beamty, Dialyzer and Elixir's own checker on the same installs, and prints how they compare.

Also measures the gain from a second thread, a small project's cold time, and the cache. Dialyzer takes minutes:
--peers-file keeps the peers' results for later runs on the same machine and toolchain.
"""

import argparse
import json
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path

from measuring import SETTLING_SECONDS, Command, Measurement, build, fastest, measure, write_modules
from shapes import huge_module, layered_module, modules

CORE_APPLICATIONS = ["erts", "kernel", "stdlib"]
HUGE_PARTS = 5000  # of four functions each

# Prints the seconds that checking alone took: starting the VM and reading the files are not counted.
ELIXIR_CHECKER = """\
files = Enum.flat_map(System.argv(), &Path.wildcard(Path.join(&1, "ebin/Elixir.*.beam")))
modules = for file <- files, do: {file |> Path.basename(".beam") |> String.to_atom(), String.to_charlist(file)}
{:ok, checker} = Module.ParallelChecker.start_link()
{time, _warnings} = :timer.tc(fn -> Module.ParallelChecker.verify(checker, modules) end)
IO.puts(time / 1_000_000)
"""

SMALL_MODULE = """\
defmodule Small.Part{number} do
  defstruct name: "", tags: []
  @spec parse(String.t()) :: %__MODULE__{{}}
  def parse(text) do
    [name | tags] = text |> String.trim() |> String.split(",")
    %__MODULE__{{name: name, tags: tags |> Enum.map(&String.to_atom/1) |> :lists.usort()}}
  end
  def store(path, options), do: File.write(Path.expand(path), Keyword.get(options, :text, "#{{Date.utc_today()}}"))
  def ask(server), do: server |> GenServer.call(:state) |> Map.new()
end
"""


class Bench:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self.arguments = arguments
        self.work: Path = arguments.work
        self.work.mkdir(parents=True, exist_ok=True)
        # As the toolchain sees them.
        self.otp = Path(self.ask("erl", "-noshell", "-eval", "io:put_chars(code:root_dir()), halt()."))
        self.elixir = Path(self.ask("elixir", "-e", 'IO.puts(Path.expand("../..", :code.lib_dir(:elixir)))'))
        self.toolchain = " ".join(self.ask("elixir", "--version").split())
        file: Path | None = arguments.peers_file
        self.stored = json.loads(file.read_text()) if file and file.exists() else {}

    def ask(self, *command: str) -> str:
        return subprocess.check_output([*self.arguments.prefix, *command], cwd=self.work, text=True).strip()

    def outside(self, path: Path) -> Path:
        return Path(self.arguments.root, path.relative_to("/"))

    def applications(self, names: list[str]) -> list[Path]:
        """The folders of OTP applications, as the toolchain sees them."""
        return [self.otp / "lib" / folder.name for name in names
                for folder in self.outside(self.otp).glob(f"lib/{name}-*")]

    def once(self, *options: str | Path) -> Measurement:
        roots: Command = ["--otp-root", self.outside(self.otp), "--elixir-root", self.outside(self.elixir)]
        result = measure([self.arguments.beamty.resolve(), *options, *roots, "--format", "json"], self.work)
        if result.status not in (0, 1):
            sys.exit(f"beamty failed on {options[0]} with the status {result.status}")
        return result

    def cold(self, *options: str | Path) -> Measurement:
        return fastest(self.arguments.runs, lambda: self.once(*options, "--no-cache"))

    def peer(self, name: str, run: Callable[[], Measurement]) -> Measurement:
        results = self.stored.setdefault(self.toolchain, {})
        if name not in results:
            results[name] = asdict(run()) | {"output": ""}
            if self.arguments.peers_file:
                self.arguments.peers_file.write_text(json.dumps(self.stored, indent=2))
        return Measurement(**results[name])

    def dialyzer(self, *options: str | Path) -> Measurement:
        table = self.work / "peer.plt"
        table.unlink(missing_ok=True)
        command: Command = ["dialyzer", "--build_plt", "--output_plt", table, *options]
        result = measure([*self.arguments.prefix, *command], self.work)
        if not table.exists():
            sys.exit(f"Dialyzer failed:\n{result.output}")
        return result

    def elixir_checker(self, applications: list[Path]) -> Measurement:
        result = measure([*self.arguments.prefix, "elixir", "-e", ELIXIR_CHECKER, "--", *applications], self.work)
        if result.status != 0:
            sys.exit("Elixir's checker failed; this benchmark needs Elixir 1.20")
        result.seconds = float(result.output.split()[-1])
        return result


def compare(bench: Bench, work: str, peer_name: str, peer: Measurement, *paths: Path) -> None:
    ours = {"beamty": bench.cold(*paths), "beamty --risks": bench.cold(*paths, "--risks")}
    summary = json.loads(ours["beamty"].output)["summary"]
    print(f"{work}: {summary['modules']} modules, {summary['functions_unchecked']} functions unchecked")
    print(f"  {peer_name:<18}{peer.seconds:>9.3f} s{peer.megabytes:>7.0f} MB")
    for name, result in ours.items():
        print(f"  {name:<18}{result.seconds:>9.3f} s{result.megabytes:>7.0f} MB{peer.seconds / result.seconds:>7.1f} x")


def whole_otp(bench: Bench) -> None:
    peer = bench.peer("otp", lambda: bench.dialyzer("-r", bench.otp / "lib"))
    compare(bench, "The OTP install", "Dialyzer", peer, bench.outside(bench.otp))


def core(bench: Bench) -> None:
    names = bench.arguments.apps
    peer = bench.peer(" ".join(names), lambda: bench.dialyzer("--apps", *names))
    compare(bench, ", ".join(names), "Dialyzer", peer, *map(bench.outside, bench.applications(names)))


def elixir(bench: Bench) -> None:
    root = bench.outside(bench.elixir)
    applications = [bench.elixir / "lib" / folder.parent.name for folder in root.glob("lib/*/ebin")]
    peer = bench.peer("elixir", lambda: fastest(bench.arguments.runs, lambda: bench.elixir_checker(applications)))
    compare(bench, f"Elixir's {len(applications)} applications", "Elixir's checker", peer, root)


def threads(bench: Bench) -> None:
    otp = bench.outside(bench.otp)
    largest = max(otp.glob("lib/*/ebin/*.beam"), key=lambda file: file.stat().st_size)
    huge = build(huge_module(HUGE_PARTS), bench.work / "huge", bench.arguments.prefix)
    core_folders = [bench.outside(folder) for folder in bench.applications(CORE_APPLICATIONS)]
    for work, paths in (("the OTP install", [otp]), (f"its largest module, {largest.stem}", [largest]),
                        ("a huge module", [huge]), ("a huge module, erts, kernel and stdlib", [huge, *core_folders])):
        one, two = (bench.cold(*paths, "-j", jobs).seconds for jobs in "12")
        print(f"Threads, on {work}: -j 1 {one:.3f} s, -j 2 {two:.3f} s, ratio {one / two:.2f} x")


def small(bench: Bench) -> None:
    source = "".join(SMALL_MODULE.format(number=number) for number in range(10))
    folder = build(f"{source}# {bench.toolchain}\n", bench.work / "small", bench.arguments.prefix)
    print(f"Ten Elixir modules, cold: {bench.cold(folder).seconds * 1000:.0f} ms")


def cache(bench: Bench) -> None:
    home = bench.work / "cached"
    shutil.rmtree(home, ignore_errors=True)
    folder = build(modules(1000), home, bench.arguments.prefix)
    time.sleep(SETTLING_SECONDS)
    greetings = (f"hello_{number}" for number in range(sys.maxsize))

    def run() -> Measurement:
        return bench.once(folder, "--cache-dir", home / "cache")

    def after_edit(number: int) -> Measurement:
        write_modules(layered_module(number, next(greetings)), folder, bench.arguments.prefix)
        return run()

    runs = bench.arguments.runs
    print("A generated build of 1,000 modules:")
    for name, result in (("no cache", bench.cold(folder)), ("empty cache", run()), ("unchanged", fastest(runs, run)),
                         ("one module edited", fastest(runs, lambda: after_edit(3)))):
        print(f"  {name:<18}{result.seconds * 1000:>8.0f} ms{result.megabytes:>7.0f} MB")


PARTS = {"otp": whole_otp, "core": core, "elixir": elixir, "threads": threads, "small": small, "cache": cache}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("beamty", type=Path)
    parser.add_argument("parts", nargs="*", help=f"default: all of {', '.join(PARTS)}")
    parser.add_argument("--prefix", type=shlex.split, default=[], help="a command that runs another toolchain")
    parser.add_argument("--root", default="/", help="the folder that this toolchain sees as /")
    parser.add_argument("--peers-file", type=Path, help="where the peers' results are kept, and taken from")
    parser.add_argument("--apps", type=str.split, default=CORE_APPLICATIONS, help="the applications of the part `core`")
    parser.add_argument("--work", type=lambda path: Path(path).resolve(), default=Path(tempfile.gettempdir(), "peers"))
    parser.add_argument("--runs", type=int, default=5, help="of all but Dialyzer; the fastest counts")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"unknown parts: {', '.join(sorted(unknown))}")
    bench = Bench(arguments)
    print(bench.toolchain)
    for name in arguments.parts or PARTS:
        PARTS[name](bench)
        sys.stdout.flush()


if __name__ == "__main__":
    main()
