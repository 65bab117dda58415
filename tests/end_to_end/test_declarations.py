"""The verdict, cause and level of each kind of flaw in a declaration."""

import functools
from pathlib import Path
from typing import Any

from support import Case, erlc, new_folder, resource, tool, write

STORE = """\
-module(store).
-export([open/0]).
-callback size(term()) -> integer().
-callback name() -> atom().
-callback close() -> ok.
-callback load() -> {ok, atom()}.
open() -> ok.
"""

DISK = """\
-module(disk).
-behaviour(store).
-export([size/1, name/0, load/0, bare/0]).
-beamty("ghost: -> atom()").
-beamty("type loop() = loop() or :a").
-beamty("bare: -> atoom()").
-beamty("hidden: (").
-type loaded() :: {ok, term()} | error.
-spec size(atom()) -> number().
size(_) -> 1.
-spec name() -> integer().
name() -> erlang:error(later).
-spec load() -> loaded().
load() -> {ok, hidden(1)}.
bare() -> ok.
-spec other(store:handle()) -> ok.
other(_) -> ok.
hidden(_) -> other(get(key)).
"""

STRIPPED = """\
-module(stripped).
-export([run/0]).
run() -> store:shut(), nowhere:go().
"""

ELIXIR = """\
defmodule Shop.Plugin do
  @callback start(atom()) :: :ok
  @macrocallback expand(term()) :: Macro.t()
end

defmodule Shop.Idle do
  @behaviour Shop.Plugin
  @behaviour :store
  @spec rest(:store.handle()) :: :ok
  def rest(_), do: :ok
end
"""


@functools.cache
def build() -> Path:
    folder = erlc(new_folder() / "shop" / "ebin",
                  {"shop.app": resource("shop", ", elixir"), "store.erl": STORE, "disk.erl": DISK})
    erlc(folder, {"stripped.erl": STRIPPED}, "+no_debug_info")
    tool(write(folder, {"shop.ex": ELIXIR}), "elixirc", "shop.ex")
    return folder


class Declarations(Case):
    def findings(self, level: str = "definite") -> Any:
        return self.check(1, build(), "--level", level).json["diagnostics"]

    def causes(self, module: str, code: str) -> list[tuple[Any, ...]]:
        return sorted((each["verdict"], each["cause"]["kind"], each["cause"]["name"],
                       each["cause"]["file"] and Path(each["cause"]["file"]).name, each["cause"]["line"])
                      for each in self.findings() if (each["module"], each["code"]) == (module, code))

    def test_a_callback_is_the_cause(self) -> None:
        self.assertEqual(self.causes("disk", "bad-callback"), [
            ("disagrees", "callback", "store:close/0", "store.erl", 5),
            ("disagrees", "callback", "store:name/0", "store.erl", 4)])

    def test_a_signature_is_the_cause(self) -> None:
        self.assertEqual(self.causes("disk", "bad-signature"), [
            ("disagrees", "signature", "disk:bare/0", "disk.erl", 6),
            ("disagrees", "signature", "disk:ghost/0", "disk.erl", 4),
            ("disagrees", "signature", "disk:hidden/1", "disk.erl", 7),
            ("disagrees", "signature", "disk:loop/0", "disk.erl", 5)])

    def test_a_missing_type_has_one_name_in_both_languages(self) -> None:
        for module in ["disk", "Elixir.Shop.Idle"]:
            self.assertEqual(self.causes(module, "undefined-type"),
                             [("disagrees", "type", "store:handle/0", None, None)])

    def test_a_cause_is_named_in_the_language_that_declares_it(self) -> None:
        self.assertEqual([cause[2] for cause in self.causes("Elixir.Shop.Idle", "bad-callback")], [
            "Shop.Plugin.expand/1", "Shop.Plugin.start/1",
            "store:close/0", "store:load/0", "store:name/0", "store:size/1"])

    def test_an_undefined_import_fails(self) -> None:
        self.assertEqual(self.causes("stripped", "undefined-function"), [
            ("fails", "function", "store:shut/0", None, None), ("fails", "module", "nowhere", None, None)])

    def test_a_missing_spec_is_unproven(self) -> None:
        self.assertEqual([(each["verdict"], each["level"], each["cause"]) for each in self.findings("strict")
                          if each["message"] == "open/0 is exported but has no declared type"],
                         [("unproven", "strict", None)])

    def test_strict_only_adds_findings_of_its_own_level(self) -> None:
        gradual, strict = ([each for each in self.findings(level) if each["code"] == "bad-callback"]
                           for level in ["gradual", "strict"])
        self.assertEqual([each for each in strict if each["level"] != "strict"], gradual)
        self.assertEqual([(each["level"], each["message"]) for each in strict if each["function"] == "size"], [
            ("strict", "argument 1 is declared to take less than in the callback store:size/1"),
            ("gradual", "the declared result does not fit the callback store:size/1")])
