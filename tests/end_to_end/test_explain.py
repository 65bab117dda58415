"""The examples in `beamty explain`, and the whole message that each of them gets.

To refresh the messages in snapshots/: UPDATE_SNAPSHOTS=1 scripts/test -R explain
"""

import functools
import os
import re
from dataclasses import dataclass
from pathlib import Path

from support import Case, erlc, new_folder, tool, write

CHECKOUT = Path(__file__).resolve().parents[2]
PAGES = {page.stem: page.read_text(encoding="utf-8") for page in sorted(CHECKOUT.glob("output/explanations/*.md"))}
SNAPSHOTS = Path(__file__).with_name("snapshots")
FAIL_ON_ALL = ("--fail-on", "fails,may-fail,unreachable,disagrees,suspect,unproven")
# Where the install is, and whether it has sources, depends on the machine.
IN_INSTALL = re.compile(r"\S*\bqueue\.erl:\d+\n( +\d+ \|.*\n)?")
OTP_RELEASE = "io:put_chars(erlang:system_info(otp_release)), halt()."


@dataclass(frozen=True)
class Example:
    code: str
    level: str
    module: str
    file: str
    failing: str
    fixed: str


def patched(source: str, diff: str) -> str:
    old, new = ("".join(line[1:] for line in diff.splitlines(True) if line[0] == sign) for sign in "-+")
    assert source.count(old) == 1, f"the fix does not apply:\n{diff}"
    return source.replace(old, new)


@functools.cache
def examples() -> list[Example]:
    found = []
    for code, page in PAGES.items():
        level, = re.findall(r"shows? at `--level (\w+)`", page)
        for language, source, diff in re.findall(r"```(erlang|elixir)\n(.*?)```.*?```diff\n(.*?)```", page, re.S):
            name, = re.findall(r"^(?:-module\(|defmodule )(\w+)", source)
            module, file = (name, f"{name}.erl") if language == "erlang" else (f"Elixir.{name}", f"{name.lower()}.ex")
            found.append(Example(code, level, module, file, source, patched(source, diff)))
    return found


@functools.cache
def build(fixed: bool) -> Path:
    sources = {example.file: example.fixed if fixed else example.failing for example in examples()}
    assert len(sources) == len(examples()), "two examples share a name"
    folder = erlc(new_folder(), sources)
    tool(folder, "elixirc", *(name for name in sources if name.endswith(".ex")))
    return folder


class Explain(Case):
    def test_every_code_has_a_page_that_is_listed_and_printed(self) -> None:
        rules = self.beamty(0, self.place("ebin", "clean"), "--format", "sarif").json["runs"][0]["tool"]["driver"]
        self.assertEqual(sorted(rule["id"] for rule in rules["rules"]), sorted(PAGES))
        listing = self.beamty(0, "explain").out
        index = (CHECKOUT / "docs/codes.md").read_text(encoding="utf-8")
        for code, page in PAGES.items():
            summary = page.splitlines()[2]
            self.assertRegex(listing, f"{code} +{re.escape(summary)}\n")
            self.assertIn(f"| [`{code}`](../output/explanations/{code}.md) | {summary} |", index)
            printed = self.beamty(0, "explain", code).out
            self.assertNotIn("```", printed)
            for line in page.splitlines():
                self.assertIn("" if line.startswith("```") else line.lstrip("# "), printed)

    def test_each_language_has_an_example_of_each_code_that_it_can_get(self) -> None:
        for suffix, lacking in ((".erl", {"missing-impl"}), (".ex", {"bad-field"})):
            shown = {example.code for example in examples() if example.file.endswith(suffix)}
            self.assertEqual(set(PAGES) - shown, lacking)

    def test_a_misspelt_code_gets_a_suggestion(self) -> None:
        self.assertIn("did you mean `bad-key`?", self.beamty(2, "explain", "bad_key").err)

    def test_each_example_gets_its_code(self) -> None:
        for example in examples():
            with self.subTest(code=example.code, file=example.file):
                result = self.check(1, build(False) / f"{example.module}.beam", "--level", example.level, *FAIL_ON_ALL)
                found = {(finding["code"], finding["level"]) for finding in result.json["diagnostics"]}
                self.assertEqual(found, {(example.code, example.level)})
                for finding in result.json["diagnostics"]:
                    self.assertIn(f"`{finding['verdict']}`", PAGES[example.code])

    def test_each_fix_gets_none(self) -> None:
        for example in examples():
            with self.subTest(code=example.code, file=example.file):
                self.check(0, build(True) / f"{example.module}.beam", "--level", example.level, *FAIL_ON_ALL)

    def test_whole_messages(self) -> None:
        self.folder = build(False)
        compilers = f"OTP {tool(self.folder, 'erl', '-noshell', '-eval', OTP_RELEASE)}, " \
                    f"Elixir {tool(self.folder, 'elixir', '--short-version').rsplit('.', 1)[0]}\n"
        is_update = os.environ.get("UPDATE_SNAPSHOTS") == "1"
        if not is_update and (recorded := (SNAPSHOTS / "compilers").read_text()) != compilers:
            self.skipTest(f"columns and library specs differ between releases; the snapshots are for {recorded}")
        messages = dict.fromkeys((f"{code}.txt" for code in PAGES), "")
        for example in examples():
            status = 0 if example.file == "loan.ex" else 1  # only a guess
            result = self.beamty(status, f"{example.module}.beam", "--level", example.level)
            messages[f"{example.code}.txt"] += IN_INSTALL.sub(r"(in the install)\n", result.out)
        if is_update:
            write(SNAPSHOTS, {"compilers": compilers, **messages})
        self.maxDiff = None
        for name, text in messages.items():
            with self.subTest(name):
                self.assertEqual(text, (SNAPSHOTS / name).read_text(encoding="utf-8"))
