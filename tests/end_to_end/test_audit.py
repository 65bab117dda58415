"""`beamty audit` as text, as JSON and as a page in a real browser."""

import functools
import re
import unittest
from pathlib import Path
from typing import Any

from browser import CHROMIUM, Browser
from support import CLEAN, MONEY, Case, erlc, new_folder, resource, write

CART = """\
-module(cart).
-export([total/0, rounded/0, half/1, fine/0]).
total() -> money:double(one).
rounded() -> money:round(1).
-spec half(integer() | undefined) -> integer().
half(Cents) -> Cents div 2.
fine() -> money:double(1).
"""
MARKUP = "</script><img src=x onerror=alert(1)><!--"
HOSTILE = f"""\
-module(hostile).
-export(['{MARKUP}'/0]).
'{MARKUP}'() -> length('\\e[2J\\x{{202E}}&amp;').
"""
MANY = "-module(many).\n-compile(export_all).\n" + \
    "".join(f"f{number}() -> length({number}).\n" for number in range(40))


@functools.cache
def project() -> Path:
    """`shop` was written for another version of `money`, and `stripped` has no debug info."""
    root = new_folder()
    for name, version, sources, option in (
            ("shop", "1.0.0", {"cart.erl": CART}, "+debug_info"),
            ("money", "2.1.0", {"money.erl": MONEY}, "+debug_info"),
            ("noisy", "<b>3</b>", {"hostile.erl": HOSTILE, "many.erl": MANY}, "+debug_info"),
            ("stripped", "0.1.0", {"clean.erl": CLEAN}, "+no_debug_info")):
        folder = root if name == "shop" else root / "deps" / name
        erlc(folder / "src", sources, option)
        description = resource(name, ", money" if name == "shop" else "").replace("1.0.0", version)
        write(folder, {f"src/{name}.app.src": description})
        ebin = write(root / "_build/default/lib" / name / "ebin", {f"{name}.app": description})
        for module in folder.glob("src/*.beam"):
            module.rename(ebin / module.name)
    return root


class AuditCase(Case):
    def audit(self, status: int, *arguments: str | Path) -> Any:
        return self.beamty(status, "audit", project() / "_build", *arguments)


class Audit(AuditCase):
    def test_json_has_the_figures_of_each_application(self) -> None:
        report = self.audit(1, "--format", "json").json
        self.assertEqual([(entry["name"], entry["version"], entry["role"]) for entry in report["applications"]],
                         [("shop", "1.0.0", "own"), ("money", "2.1.0", "dependency"),
                          ("noisy", "<b>3</b>", "dependency"), ("stripped", "0.1.0", "dependency")])
        shop, money, _, stripped = report["applications"]
        self.assertEqual(shop["findings_by_level"], {"definite": 2, "gradual": 1})
        self.assertEqual(shop["findings_by_code"], {"bad-argument": {"definite": 1, "gradual": 1},
                                                    "undefined-function": {"definite": 1, "gradual": 0}})
        self.assertEqual((shop["declared_share"], money["declared_share"], stripped["declared_share"]), (0.25, 1, None))
        self.assertEqual(money["static_share"], money["static_expressions"] / money["expressions"])
        self.assertGreater(money["static_share"], shop["static_share"])
        self.assertIn("debug_info", stripped["skipped"][0]["reason"])
        self.assertEqual(report["summary"]["findings_by_level"], {"definite": 44, "gradual": 1})

    def test_calls_into_other_applications_name_the_installed_version(self) -> None:
        report = self.audit(1, "--format", "json").json
        calls = [(call["problem"], call["application"], call["version"],
                  report["diagnostics"][call["diagnostic"]]["line"])
                 for entry in report["applications"] for call in entry["broken_calls"]]
        self.assertEqual(calls, [("does-not-fit", "money", "2.1.0", 3), ("missing", "money", "2.1.0", 4)])

    def test_text_has_the_same(self) -> None:
        text = self.audit(1).out
        self.assertRegex(text, r"modules +fails +may-fail +disagrees +definite +gradual +declared")
        self.assertRegex(text, r"\nshop +1\.0\.0 +own +1 +2 +1 +0 +2 +1 +25% +\d+%\n")
        self.assertRegex(text, r"\nstripped +0\.1\.0 +dependency +0( +-){7}\n")
        self.assertIn("\nshop 1.0.0\n  definite: 1 bad-argument, 1 undefined-function\n  gradual: 1 bad-argument\n",
                      text)
        self.assertRegex(text, r"missing call into money 2\.1\.0: \S*cart\.erl:4")
        self.assertRegex(text, r"skipped \S*clean\.beam: .*debug_info")

    def test_strict_is_counted_on_request(self) -> None:
        shop = self.audit(1, "--format", "json", "--level", "strict").json["applications"][0]
        self.assertGreaterEqual(shop["findings_by_code"]["uses-dynamic"]["strict"], 3)

    def test_only_definite_findings_fail_unless_a_level_is_given(self) -> None:
        erlc(self.folder, {"cart.erl": "-module(cart).\n-export([half/1]).\n" + "\n".join(CART.splitlines()[4:6])})
        self.beamty(0, "audit", ".")
        self.beamty(1, "audit", ".", "--level", "gradual")

    def test_a_damaged_file_is_named_and_the_rest_is_audited(self) -> None:
        write(self.place("ebin", "clean"), {"broken.beam": "FOR1"})
        self.assertRegex(self.beamty(2, "audit", "ebin").out, r"(?s)total +1 .*skipped ebin/broken\.beam")

    def test_nothing_checkable_is_not_a_clean_audit(self) -> None:
        self.beamty(2, "audit", erlc(self.folder, {"clean.erl": CLEAN}, "+no_debug_info"))

    def test_the_page_is_the_same_on_any_number_of_threads_and_holds_no_raw_input(self) -> None:
        self.audit(1, "--html", "one.html", "-j", "1")
        self.audit(1, "--html", "four.html", "-j", "4")
        page = (self.folder / "one.html").read_text(encoding="utf-8")
        self.assertEqual(page, (self.folder / "four.html").read_text(encoding="utf-8"))
        self.assertEqual(re.findall("<img|<b>|\x1b|\u202e|https?:", page), [])

    def test_the_page_replaces_only_a_page(self) -> None:
        write(self.folder, {"mix.exs": "precious"})
        self.assertIn("left as it is", self.audit(2, "--html", "mix.exs").err)
        self.assertEqual((self.folder / "mix.exs").read_text(), "precious")
        self.assertIn("cannot be written", self.audit(2, "--html", "absent/audit.html").err)
        for _ in range(2):
            self.audit(1, "--html", "report")


@unittest.skipUnless(CHROMIUM, "Chromium is not installed; scripts/install-packages browser")
class Page(AuditCase):
    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def setUp(self) -> None:
        super().setUp()
        self.audit(1, "--html", "audit.html")
        self.browser.open(self.folder / "audit.html")

    def applications(self) -> list[str]:
        return self.browser.texts("#application-table td:first-child")

    def test_it_loads_nothing_else_and_shows_the_totals(self) -> None:
        self.assertEqual(self.browser.texts("h1"), ["shop 1.0.0"])
        self.assertEqual(self.browser.texts("#figures b")[:2], ["44", "1"])
        self.assertEqual([bar.split() for bar in self.browser.texts("#by-application .bar")],
                         [["noisy", "41"], ["shop", "3"], ["money", "1"]])
        self.assertEqual(self.browser.texts("#call-table td:nth-child(2)"), ["money 2.1.0"] * 2)
        self.assertEqual(self.browser.texts("#limit-table td:first-child"), ["stripped"])
        self.assertEqual(self.browser.reported("Runtime.exceptionThrown", "Log.entryAdded"), [])
        self.assertEqual([sent["request"]["url"] for sent in self.browser.reported("Network.requestWillBeSent")],
                         [(self.folder / "audit.html").as_uri()])

    def test_applications_sort_and_filter(self) -> None:
        self.browser.click("th button", "Definite")
        self.assertEqual(self.applications(), ["noisy", "shop", "money", "stripped"])
        self.browser.click("th button", "Definite")
        self.assertEqual(self.applications(), ["stripped", "money", "shop", "noisy"])
        self.browser.enter("#application-role", "dependency")
        self.browser.enter("#application-search", "N")
        self.assertEqual(self.applications(), ["money", "noisy"])

    def test_findings_filter_and_come_in_pages(self) -> None:
        self.assertEqual(self.browser.texts("#finding-count"), ["25 of 45 findings"])
        self.browser.click("#more", "Show")
        self.assertEqual(len(self.browser.texts("article")), 45)
        self.browser.click("#by-application .bar", "shop")
        self.assertEqual(self.browser.texts("article .badge"), ["definite", "definite", "gradual"])
        self.browser.enter("#finding-level", "gradual")
        excerpt, = self.browser.texts("article pre")
        self.assertRegex(excerpt, r"6\s+half\(Cents\) -> Cents div 2\.\n +\^+")

    def test_findings_filter_by_verdict_and_name_their_cause(self) -> None:
        self.browser.enter("#finding-verdict", "disagrees")
        finding, = self.browser.texts("article")
        self.assertRegex(finding, r"(?s)disagrees.*the spec of money:broken/0, at \S*money\.erl:5, refuted by")

    def test_markup_in_names_stays_text(self) -> None:
        self.browser.enter("#finding-search", "hostile")
        finding, = self.browser.texts("article")
        self.assertIn(MARKUP, finding)
        self.assertNotRegex(finding, "[\x1b\u202e]")
        self.assertIn("<b>3</b>", self.browser.texts("#application-table td"))
        self.assertEqual(self.browser.evaluate("document.images.length"), 0)

    def test_the_policy_refuses_any_other_script(self) -> None:
        self.browser.evaluate(
            "document.body.append(Object.assign(document.createElement('script'), {text: 'ran = 1'}))")
        self.assertEqual(self.browser.evaluate("typeof ran"), "undefined")
