"""Plants slips in small modules made here, with no PLT. The variable BEAMTY names the program."""

import os
import tempfile
import unittest
from collections import Counter
from pathlib import Path

from compare import differences
from findings import Finding, check
from planting import Slip, Toolchain, read_slips
from scoring import catches

KINDS = 14
MODULES = 6
FUNCTIONS = 16
# Each function has a site for every kind of slip. The macro's tuple must be left alone.
ERLANG_HEAD = """-module(shop{number}).
-compile([export_all, nowarn_export_all]).
-record(item, {{name, price}}).
-define(HIDDEN, {{hidden, macro}}).
"""
ERLANG_FUNCTION = """total{number}({{ok, #item{{price = Price}}}}, #{{count{number} := Count}}) ->
    put(last, ?HIDDEN),
    timer:sleep(Count),
    {{total, lists:duplicate(Count + Price, "x")}}.
"""
ELIXIR_HEAD = "defmodule Shop{number} do\n"
ELIXIR_FUNCTION = """  def total{number}({{:ok, %URI{{port: price}}}}, %{{count{number}: count}}) do
    Process.put(:last, price)
    {{:total, String.duplicate("x", count + price)}}
  end
"""
LANGUAGES = {
    "erlang": (["erlc", "+debug_info"], ".erl", ERLANG_HEAD, ERLANG_FUNCTION, ""),
    "elixir": (["elixirc"], ".ex", ELIXIR_HEAD, ELIXIR_FUNCTION, "end\n"),
}


def compile_shops(language: str, folder: Path) -> None:
    compiler, suffix, head, function, end = LANGUAGES[language]
    body = "".join(function.format(number=number) for number in range(FUNCTIONS))
    files = [folder / f"shop{number}{suffix}" for number in range(MODULES)]
    for number, file in enumerate(files):
        file.write_text(head.format(number=number) + body + end, encoding="utf-8")
    Toolchain([], folder).execute(*compiler, *map(str, files))


class Planting(unittest.TestCase):
    def test_slips_of_every_kind_are_planted_and_seen(self) -> None:
        with tempfile.TemporaryDirectory() as work:
            for language in LANGUAGES:
                with self.subTest(language):
                    self.check_language(language, Toolchain([], Path(work)))

    def check_language(self, language: str, toolchain: Toolchain) -> None:
        installed, mutated, again = (toolchain.work / language / name for name in ("installed", "mutated", "again"))
        installed.mkdir(parents=True)
        compile_shops(language, installed)
        for folder in (mutated, again):
            toolchain.plant(language, folder, 7, 2, [str(installed)])
        slips = read_slips(mutated)
        self.assertEqual(slips, read_slips(again))
        self.assertEqual(list(Counter(slip.kind for slip in slips).values()), [2] * KINDS)
        self.assertEqual(len({(slip.module, slip.function) for slip in slips}), len(slips))
        in_macro = {"{hidden, macro}", "hidden", "macro"}
        self.assertEqual([slip for slip in slips if slip.before == slip.after or slip.before in in_macro], [])
        typos = [slip.after for slip in slips if slip.kind.startswith("misspelt")]
        self.assertEqual(len(set(typos)), len(typos))

        original, found = (check(os.environ["BEAMTY"], [str(folder)], []) for folder in (installed, mutated))
        caught = catches(slips, original, found)
        self.assertEqual(sum(slip.kind == "misspelt_function" for slip in caught), 2)
        self.assertEqual(sum(map(len, caught.values())), len(found), "a function without a slip has a finding")


def finding(function: str, message: str = "wrong", module: str = "shop") -> Finding:
    return Finding(module, "shop.erl", 3, function, "bad-argument", message)


class Scoring(unittest.TestCase):
    SLIP = Slip("wrong_variable", "shop", "total/1", 3, "A", "B", frozenset({"total/1", "MACRO-sum/2"}))

    def test_a_new_finding_nearby_counts(self) -> None:
        for function in ("total/1", "sum/1", "MACRO-sum/2"):
            self.assertIn(self.SLIP, catches([self.SLIP], [], [finding(function)]))

    def test_old_reworded_and_distant_findings_do_not(self) -> None:
        mutated = [finding("total/1", "reworded"), finding("other/0"), finding("total/1", module="cart")]
        self.assertEqual(catches([self.SLIP], [finding("total/1")], mutated), {})

    def test_comparison_tells_rewording_from_change(self) -> None:
        old = [finding("kept/0"), finding("gone/0"), finding("total/1")]
        new = [finding("kept/0"), finding("come/0"), finding("total/1", "reworded")]
        self.assertEqual(differences(old, new), {"removed": [old[1]], "added": [new[1]], "reworded": [new[2]]})
