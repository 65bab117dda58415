"""Real builds, made once for each run, and a way to call the program on them."""

import atexit
import contextlib
import functools
import json
import os
import pty
import shutil
import subprocess
import tempfile
import textwrap
import unittest
from pathlib import Path
from typing import Any

BEAMTY = str(Path(os.environ["BEAMTY"]).resolve())

# These choose among a project's builds, so the shell that runs the tests must not set them.
for variable in ("MIX_ENV", "MIX_TARGET", "MIX_BUILD_PATH", "MIX_BUILD_ROOT", "REBAR_PROFILE", "REBAR_BASE_DIR"):
    os.environ.pop(variable, None)

MONEY = """\
-module(money).
-export([double/1, broken/0]).
-spec double(integer()) -> integer().
double(Cents) -> Cents * 2.
-spec broken() -> integer().
broken() -> oops.
"""

CART = """\
-module(cart).
-export([total/0, fine/0]).

total() ->
    money:double(one).

fine() -> money:double(1).
"""

CLEAN = """\
-module(clean).
-export([one/0]).
one() -> 1.
"""

ELIXIR_CART = """\
defmodule Shop.Cart do
  def total do
    :money.double(:one)
  end

  def main(_arguments), do: :ok
end

defprotocol Shop.Priced do
  def price(item)
end
"""

MIX_PROJECT = """\
defmodule Shop.MixProject do
  use Mix.Project

  def project do
    [app: :shop, version: "1.0.0", escript: [main_module: Shop.Cart, strip_beams: [keep: ["Dbgi"]]],
     deps: [{:money, path: "deps/money"}], releases: [shop: [include_erts: false]]]
  end
end
"""

MIX_DEPENDENCY = """\
defmodule Money.MixProject do
  use Mix.Project
  def project, do: [app: :money, version: "2.0.0", language: :erlang]
end
"""


def resource(name: str, needs: str = "") -> str:
    return f'{{application, {name}, [{{description, "{name}"}}, {{vsn, "1.0.0"}}, ' \
           f'{{applications, [kernel, stdlib{needs}]}}]}}.\n'


def write(root: Path, files: dict[str, str]) -> Path:
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(textwrap.dedent(text), encoding="utf-8")
    return root


def new_folder() -> Path:
    folder = Path(tempfile.mkdtemp(prefix="beamty-")).resolve()
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def tool(folder: Path, *command: str | Path, **variables: str) -> str:
    environment = {**os.environ, "LC_ALL": "C.UTF-8", "MIX_ENV": "dev", **variables}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, errors="replace")
    if done.returncode:
        raise RuntimeError(f"{command[0]} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def erlc(folder: Path, files: dict[str, str], option: str = "+debug_info") -> Path:
    tool(write(folder, files), "erlc", "-W0", option, *(name for name in files if name.endswith(".erl")))
    return folder


@functools.cache
def plain_build() -> Path:
    """Sources and modules in one folder, with a fault in `cart` and one in `money`."""
    return erlc(new_folder(), {"money.erl": MONEY, "cart.erl": CART, "clean.erl": CLEAN})


def mix(folder: Path, task: str) -> Path:
    """Builds a project whose `Shop.Cart` has a fault, as has its dependency `money`."""
    write(folder, {"mix.exs": MIX_PROJECT, "lib/cart.ex": ELIXIR_CART,
                   "deps/money/mix.exs": MIX_DEPENDENCY, "deps/money/src/money.erl": MONEY})
    tool(folder, "mix", task)
    return folder


def rebar(folder: Path, task: str) -> Path:
    """The same in Erlang."""
    write(folder, {
        "rebar.config": "{deps, [money]}.\n"
                        '{relx, [{release, {shop, "1.0.0"}, [shop]}, {mode, minimal}, {debug_info, keep}]}.\n',
        "src/shop.app.src": resource("shop", ", money"), "src/cart.erl": CART,
        "_checkouts/money/src/money.app.src": resource("money"), "_checkouts/money/src/money.erl": MONEY})
    tool(folder, "rebar3", task)
    return folder


def mix_project_of(files: dict[str, str], settings: str = "") -> Path:
    """Builds the application `shop` from these files alone."""
    project = f'defmodule Shop.MixProject do\n  use Mix.Project\n' \
              f'  def project, do: [app: :shop, version: "1.0.0", consolidate_protocols: false{settings}]\nend\n'
    folder = write(new_folder(), {"mix.exs": project, **files})
    tool(folder, "mix", "compile")
    return folder


def rebar_project_of(files: dict[str, str]) -> Path:
    folder = write(new_folder(), {"rebar.config": "", "src/shop.app.src": resource("shop"), **files})
    tool(folder, "rebar3", "compile")
    return folder


# No build tool may run in a copy of these two: it would follow absolute paths back to the original.
@functools.cache
def mix_build() -> Path:
    return mix(new_folder(), "compile")


@functools.cache
def rebar_build() -> Path:
    return rebar(new_folder(), "compile")


@functools.cache
def otp_root() -> Path:
    return Path(tool(Path.cwd(), "erl", "-noshell", "-eval", 'io:format("~ts", [code:root_dir()]), halt().'))


class Result:
    def __init__(self, done: subprocess.CompletedProcess[bytes]) -> None:
        self.status = done.returncode
        self.out = done.stdout.decode()
        self.err = done.stderr.decode()

    @property
    def json(self) -> Any:
        return json.loads(self.out)

    @property
    def modules(self) -> list[str]:
        """The module of each finding."""
        return sorted(diagnostic["module"] for diagnostic in self.json["diagnostics"])


class Case(unittest.TestCase):
    """Runs the program in an empty folder, `self.folder`."""

    def setUp(self) -> None:
        self.folder = new_folder()

    def beamty(self, status: int, *arguments: str | Path, **environment: str) -> Result:
        result = Result(subprocess.run([BEAMTY, *arguments], cwd=self.folder, capture_output=True, timeout=120,
                                       env={**os.environ, "XDG_CACHE_HOME": str(new_folder()), **environment}))
        self.assertEqual(result.status, status, result.out + result.err)
        return result

    def check(self, status: int, *arguments: str | Path, **environment: str) -> Result:
        return self.beamty(status, *arguments, "--format", "json", **environment)

    def on_terminal(self, *arguments: str | Path, **environment: str) -> str:
        """What the program writes when its standard output is a terminal."""
        ours, theirs = pty.openpty()
        output = b""
        with subprocess.Popen([BEAMTY, *arguments, "--no-cache"], stdout=theirs, stderr=subprocess.DEVNULL,
                              env={**os.environ, "TERM": "xterm", **environment}):
            os.close(theirs)
            with contextlib.suppress(OSError):  # how a terminal tells that its other end is closed
                while part := os.read(ours, 4096):
                    output += part
        os.close(ours)
        return output.decode()

    def copy(self, build: Path, name: str = ".") -> Path:
        """Keeps times and links, as a move would."""
        return Path(shutil.copytree(build, self.folder / name, symlinks=True, dirs_exist_ok=True))

    def place(self, folder: str, *modules: str) -> Path:
        """Copies modules of the plain build, without their sources."""
        (self.folder / folder).mkdir(parents=True, exist_ok=True)
        for module in modules:
            shutil.copy2(plain_build() / f"{module}.beam", self.folder / folder)
        return self.folder / folder
