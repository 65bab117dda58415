"""The cache under every kind of edit, singly and in random series."""

import random

from cache_project import Project, choices_for, compiled_versions, stripped_far
from support import CART, erlc, write
from test_cache import CacheCase, outcome

LIBRARIES = ("base", "far", "alias", "contract", "Elixir.Shop.Item")


class Edits(CacheCase):
    def test_each_edit_and_its_undoing(self) -> None:
        first = self.assert_as_cold("--format", "json")
        moved: set[str] = set()
        for module in compiled_versions():
            for version in choices_for(module)[1:]:
                self.project.put(module, version)
                found = self.assert_as_cold("--format", "json", why=f"{module} {version}").json["diagnostics"]
                moved |= {one["module"] for one in found + first.json["diagnostics"]
                          if (one in found) != (one in first.json["diagnostics"])}
                self.project.put(module, 0)
                self.assertEqual(outcome(self.call("--format", "json")), outcome(first), f"{module} {version}")
        # Otherwise some kind of dependency has gone untested.
        self.assertEqual({module for module in compiled_versions() if not choices_for(module)} - moved, set())

    def test_random_series(self) -> None:
        for seed, level, libraries in ((1, "definite", ()), (2, "gradual", LIBRARIES), (3, "strict", LIBRARIES)):
            chance = random.Random(seed)
            self.project = Project(self.folder / str(seed), libraries)
            history = []
            for _ in range(25):
                history += [self.project.edit_at_random(chance) for _ in range(chance.choice([1, 1, 3]))]
                self.assert_as_cold("--level", level, "-j", chance.choice("18"), why="\n".join(history))

    def test_settings(self) -> None:
        outputs = {self.assert_as_cold("--config", write(self.folder, files) / "beamty.toml").out for files in (
            {"beamty.toml": ""},
            {"beamty.toml": 'modules.uses_spec.level = "strict"'},
            {"beamty.toml": 'signatures = ["a.sig"]', "a.sig": "module :middle\nvalue: () -> :x"},
            {"a.sig": "module :middle\nvalue: () -> :y"})}
        self.assertEqual(len(outputs), 4)

    def assert_edit_is_seen(self, before: dict[str, str], after: dict[str, str], user: str) -> None:
        build = erlc(self.folder / "plain", before)
        self.project.arguments = [build, "--format", "json"]
        self.assertNotIn(user, self.call().modules)
        erlc(build, after)
        self.assertIn(user, self.assert_as_cold().modules)

    def test_the_body_under_a_spec_with_a_bounded_variable(self) -> None:
        gauge = "-module(gauge).\n-export([reading/0, echo/1]).\nreading() -> echo(full).\n" \
                "-spec echo(Value) -> Value | float() when Value :: atom().\necho(Value) -> "
        user = "-module(panel).\n-export([show/0]).\nshow() -> atom_to_binary(gauge:reading()).\n"
        self.assert_edit_is_seen({"gauge.erl": gauge + "Value.\n", "panel.erl": user},
                                 {"gauge.erl": gauge + "float(byte_size(atom_to_binary(Value))).\n"}, "panel")

    def test_a_record_that_leaves_a_header(self) -> None:
        record = "-record(valve, {state :: open | shut}).\n"
        valve = "-module(valve).\n-export([state/1]).\n{}state(Valve) -> Valve#valve.state.\n"
        user = "-module(panel).\n-export([show/1]).\n" \
               "show(Valve) -> case valve:state(Valve) of open -> 1; shut -> 0; stuck -> 2 end.\n"
        self.assert_edit_is_seen(
            {"valve.hrl": record, "valve.erl": valve.format('-include("valve.hrl").\n'), "panel.erl": user},
            {"valve.erl": valve.format(record)}, "panel")

    def test_a_cause_in_a_library_is_quoted_as_it_is_now(self) -> None:
        spec = "-module(gauge).\n-export([set/1]).\n{}-spec set(integer()) -> term().\nset(To) -> put(gauge, To).\n"
        own = erlc(self.folder / "own", {"panel.erl": "-module(panel).\n-export([f/0]).\nf() -> gauge:set(full).\n"})
        self.project.arguments = [own, "--lib", self.folder / "library"]
        for blank_lines in (0, 2):
            erlc(self.folder / "library", {"gauge.erl": spec.format("\n" * blank_lines)})
            for _ in range(2):
                self.assertIn(f"{3 + blank_lines} | -spec set", self.assert_as_cold().out)

    def test_an_application_that_needs_what_is_out_of_sight(self) -> None:
        self.assertIn("there is no module fur", self.call().out)
        write(self.project.own, {"shop.app": "{application, shop, [{applications, [kernel, elsewhere]}]}."})
        self.assertNotIn("there is no module fur", self.assert_as_cold().out)

    def test_a_plug_in_may_call_its_host(self) -> None:
        user = "-module(cart).\n-behaviour(till).\n-export([f/0]).\nf() -> receipts:print().\n"
        build = erlc(self.folder / "plain" / "ebin", {"cart.erl": user})
        write(build, {"plain.app": "{application, plain, [{applications, [kernel]}]}."})
        self.project.arguments = [build]
        self.assertEqual(self.call().status, 0)
        erlc(build, {"till.erl": "-module(till).\n"})
        self.assertIn("there is no module receipts", self.assert_as_cold().out)

    def test_a_new_name_can_show_a_missing_module_to_be_misspelt(self) -> None:
        build = erlc(self.folder / "plain", {"cart.erl": CART.replace("money:", "calculater:")})
        self.project.arguments = [build]
        self.assertEqual(self.call().status, 0)
        erlc(build, {"calculator.erl": "-module(calculator).\n-export([double/1]).\ndouble(Any) -> Any.\n"})
        self.assertIn("did you mean calculator:double/1?", self.assert_as_cold().out)

    def test_a_new_export_can_show_a_missing_function_to_be_misspelt(self) -> None:
        user = "-module(cart).\n-export([f/0]).\n" \
               "f() -> code:is_loaded(money) =/= false andalso money:calculater().\n"
        build = erlc(self.folder / "plain", {"cart.erl": user, "money.erl": "-module(money).\n"})
        self.project.arguments = [build]
        self.assertEqual(self.call().status, 0)
        erlc(build, {"money.erl": "-module(money).\n-export([calculator/0]).\ncalculator() -> 1.\n"})
        self.assertIn("undefined-function", self.assert_as_cold().out)

    def test_an_atom_is_no_longer_misspelt_once_any_module_has_it(self) -> None:
        self.project.put("far", 1)
        self.assertIn("did you mean gloomy?", self.assert_as_cold().out)
        self.project.put("vendor", 2)
        self.assertNotIn("did you mean gloomy?", self.assert_as_cold().out)

    def test_a_module_that_is_damaged_stripped_and_mended(self) -> None:
        for libraries in ((), LIBRARIES):
            self.project = Project(self.folder / str(len(libraries)), libraries)
            self.project.put("far", 1)
            first = self.call()
            for content, message in ((b"FOR1", "error: "), (stripped_far().read_bytes(), "debug_info")):
                self.project.file("far").write_bytes(content)
                for version in (1, 0):
                    self.assertIn(message, self.assert_as_cold().err)
                    self.project.put("bystander", version)
            self.project.put("far", 1)
            self.assertEqual(outcome(self.call()), outcome(first))
