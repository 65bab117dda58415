"""Hints, and types as people write them.

In the sources under wording/, a comment `%% label: text` or `## label: text` is a line of the finding above it.
A finding has no hint but the one that is listed.
"""

import functools
import re
import shutil
from collections import defaultdict
from pathlib import Path

from support import Case, erlc, new_folder, otp_root, resource, tool, write

SOURCES = Path(__file__).with_name("wording")
EXPECTATION = re.compile(r"\s*(?:%%|##) ([a-z ]+): (.*)")


@functools.cache
def build() -> Path:
    folder = Path(shutil.copytree(SOURCES, new_folder(), dirs_exist_ok=True))
    # Only an application says which modules it can call.
    write(folder, {"ebin/wording.app": resource("wording", ", elixir")})
    tool(folder, "erlc", "-W0", "+debug_info", "-o", "ebin", "hinted.erl", "worded.erl")
    tool(folder, "elixirc", "-o", "ebin", "hinted.ex", "worded.ex")
    return folder


class Findings(Case):
    def test_each_has_the_lines_that_are_listed(self) -> None:
        findings = self.check(1, build()).json["diagnostics"]
        for source in sorted(SOURCES.iterdir()):
            own = {finding["line"]: finding for finding in findings if Path(finding["file"]).name == source.name}
            listed: dict[int, dict[str, str]] = defaultdict(dict)
            for number, line in enumerate(source.read_text(encoding="utf-8").split("\n"), start=1):
                if expectation := EXPECTATION.fullmatch(line):
                    listed[max((above for above in own if above < number), default=0)][expectation[1]] = expectation[2]
            self.assertEqual(sorted(listed), sorted(own), source.name)
            for number, finding in own.items():
                with self.subTest(f"{source.name}:{number}"):
                    lines = {detail["label"]: detail["text"] for detail in finding["details"]}
                    lines["message"] = finding["message"]
                    shown = {label: text for label, text in lines.items() if label in listed[number] or label == "hint"}
                    self.assertEqual(shown, listed[number], lines)

    def test_no_label_appears_twice(self) -> None:
        cases = Path(__file__).resolve().parents[1] / "cases" / "slips"
        slips = erlc(new_folder(), {source.name: source.read_text(encoding="utf-8") for source in cases.glob("*.erl")})
        for item in self.beamty(1, build(), slips, "--level", "strict").out.split("\n\n"):
            labels = re.findall(r"^  ([a-z][a-z ]*):", item, re.MULTILINE)
            self.assertEqual(len(labels), len(set(labels)), item)


class Types(Case):
    def test_those_of_whole_libraries_are_a_signature_file(self) -> None:
        logger = tool(self.folder, "elixir", "-e", "IO.write(:code.lib_dir(:logger))")
        libraries = [Path(logger, "ebin"), *otp_root().glob("lib/sasl-*/ebin"), build()]
        listing = self.beamty(0, "types", *libraries).out
        self.assertGreater(listing.count("\n"), 700)
        write(self.folder, {"all.sig": listing})
        findings = self.check(1, *libraries, "--deps", "--signatures", "all.sig").json["diagnostics"]
        self.assertEqual([finding for finding in findings if finding["code"] == "bad-signature"], [])
        again = self.beamty(0, "types", *libraries, "--signatures", "all.sig").out
        self.assertEqual(len(re.findall(r"^[^#\n]*# signature", again, re.MULTILINE)),
                         len(re.findall(r"^[^#\n]*# (?:inferred|spec|signature)", listing, re.MULTILINE)))

    def test_they_read_as_people_write_them(self) -> None:
        listing = self.beamty(0, "types", build()).out
        for line in ("age/1: (%{age: term(), ...}) -> dynamic() ", "declared_name/0: () -> {:ok, String.t()} ",
                     "enumerable/0: () -> Enumerable.t(integer()) or nil "):
            self.assertIn(line, listing)

    def test_a_signature_with_another_arity_than_its_name_is_refused(self) -> None:
        write(self.folder, {"wrong.sig": "module :worded\none/1: () -> atom()\n"})
        self.assertIn("the name has arity 1, and the type has 0",
                      self.beamty(1, build(), "--signatures", "wrong.sig").out)

    def test_specs_are_short_and_only_where_one_is_lacking(self) -> None:
        specs = self.beamty(0, "types", build(), "--specs").out
        self.assertIn("@spec age(%{optional(term()) => term(), age: term()}) :: term()\n", specs)
        self.assertNotRegex(specs, "declared_name|__struct__\\(|no spec can")
        self.assertEqual(self.beamty(0, "types", build(), "--specs", "--only", "Hinted.Store.Shelf.__struct__").out, "")
        library = self.beamty(0, "types", *otp_root().glob("lib/sasl-*/ebin"), "--specs").out.split("\n")
        self.assertLess(sum(len(line) > 200 for line in library), len(library) / 100)

    def test_subtype_warns_of_a_variable_that_nothing_binds(self) -> None:
        self.assertIn("`ok` is read as a type variable: an atom is `:ok`",
                      self.beamty(1, "subtype", "{ok, integer()}", "{:ok, integer()}").err)
        self.assertEqual(self.beamty(0, "subtype", "{a} when a: integer()", "{a or atom()}").err, "")
