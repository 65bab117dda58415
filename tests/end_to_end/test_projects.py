"""Finding the project and its build, and naming its files, on what Mix and rebar3 really make."""

import functools
import shutil
from pathlib import Path

from support import CART, MONEY, Case, Result, new_folder, resource, tool, write


def mix_file(name: str, settings: str = "") -> str:
    return f"defmodule {name.title()}.MixProject do\n  use Mix.Project\n  @name :{name}\n" \
           f'  def project, do: [app: @name, version: "1.0.0"{settings}]\nend\n'


def faulty(module: str) -> str:
    return f"defmodule {module} do\n  @spec f() :: integer\n  def f, do: :no\nend\n"


def commit(folder: Path) -> None:
    tool(folder, "git", "init", "--quiet")
    tool(folder, "git", "add", ".")
    tool(folder, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "--message=all")


@functools.cache
def mix_repository() -> Path:
    """An umbrella in `server`, with a path dependency beside it and a Git dependency in `vendor`. Each has a
    `lib/util.ex`, and one child has the name of an application of OTP."""
    origin = write(new_folder(), {"mix.exs": mix_file("fetched"), "lib/util.ex": faulty("Fetched")})
    commit(origin)
    paths = 'build_path: "../../_build", deps_path: "../../vendor", lockfile: "../../mix.lock"'
    needs = f'{{:common, path: "../../../common"}}, {{:fetched, git: "{origin}"}}'
    top = write(new_folder(), {
        "common/mix.exs": mix_file("common"), "common/lib/util.ex": faulty("Common"),
        "server/mix.exs": "defmodule U do\n  use Mix.Project\n"
                          '  def project, do: [apps_path: "apps", deps_path: "vendor"]\nend\n',
        "server/apps/shop/mix.exs": mix_file("shop", f", {paths}, deps: [{needs}]"),
        "server/apps/shop/lib/util.ex": faulty("Shop"), "server/apps/shop/lib/shop/cart.ex": faulty("Shop.Cart"),
        "server/apps/shop/test/cart_test.exs": "",
        "server/apps/tools/mix.exs": mix_file("tools", f", {paths}"),
        "server/apps/tools/lib/util.ex": faulty("Tools")})
    tool(top, "git", "init", "--quiet")
    tool(top / "server", "mix", "do", "deps.get,", "compile")
    return top


@functools.cache
def rebar_umbrella() -> Path:
    """`observer` has its fault in a header of `shop`."""
    top = write(new_folder(), {
        "rebar.config": "", "apps/shop/src/shop.app.src": resource("shop"), "apps/shop/src/cart.erl": CART,
        "apps/shop/src/money.erl": MONEY.replace("oops", "0"),
        "apps/shop/include/shared.hrl": "-spec f() -> integer().\nf() -> no.\n",
        "apps/observer/src/observer.app.src": resource("observer"),
        "apps/observer/src/watcher.erl":
            '-module(watcher).\n-export([f/0]).\n-include_lib("shop/include/shared.hrl").'})
    tool(top, "rebar3", "compile")
    return top


def files(result: Result) -> list[str]:
    return sorted(found["file"] for found in result.json["diagnostics"])


OWN = ["Elixir.Common", "Elixir.Shop", "Elixir.Shop.Cart", "Elixir.Tools"]


class Mix(Case):
    def enter(self, folder: str = ".") -> None:
        self.folder = mix_repository() / "server" / folder

    def test_a_locked_dependency_is_one_wherever_it_lies(self) -> None:
        self.enter()
        result = self.check(1)
        self.assertEqual((result.modules, result.json["skipped"]), (OWN, []))
        self.assertNotIn("note:", result.err)
        self.assertIn("Elixir.Fetched", self.check(1, "--deps").modules)

    def test_no_file_is_named_as_though_it_were_another(self) -> None:
        own = ["apps/shop/lib/shop/cart.ex", "apps/shop/lib/util.ex", "apps/tools/lib/util.ex",
               "vendor/fetched/lib/util.ex"]
        for top in (mix_repository(), self.copy(mix_repository(), "moved")):
            self.folder = top / "server"
            self.assertEqual(files(self.check(1, "--deps")), ["../common/lib/util.ex", *own])
            annotations = self.beamty(1, "--deps", "--format", "github").out
            for name in ("common/lib/util.ex", *(f"server/{name}" for name in own)):
                self.assertIn(f"file={name},", annotations)

    def test_a_dependency_without_its_sources_keeps_its_place(self) -> None:
        top = write(new_folder(), {
            "shop/mix.exs": mix_file("shop", ', deps: [{:common, path: "../common"}]'),
            "shop/lib/util.ex": faulty("Shop"), "common/mix.exs": mix_file("common"),
            "common/lib/util.ex": faulty("Common")})
        self.folder = top / "shop"
        tool(self.folder, "mix", "compile")
        shutil.rmtree(top / "common")
        result = self.check(1)
        self.assertEqual(files(result), ["../common/lib/util.ex", "lib/util.ex"])
        self.assertNotIn("note:", result.err)

    def test_a_subfolder_stands_for_the_project_and_a_child_for_itself(self) -> None:
        self.enter("apps")
        self.assertEqual(self.check(1).modules, OWN)
        self.enter("apps/shop/lib/shop")
        self.assertEqual(self.check(1).modules, ["Elixir.Shop", "Elixir.Shop.Cart"])
        self.assertRegex(self.beamty(1, "--format", "short").out, r"^cart\.ex:3.*\n\.\./util\.ex:3")

    def test_a_source_stands_for_its_modules(self) -> None:
        self.enter()
        for path, modules in (("apps/shop/lib/util.ex", ["Elixir.Shop"]), ("apps/tools", ["Elixir.Tools"]),
                              ("apps/shop/lib/shop/", ["Elixir.Shop.Cart"]),
                              ("vendor/fetched/lib/util.ex", ["Elixir.Fetched"])):
            result = self.check(1, path)
            self.assertEqual((result.modules, result.json["summary"]["modules"]), (modules, 1), path)
        self.folder = new_folder()
        self.assertEqual(self.check(1, mix_repository() / "server/apps/tools/lib/util.ex").modules, ["Elixir.Tools"])

    def test_a_source_without_a_module_is_no_pass(self) -> None:
        self.enter("apps/shop")
        self.assertIn("lib/missing.ex: no such file", self.beamty(2, "lib/missing.ex", "lib/util.ex").err)
        self.assertIn(".exs files are not compiled", self.beamty(2, "test/cart_test.exs").err)
        self.assertIn(".exs files are not compiled", self.beamty(1, "test", "lib/util.ex").err)

    def test_the_environment_is_the_one_that_mix_would_use(self) -> None:
        self.folder = self.copy(mix_repository()) / "server"
        self.assertIn("nothing is compiled for MIX_ENV=test", self.beamty(2, MIX_ENV="test").err)
        shutil.copytree(self.folder / "_build/dev/lib/tools", self.folder / "_build/test/lib/tools")
        self.assertEqual(self.check(1, MIX_ENV="test").modules, ["Elixir.Tools"])
        self.assertEqual(self.check(1, "_build/dev", MIX_ENV="test").modules, OWN)

    def test_a_build_may_lie_elsewhere(self) -> None:
        write(self.folder, {"mix.exs": mix_file("shop"), "lib/shop.ex": faulty("Shop")})
        elsewhere = new_folder()
        tool(self.folder, "mix", "compile", MIX_BUILD_PATH=str(elsewhere / "dev"))
        self.assertIn("mix compile", self.beamty(2).err)
        for result in (self.check(1, MIX_BUILD_PATH=str(elsewhere / "dev")),
                       self.check(1, "--build", elsewhere / "dev"),
                       self.check(1, ".", MIX_BUILD_ROOT=str(elsewhere))):
            self.assertEqual(files(result), ["lib/shop.ex"])
        (self.folder / "_build").symlink_to(elsewhere)
        self.assertEqual(files(self.check(1, "lib")), ["lib/shop.ex"])


class Rebar(Case):
    def test_a_header_goes_by_its_own_name_and_not_by_its_link(self) -> None:
        for self.folder in (self.copy(rebar_umbrella()), rebar_umbrella()):
            self.assertEqual(files(self.check(1)), ["apps/shop/include/shared.hrl", "apps/shop/src/cart.erl"])
            for kind in ("text", "short", "sarif", "github"):
                self.assertNotIn("_build", self.beamty(1, "--format", kind).out)

    def test_a_child_a_source_and_a_header_narrow_the_report(self) -> None:
        self.folder = rebar_umbrella() / "apps/shop/src"
        self.assertEqual(self.check(1).modules, ["cart"])
        self.assertEqual(self.check(0, "money.erl").json["summary"]["modules"], 1)
        self.assertEqual(self.check(1, "../include/shared.hrl").modules, ["watcher"])

    def test_the_profile_is_the_one_that_rebar3_would_use(self) -> None:
        write(self.folder, {"rebar.config": "{profiles, [{old, [{erl_opts, [{d, 'OLD'}]}]}]}.",
                            "src/shop.app.src": resource("shop"),
                            "src/money.erl": MONEY.replace("broken() -> oops.", "-ifdef(OLD).\nbroken() -> oops.\n"
                                                           "-else.\nbroken() -> 0.\n-endif.")})
        tool(self.folder, "rebar3", "compile")
        tool(self.folder, "rebar3", "compile", REBAR_PROFILE="old")
        self.check(0, MIX_ENV="old")
        self.check(1, REBAR_PROFILE="old")
        self.assertIn("REBAR_PROFILE=prod", self.beamty(2, REBAR_PROFILE="prod").err)


class WithoutBuildFolder(Case):
    def test_erlang_mk_from_a_subfolder(self) -> None:
        write(self.folder, {"erlang.mk": "", "src/cart.erl": CART})
        self.place("deps/money/ebin", "money")
        self.assertIn("run `make`", self.beamty(2).err)
        tool(self.folder, "erlc", "+debug_info", "-o", self.place("ebin"), "src/cart.erl")
        self.folder /= "src"
        self.assertEqual(files(self.check(1)), ["src/cart.erl"])

    def test_a_source_beside_its_module(self) -> None:
        tool(write(self.folder, {"cart.erl": CART, "money.erl": MONEY}), "erlc", "+debug_info", "cart.erl", "money.erl")
        self.assertEqual(self.check(1, "cart.erl").modules, ["cart"])
