"""A project whose modules depend on each other in every way, with one choice of text at each hole."""

import functools
import random
import re
import shutil
from pathlib import Path

from support import erlc, new_folder, resource, tool, write

# `«a¦b»` is a hole. A module's versions fill all its holes with their first choices but for one.
HOLE = re.compile("«(.*?)»", re.DOTALL)

ERLANG = {
    "base": """\
-export_type([id/0]).
-export([«find/1¦fund/1¦find/1, fand/1», make/0, leaf/0, half/1, fand/1, fund/1]).
-«type¦opaque» id() :: «integer()¦atom()¦1..9».
-record(user, {age :: «integer()¦binary()»}).
-export_type([user/0]).
-type user() :: #user{}.
«-spec find(id()) -> {ok, user()} | error.¦-spec find(id()) -> error.¦»
find(_) -> error.
fund(_) -> 1.
fand(_) -> 2.
-spec make() -> user().
make() -> erlang:error(later).
«¦

»leaf() -> «1¦one¦{1}¦far:value()».
half(Pair) -> {element(1, Pair) «div 2¦++ []»}.
""",
    "far": """\
-export([value/0]).
-export_type([mood/0]).
-type mood() :: «cheerful¦gloomy».
value() -> «2¦two».
""",
    "alias": """\
-export_type([key/0]).
-export([take/1, user/0]).
-type key() :: «base:id()¦binary()¦base:missing()¦gone:t()».
-spec take(key()) -> ok.
take(_) -> ok.
user() -> base:make().
""",
    "middle": """\
-export([value/0, plugin/0, guarded/1, direct/0]).
direct() -> far:value().
value() -> inner(«1¦2»).
inner(_) -> base:leaf().
plugin() -> «far¦middle».
guarded(X) -> strict(X).
-spec strict(term()) -> ok.
strict(X) when «is_integer¦is_atom»(X) -> ok.
""",
    "upper": """\
-export([value/0]).
«¦-beamty("value: () -> _").¦-beamty("value: () -> base:id()").»
value() -> middle:value().
""",
    "hooks": """\
-export([run/1]).
-spec run(Value) -> Value.
run(Value) -> changed(Value).
changed(Value) -> «Value¦(get(hook))(Value)».
""",
    "vendor": """\
-export([kind/0, word/0]).
-spec kind() -> solid.
kind() -> «solid¦liquid».
word() -> «plain¦glomoy».
""",
    "contract": """\
-callback run() -> «base:id()¦ok».
«¦-callback stop() -> ok.»
""",
    # One user for each way, so that a missed dependency is not hidden by another.
    "uses_body": "-export([f/0]).\nf() -> upper:value() + 1.\n",
    "uses_spec": "-export([f/0]).\nf() -> {ok, _} = base:find(1).\n",
    "uses_type": "-export([f/0]).\nf() -> alias:take(12).\n",
    "uses_record": "-export([f/0]).\nf() -> {user, Age} = alias:user(), Age + 1.\n",
    "uses_echo": "-export([f/0]).\nf() -> hooks:run(one) + 1.\n",
    "uses_line": "-export([f/0]).\nf() -> base:half({one}).\n",
    "uses_heads": "-export([f/0]).\nf() -> middle:guarded(1).\n",
    "uses_variable": "-export([f/0]).\nf() -> Module = middle:plugin(), Module:value() + 1.\n",
    "uses_callback": "-behaviour(contract).\n-export([run/0]).\nrun() -> 12.\n",
    "uses_vocabulary": "-export([f/1]).\nf(glomoy) -> far:value().\n",
    "uses_kept_spec": "-export([f/0]).\nf() -> case vendor:kind() of liquid -> 1; _ -> 2 end.\n",
    "uses_name": "-export([f/0]).\nf() -> fur:value().\n",
    "uses_any_name": "-export([f/0]).\nf() -> Module = middle:plugin(), Name = value, Module:Name() + 1.\n",
    "bystander": "-export([f/0]).\nf() -> «1¦2».\n",
}

ELIXIR = {
    "Shop.Item": """\
defstruct [:name, «:price¦:prize»]
«¦def compare(_, _), do: :eq¦def fetch(_, _), do: :error»
@spec scale(«integer()¦atom()», integer()) :: integer()
def scale(_value, by \\\\ 2), do: by
""",
    "Shop.Bag": "defstruct []\ndef new, do: %Shop.Bag{}\n",
    "Shop.Box": "defstruct [:name]\n«¦def fetch(_, _), do: :error»\n",
    "Shop.Maker": """\
@spec make() :: %{required(:__struct__) => Shop.Item, optional(atom()) => term()}
def make, do: raise("later")
@spec show(Shop.Priced.t()) :: :ok
def show(_), do: :ok
@spec stream() :: Shop.Sized.t()
def stream, do: raise("later")
""",
    "Shop.UsesField": "def f, do: Shop.Maker.make().price\n",
    "Shop.UsesOrder": "def f, do: Shop.Maker.make() < Shop.Maker.make()\n",
    "Shop.UsesAccess": "def f, do: Shop.Maker.make()[:name]\n",
    "Shop.UsesImplementer": "def f, do: Shop.Maker.stream()[:name]\n",
    "Shop.UsesDefault": "def f, do: Shop.Item.scale(1)\n",
    "Shop.UsesProtocol": "def f, do: Shop.Maker.show(1)\n",
    "Shop.UsesEnumerable": "def f, do: for(x <- Shop.Bag.new(), do: x)\n",
}

PROTOCOLS = """\
defprotocol Shop.Priced do
  def price(item)
end
defimpl Shop.Priced, for: Atom, do: def(price(_), do: 0)
defimpl Shop.Priced, for: Integer, do: def(price(_), do: 1)
defprotocol Shop.Sized do
  def size(box)
end
defimpl Shop.Sized, for: Shop.Box, do: def(size(_), do: 0)
defimpl Enumerable, for: Shop.Bag, do: def(count(_), do: {:ok, 0})
"""

COMPILE_ELIXIR = """\
Code.put_compiler_option(:ignore_module_conflict, true)
for file <- Path.wildcard("*/*.ex"), {module, binary} <- Code.compile_file(file) do
  File.write!(Path.join(Path.dirname(file), "#{module}.beam"), binary)
end
"""


def fill(template: str, hole: int, choice: int) -> str:
    numbers = iter(range(len(template)))
    return HOLE.sub(lambda found: found[1].split("¦")[choice if next(numbers) == hole else 0], template)


def versions_of(template: str) -> list[str]:
    return [fill(template, -1, 0)] + [fill(template, hole, choice) for hole, text in enumerate(HOLE.findall(template))
                                      for choice in range(1, text.count("¦") + 1)]


@functools.cache
def compiled_versions() -> dict[str, list[Path]]:
    """The `.beam` files that each module can have."""
    root = new_folder()
    sources = {f"{name}.erl": versions_of(f"-module({name}).\n{text}") for name, text in ERLANG.items()}
    sources |= {f"{name}.ex": versions_of(f"defmodule {name} do\n{text}end\n") for name, text in ELIXIR.items()}
    sources["protocols.ex"] = [PROTOCOLS]
    write(root, {f"{number:02}/{name}": text for name, texts in sources.items() for number, text in enumerate(texts)})
    tool(root, "erl", "-noshell", "-eval",
         '[{ok, _} = compile:file(File, [debug_info, report_errors, {outdir, filename:dirname(File)}])'
         ' || File <- filelib:wildcard("*/*.erl")], halt().')
    tool(root, "elixir", "-e", COMPILE_ELIXIR)
    versions: dict[str, list[Path]] = {}
    for file in sorted(root.glob("*/*.beam")):
        versions.setdefault(file.stem, []).append(file)
    return versions


@functools.cache
def stripped_far() -> Path:
    return erlc(new_folder(), {"far.erl": versions_of(f"-module(far).\n{ERLANG['far']}")[0]}, "-W0") / "far.beam"


class Project:
    """Modules in `own`, which is reported on, but for `libraries`."""

    def __init__(self, folder: Path, libraries: tuple[str, ...] = ()) -> None:
        self.own = write(folder / "shop" / "ebin", {"shop.app": resource("shop")})
        self.library = write(folder / "other" / "ebin", {"other.app": resource("other")})
        self.libraries = libraries
        self.arguments: list[str | Path] = [self.own, "--lib", self.library]
        for module in compiled_versions():
            self.put(module, 0)

    def file(self, module: str) -> Path:
        return (self.library if module in self.libraries else self.own) / f"{module}.beam"

    def put(self, module: str, version: int | None) -> None:
        """With no version, removes the module."""
        if version is None:
            self.file(module).unlink(missing_ok=True)
        else:
            shutil.copyfile(compiled_versions()[module][version], self.file(module))

    def edit_at_random(self, chance: random.Random) -> str:
        module, version = chance.choice([(module, version) for module in sorted(compiled_versions())
                                         for version in choices_for(module)])
        self.put(module, version)
        return f"{module} became version {version}"


def choices_for(module: str) -> list[int | None]:
    if "uses" in module.lower():
        return []
    return [*range(len(compiled_versions()[module])), None]
