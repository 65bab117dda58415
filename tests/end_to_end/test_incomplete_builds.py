"""A build that lacks something, or is out of date, never passes without a word."""

import os
import shutil
import time
from pathlib import Path

from support import (CART, CLEAN, MIX_DEPENDENCY, MIX_PROJECT, MONEY, Case, Result, erlc, mix_build, rebar_build,
                     resource, tool, write)

PRICE = "defmodule Shop.Price do\n  def cents, do: 100\nend\n"


def skipped(result: Result) -> list[str]:
    return [Path(item["path"]).name for item in result.json["skipped"]]


def touch(path: Path, seconds_ahead: int = 10) -> None:
    os.utime(path, (time.time() + seconds_ahead,) * 2)


class FailedCompiles(Case):
    def fail_to_compile(self, name: str) -> None:
        self.assertRaises(RuntimeError, tool, self.folder, name, "compile")

    def test_mix(self) -> None:
        write(self.folder, {"mix.exs": MIX_PROJECT, "lib/price.ex": PRICE + "(", "src/clean.erl": CLEAN,
                            "deps/money/mix.exs": MIX_DEPENDENCY, "deps/money/src/money.erl": MONEY})
        tool(self.folder, "mix", "deps.compile")
        for path in (".", "_build", "_build/dev", "_build/dev/lib"):
            result = self.check(2, path)
            self.assertIn("the project is not compiled", result.err)
            self.assertEqual(result.modules, [])
        self.assertEqual(self.check(1, "--deps").modules, ["money"])

        self.fail_to_compile("mix")
        self.assertEqual(skipped(self.check(2)), ["price.ex"])

        write(self.folder, {"lib/price.ex": PRICE})
        tool(self.folder, "mix", "compile")
        self.assertEqual(skipped(self.check(0)), [])
        shutil.copytree(self.folder / "_build/dev", self.folder / "_build/test", symlinks=True)

        write(self.folder, {"lib/price.ex": PRICE + "("})
        self.fail_to_compile("mix")
        result = self.check(2, "--write-baseline", "baseline.json")
        self.assertEqual(skipped(result), ["Elixir.Shop.Price.beam"])
        self.assertIn("the build is incomplete; run `mix compile`", result.err)
        self.assertNotIn("no findings", result.err)
        self.assertFalse((self.folder / "baseline.json").exists())
        self.check(0, "_build/dev/lib/shop/ebin/clean.beam")
        # With no module left, the older build of another environment does not stand in.
        (self.folder / "_build/dev/lib/shop/ebin/clean.beam").unlink()
        self.assertEqual(skipped(self.check(2)), ["Elixir.Shop.Price.beam", "clean.beam"])

    def test_rebar3(self) -> None:
        write(self.folder, {"rebar.config": "", "apps/a/src/a.app.src": resource("a"), "apps/a/src/clean.erl": CLEAN,
                            "apps/b/src/b.app.src": resource("b", ", a"), "apps/b/src/cart.erl": CART + "("})
        self.fail_to_compile("rebar3")
        self.assertIn("apps/b: this application is not compiled", self.beamty(2).err)

        write(self.folder, {"apps/b/src/cart.erl": CART, "apps/b/src/money.erl": MONEY})
        tool(self.folder, "rebar3", "compile")
        self.assertEqual(skipped(self.check(1)), [])

        touch(write(self.folder, {"apps/b/src/money.erl": MONEY + "("}) / "apps/b/src/money.erl")
        self.fail_to_compile("rebar3")
        result = self.check(2)
        self.assertEqual((skipped(result), result.modules), (["money.beam"], []))
        self.check(0, "apps/a")

        write(self.folder, {"apps/a/src/new.erl": "-module(new)."})
        (self.folder / "apps/a/src/clean.erl").unlink()
        self.assertRegex(self.beamty(0, "apps/a").err, r"(?s)src/new\.erl was added.*src/clean\.erl was deleted")


class Gaps(Case):
    def test_a_module_missing_from_a_dependency_is_skipped_and_not_undefined(self) -> None:
        self.copy(rebar_build())
        (self.folder / "_build/default/checkouts/money/ebin/money.beam").unlink()
        self.assertEqual(skipped(self.check(0)), ["money.beam"])
        self.check(2, "--fail-on-skipped")
        write(self.folder, {"beamty.toml": "fail_on_skipped = true"})
        self.check(2)

    def test_a_release_needs_its_own_modules_and_an_install_does_not(self) -> None:
        ebin = self.place("lib/shop-1.0/ebin", "clean")
        write(ebin, {"shop.app": "{application, shop, [{modules, [clean, gone]}]}."})
        self.assertEqual(skipped(self.check(2, ".")), ["gone.beam"])
        write(self.folder, {"bin/erl": ""})
        self.assertEqual(skipped(self.check(0, ".")), ["gone.beam"])

    def test_an_outdated_list_of_modules_is_no_incomplete_build(self) -> None:
        write(self.place("ebin", "clean"), {"shop.app": "{application, shop, [{modules, [clean, gone]}]}."})
        write(self.folder, {"src/clean.erl": CLEAN})
        self.assertEqual(skipped(self.check(0, ".")), ["gone.beam"])
        write(self.folder, {"src/deep/gone.erl": "-module(gone)."})
        self.check(2, ".")
        self.folder = self.copy(mix_build(), "mix")
        listing = self.folder / "_build/dev/lib/shop/ebin/shop.app"
        listing.write_text(listing.read_text().replace("{modules,[", "{modules,['Elixir.Gone',"))
        self.assertEqual(skipped(self.check(1)), ["Elixir.Gone.beam"])

    def test_a_namesake_of_an_application_of_otp_is_checked(self) -> None:
        write(self.place("lib/tools-1.0/ebin", "money"), {"tools.app": "{application, tools, [{modules, [money]}]}."})
        self.place("lib/shop-1.0/ebin", "clean")
        self.assertEqual(self.check(1, ".").modules, ["money"])

    def test_modules_beside_an_ebin_are_listed_unless_they_are_given(self) -> None:
        self.place("ebin", "clean")
        self.place("examples/ebin", "money")
        write(self.folder, {"priv/index.html": ""})
        self.assertEqual(skipped(self.check(0, ".")), ["examples"])
        self.assertEqual(skipped(self.check(1, ".", "examples")), [])

    def test_a_resource_file_is_read_in_all_of_its_syntax_or_else_listed(self) -> None:
        ebin = self.place("ebin", "clean")
        for value in ('$"', "$]", '<<$">>', "[$a|$%]", r"$\^]", '~"a]"', r"~S(a\)", "~b[{]", '"""\n  "]\n  """',
                      '~S""""\n """\n """"', "#{a => <<$}>>}"):
            (ebin / "shop.app").write_text(f"{{application, shop, [{{env, [{{a, {value}}}]}}, {{modules, [gone]}}]}}.")
            self.assertEqual(skipped(self.check(2, ebin)), ["gone.beam"], value)
        for text in ("{application, shop, [", "shop."):
            write(ebin, {"shop.app": text})
            self.assertEqual(skipped(self.check(0, ebin)), ["shop.app"])


class Staleness(Case):
    def test_mix_sources_are_compared_by_content(self) -> None:
        source = self.copy(mix_build()) / "lib/cart.ex"
        fresh = self.beamty(1)
        self.assertIn(":money.double(:one)", fresh.out)
        touch(source)
        touched = self.beamty(1)
        self.assertEqual((touched.out, touched.err), (fresh.out, fresh.err))

        source.write_text(source.read_text().replace(":one", ":two"))
        touch(source, -3600)
        edited = self.beamty(1)
        self.assertIn("lib/cart.ex has changed since the compile", edited.err)
        self.assertNotIn(":two", edited.out)

        source.rename(source.with_name("basket.ex"))
        self.assertRegex(self.beamty(1).err, r"(?s)lib/basket\.ex was added.*lib/cart\.ex was deleted")

    def test_the_manifests_of_later_releases(self) -> None:
        project = Path(__file__).parents[1] / "fixtures/mix"
        tool(self.copy(project), "mix", "compile")
        manifest = self.folder / "_build/dev/lib/price/.mix/compile.elixir"
        for release in ("1.18", "1.20"):
            shutil.copy(project / f"elixir-{release}.manifest", manifest)
            touch(self.copy(project) / "lib/price.ex")
            self.assertNotIn("note:", self.beamty(1).err)
            for name in ("lib/price.ex", "mix.exs"):
                write(self.folder, {name: (project / name).read_text().replace("Price", "Prize")})
            write(self.folder, {"lib/new.ex": ""})
            self.assertRegex(self.beamty(1).err, r"(?s)lib/price\.ex and mix\.exs have changed.*lib/new\.ex was added")
            (self.folder / "lib/new.ex").unlink()
        # Without a manifest that can be read, times decide.
        manifest.write_bytes(manifest.read_bytes()[:50])
        self.assertIn("lib/price.ex is newer than", self.beamty(1).err)

    def test_erlang_sources_are_compared_with_the_debug_info(self) -> None:
        text = CART.replace("/0]", "/0, f/2]") + (
            "-record(a, {x}).\n-record(b, {x}).\n%% none\n"
            'f(A, B) when A > 10, B -> {#a{x = A + 1}, "é", B, ?MODULE};\nf(A, _) -> [ A].\n')
        with_macro = MONEY.replace("broken() -> oops", "-define(ZERO, 0).\nbroken() -> ?ZERO")
        write(self.folder, {"rebar.config": "", "src/shop.app.src": resource("shop"), "src/cart.erl": text,
                            "src/money.erl": with_macro})
        tool(self.folder, "rebar3", "compile")
        fresh = self.beamty(1)
        source = self.folder / "src/cart.erl"
        touch(write(self.folder, {"src/cart.erl": text + "%% the end\n"}) / source)
        touched = self.beamty(1)
        self.assertEqual((touched.out, touched.err), (fresh.out, fresh.err))
        for old, new in (("one)", "two)"), ("10", "11"), ("A >", "B >"), ("10,", "10;"), ("+", "-"), ("#a", "#b"),
                         ("é", "e"), ("[ A]", "[-A]"), ("[ A]", "{ A}"), ("[ A].", "[ A] ++ []."), (", fine/0", ""),
                         ("%% none", "g() -> 1."), ("fine() -> money:double(1).", ""), ("?MODULE", "?LINE")):
            touch(write(self.folder, {"src/cart.erl": text.replace(old, new)}) / source)
            self.assertIn("src/cart.erl is newer than", self.beamty(1).err, new)
        # A macro could hide a change, but the lines are still those that were compiled.
        write(self.folder, {"src/cart.erl": text})
        touch(self.folder / "src/money.erl")
        doubtful = self.beamty(1)
        self.assertEqual(doubtful.out, fresh.out)
        self.assertIn("src/money.erl is newer than", doubtful.err)

    def test_an_edited_header_gets_a_note(self) -> None:
        erlc(self.folder, {"src/clean.erl": CLEAN.replace("one() -> 1.", '-include("one.hrl").'),
                           "src/one.hrl": "one() -> 1.\n"})
        (self.folder / "clean.beam").rename(self.place("ebin") / "clean.beam")
        self.assertNotIn("note:", self.beamty(0, "ebin").err)
        touch(write(self.folder, {"src/one.hrl": "one() -> 2.\n"}) / "src/one.hrl")
        self.assertRegex(self.beamty(0, "ebin").err, "src/one.hrl .* compile again")
