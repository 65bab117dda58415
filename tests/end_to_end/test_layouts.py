"""Finding the modules: build tools, installs and archives."""

import shutil
import tarfile
import zipfile
from pathlib import Path

from support import (CART, CLEAN, Case, erlc, mix, mix_build, otp_root, plain_build, rebar, rebar_build, resource,
                     tool, write)


class BuildFolders(Case):
    def test_mix_reports_own_code_with_the_types_of_dependencies(self) -> None:
        self.copy(mix_build())
        result = self.check(1)
        (found,) = result.json["diagnostics"]
        place = [found[key] for key in ("code", "application", "module", "function", "arity", "file", "line")]
        self.assertEqual(place, ["bad-argument", "shop", "Elixir.Shop.Cart", "total", 0, "lib/cart.ex", 3])
        self.assertEqual((result.json["summary"]["modules"], result.json["skipped"]), (2, []))
        self.assertEqual(self.check(1, "--deps").modules, ["Elixir.Shop.Cart", "money"])

    def test_rebar3_passes_over_plugins(self) -> None:
        self.copy(rebar_build())
        self.place("_build/default/plugins/tool/ebin", "clean")
        result = self.check(1, "_build/")
        (found,) = result.json["diagnostics"]
        self.assertEqual((found["file"], found["line"]), ("src/cart.erl", 5))
        self.assertEqual(result.json["summary"]["modules"], 1)

    def test_dependencies_are_told_apart_without_sources(self) -> None:
        self.copy(mix_build() / "_build", "_build")
        self.assertEqual(self.check(1).modules, ["Elixir.Shop.Cart"])

    def test_a_part_of_a_build_is_checked_with_the_rest(self) -> None:
        library = mix_build() / "_build/dev/lib"
        for path in (mix_build(), library / "shop", library / "shop/ebin/Elixir.Shop.Cart.beam"):
            self.assertEqual(self.check(1, path).modules, ["Elixir.Shop.Cart"])
        self.assertEqual(self.check(1, library / "money").modules, ["money"])

    def test_the_usual_environment_is_taken_and_named(self) -> None:
        self.copy(mix_build())
        self.copy(mix_build() / "_build/dev", "_build/test")
        self.assertIn("using _build/dev;", self.check(1).err)
        shutil.rmtree(self.folder / "_build/dev/lib/shop")
        self.assertIn("using _build/test;", self.check(1).err)

    def test_an_umbrella_names_files_from_its_root(self) -> None:
        write(self.folder, {
            "mix.exs": 'defmodule U do use Mix.Project; def project, do: [apps_path: "apps"] end',
            "apps/a/mix.exs": 'defmodule A.P do use Mix.Project; def project, do: [app: :a, version: "1.0.0"] end',
            "apps/a/lib/a.ex": "defmodule A do\n  @spec f() :: integer\n  def f, do: :no\nend\n"})
        tool(self.folder, "mix", "compile")
        self.assertEqual([found["file"] for found in self.check(1).json["diagnostics"]], ["apps/a/lib/a.ex"])

    def test_erlang_mk(self) -> None:
        self.place("ebin", "cart")
        self.place("deps/money/ebin", "money")
        self.place(".erlang.mk/beam-cache/ebin", "clean")
        for path in (".", "ebin"):
            result = self.check(1, path)
            self.assertEqual((result.modules, result.json["summary"]["modules"]), (["cart"], 1))

    def test_a_library_is_read_but_not_reported_on(self) -> None:
        own, library = self.place("own", "cart"), self.place("library", "money")
        self.check(0, own)
        self.assertEqual(self.check(1, own, "--lib", library).modules, ["cart"])

    def test_a_repeated_module_is_checked_once(self) -> None:
        self.place("a", "money")
        (self.place("b", "money") / "money.beam").rename(self.folder / "b/renamed.beam")
        erlc(self.folder / "c", {"money.erl": "-module(money)."})
        result = self.check(1, ".")
        self.assertEqual(result.modules, ["money"])
        self.assertEqual([item["path"] for item in result.json["skipped"]], ["c/money.beam"])

    def test_the_newest_version_in_a_release_is_taken(self) -> None:
        self.place("lib/shop-1.9/ebin", "money")
        self.place("lib/shop-1.10/ebin", "clean")
        self.assertEqual([item["path"] for item in self.check(0, ".").json["skipped"]], ["lib/shop-1.9/ebin"])

    def test_a_module_is_absent_only_if_all_that_is_needed_is_in_sight(self) -> None:
        ebin = self.place("ebin", "cart")
        for needs, status in (("", 1), (", money", 0)):
            write(ebin, {"shop.app": resource("shop", needs)})
            self.check(status, ebin)


class Installs(Case):
    def setUp(self) -> None:
        super().setUp()
        erlc(self.folder / "own", {"m.erl": "-module(m).\n-export([f/0]).\nf() -> lists:revers([])."})

    def install(self, place: str, stdlib: str | None = None) -> Path:
        """An OTP that holds only `lists`, of the real release unless `stdlib` names another."""
        (real,) = otp_root().glob("lib/stdlib-*")
        root = write(self.folder / place, {"bin/erl": ""})
        ebin = root / "lib" / (stdlib or real.name) / "ebin"
        ebin.mkdir(parents=True)
        shutil.copy(real / "ebin/lists.beam", ebin)
        return root

    def test_another_release_raises_no_finding_and_one_note(self) -> None:
        result = self.check(0, "own", "--otp-root", self.install("old", "stdlib-3.9"))
        self.assertEqual(result.err.count("against OTP 22"), 1)
        self.assertIn("1 finding that may rest on the difference was left out", result.err)
        trusting = self.check(1, "own", "--otp-root", "old", "--any-release")
        self.assertEqual((trusting.modules, trusting.err.count("against OTP")), (["m"], 0))

    def test_each_manager_is_searched_for_the_release_that_built_the_code(self) -> None:
        old = self.install("old", "stdlib-3.9")
        write(self.folder, {".kerl/otp_installations": f"25 {self.folder}/kerl\n"})
        for place in (".asdf/installs/erlang/25", ".local/share/mise/installs/erlang/25", "kerl",
                      "brew/opt/erlang@25/lib/erlang", ".nix-profile/lib/erlang"):
            with self.subTest(place):
                root = self.install(place)
                # Only this install has `money`, so a finding in `cart` shows that it was taken.
                self.place(f"{place}/lib/money-1.0/ebin", "money")
                self.check(1, self.place("cart", "cart"), PATH=str(old / "bin"), HOME=str(self.folder),
                           HOMEBREW_PREFIX=str(self.folder / "brew"), XDG_DATA_HOME="", ASDF_DATA_DIR="",
                           MISE_DATA_DIR="", KERL_BASE_DIR="")
                shutil.rmtree(root)

    def test_the_install_on_the_path_is_found(self) -> None:
        self.assertEqual([found["code"] for found in self.check(1, "own").json["diagnostics"]], ["undefined-function"])

    def test_an_install_is_reported_on_whole(self) -> None:
        root = self.install("otp")
        self.place("otp/lib/money-1.0/ebin", "money")
        self.assertEqual(self.check(1, root).json["summary"]["modules"], 2)

    def test_a_wrong_root_is_refused(self) -> None:
        self.assertIn("lib/stdlib-*", self.beamty(2, "own", "--otp-root", "own").err)
        self.assertIn("lib/elixir/ebin", self.beamty(2, "own", "--elixir-root", "own").err)


class Archives(Case):
    def test_ez_with_stored_and_deflated_entries(self) -> None:
        with zipfile.ZipFile(self.folder / "shop.ez", "w") as archive:
            archive.write(plain_build() / "cart.beam", "shop-1.0/ebin/cart.beam", zipfile.ZIP_STORED)
            archive.write(plain_build() / "money.beam", "shop-1.0/ebin/money.beam", zipfile.ZIP_DEFLATED)
        for path in ("shop.ez", "."):
            self.assertEqual(self.check(1, path).modules, ["cart", "money"])
        self.assertEqual([path.name for path in self.folder.iterdir()], ["shop.ez"])

    def test_escript_of_mix_without_the_elixir_that_it_bundles(self) -> None:
        mix(self.folder, "escript.build")
        result = self.check(1, "shop")
        self.assertIn("Elixir.Shop.Cart", result.modules)
        self.assertLess(result.json["summary"]["modules"], 10)

    def test_escript_of_one_module(self) -> None:
        header = b"#!/usr/bin/env escript\n%%! -smp\n"
        (self.folder / "tool").write_bytes(header + (plain_build() / "money.beam").read_bytes())
        self.assertEqual(self.check(1, "tool").modules, ["money"])

    def test_release_tarball_of_rebar3(self) -> None:
        rebar(self.folder, "tar")
        self.assertEqual(self.check(1, "_build/default/rel/shop/shop-1.0.0.tar.gz").modules, ["cart"])

    def test_long_names_in_each_tar_format(self) -> None:
        for dialect in (tarfile.USTAR_FORMAT, tarfile.GNU_FORMAT, tarfile.PAX_FORMAT):
            with tarfile.open(self.folder / "release.tar.gz", "w:gz", format=dialect) as archive:
                archive.add(plain_build() / "money.beam", f"./{'x' * 110}/lib/money-1.0/ebin/money.beam")
            self.assertEqual(self.check(1, "release.tar.gz").json["diagnostics"][0]["application"], "money")

    def test_a_stripped_release_gets_the_import_check_and_the_option(self) -> None:
        mix(self.folder, "release")
        result = self.beamty(2, "_build/dev/rel/shop")
        self.assertIn('strip_beams: [keep: ["Dbgi"]]', result.err)
        self.assertNotIn("no findings", result.err)
        erlc(self.folder / "_build/dev/rel/shop/lib/money-2.0.0/ebin", {"money.erl": "-module(money)."}, "+compressed")
        found = self.check(1, "_build/dev/rel/shop").json
        self.assertEqual([item["code"] for item in found["diagnostics"]], ["undefined-function"])
        self.assertEqual(found["summary"]["modules"], 0)


class NothingCompiled(Case):
    def test_a_project_is_told_how_to_compile(self) -> None:
        for name, command in (("mix.exs", "mix compile"), ("rebar.config", "rebar3 compile"), ("erlang.mk", "make"),
                              ("cart.erl", "erlc +debug_info")):
            project = write(self.folder / name.replace(".", "_"), {name: CART})
            self.assertIn(command, self.beamty(2, project).err)
            self.assertIn(command, self.beamty(2, project / "_build").err)

    def test_a_hex_package_is_told_how_to_compile(self) -> None:
        names = ("VERSION", "CHECKSUM", "metadata.config", "contents.tar.gz")
        with tarfile.open(self.folder / "money-1.0.0.tar", "w") as archive:
            for name in names:
                archive.add(write(self.folder, {name: "3"}) / name, name)
        self.assertRegex(self.beamty(2, "money-1.0.0.tar").err, "money-1.0.0.tar: .*Hex.*mix compile")

    def test_a_module_without_debug_info_is_skipped_with_the_option(self) -> None:
        erlc(self.folder, {"clean.erl": CLEAN}, "+compressed")
        self.assertIn("+debug_info", self.check(2, ".").json["skipped"][0]["reason"])
        self.place(".", "cart")
        self.assertEqual(self.check(0, ".").json["summary"]["modules"], 1)
