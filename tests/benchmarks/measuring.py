"""Runs whole processes for their wall time and peak memory, and makes the modules that they read."""

import hashlib
import os
import shutil
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]

SETTLING_SECONDS = 3.1  # after which the cache trusts a file's times


@dataclass
class Measurement:
    seconds: float
    processor_seconds: float
    megabytes: float
    status: int
    output: str


def measure(command: Command, folder: Path, timeout: float = 3600) -> Measurement:
    """The peak is that of the largest process that the command starts. One that overruns is killed."""
    with tempfile.TemporaryFile() as output, tempfile.NamedTemporaryFile("r") as peak:
        start = time.perf_counter()
        # A child of Python would inherit Python's own peak.
        process = subprocess.Popen(["time", "--format=%M", f"--output={peak.name}", *command], cwd=folder,
                                   stdout=output, stderr=subprocess.DEVNULL, start_new_session=True)
        timer = threading.Timer(timeout, os.killpg, (process.pid, signal.SIGKILL))
        timer.start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        timer.cancel()
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        kilobytes = int(("0 " + peak.read()).split()[-1])
        return Measurement(seconds, usage.ru_utime + usage.ru_stime, kilobytes / 1024, process.returncode,
                           output.read().decode(errors="replace"))


def fastest(runs: int, run: Callable[[], Measurement]) -> Measurement:
    return min((run() for _ in range(runs)), key=lambda measurement: measurement.seconds)


def build(source: str, folder: Path, prefix: Command = ()) -> Path:
    """Turns Elixir or Erlang source, of any number of modules, into `folder/ebin`, unless that is done."""
    modules = folder / "ebin"
    stamp = folder / hashlib.sha256(source.encode()).hexdigest()[:16]
    if stamp.exists():
        return modules
    shutil.rmtree(modules, ignore_errors=True)
    modules.mkdir(parents=True)
    for old in folder.glob("[0-9a-f]" * 16):
        old.unlink()
    write_modules(source, modules, prefix)
    stamp.touch()
    return modules


def write_modules(source: str, modules: Path, prefix: Command = ()) -> None:
    is_elixir = source.startswith("defmodule")
    file = modules.parent / ("source.ex" if is_elixir else "source.erl")
    file.write_text(source, encoding="utf-8")
    # A toolchain behind a prefix may see the work folder alone.
    writer = shutil.copy(Path(__file__).with_name("write_modules.escript"), modules.parent)
    command: Command = ["elixirc", file, "-o", modules] if is_elixir else ["escript", writer, file, modules]
    subprocess.run([*prefix, *command], cwd=modules.parent, check=True)
