"""Dialyzer's attributes and Dialyxir's ignore file."""

import functools
import re
from pathlib import Path

from support import CART, Case, erlc, mix_build, mix_project_of, new_folder, tool, write

FAULTS = """\
defmodule Faults do
  @type count :: {:ok, integer()}
  def call, do: Atom.to_string(1)

  @spec result() :: count()
  def result do
    {:ok, :many}
  end

  @spec operand(atom()) :: integer()
  def operand(name) do
    name + 1
  end

  def function, do: String.lost(1)
  def module, do: :nowhere.run()

  @spec type() :: String.lost()
  def type, do: 1
end
"""
NAMESAKE = "defmodule Namesake do\n  def namesake, do: Atom.to_string(1)\nend\n"
ALL = {"call", "result", "operand", "function", "module", "type", "namesake"}
USUAL = ".dialyzer_ignore.exs"


@functools.cache
def faults() -> Path:
    return mix_project_of({"lib/faults.ex": FAULTS, "lib/old/lib/faults.ex": NAMESAKE})


def project(name: str, settings: str) -> str:
    return f"defmodule {name}.MixProject do\n  use Mix.Project\n  def project, do: [{settings}]\nend\n"


class IgnoreFile(Case):
    def setUp(self) -> None:
        super().setUp()
        self.copy(faults())

    def outcome(self, files: dict[str, str]) -> tuple[set[str], list[str]]:
        """The functions whose findings are silenced, and the notes."""
        write(self.folder, files)
        result = self.check(0, "--exit-zero")
        return ALL - {found["function"] for found in result.json["diagnostics"]}, re.findall("note: (.*)", result.err)

    def test_each_form_of_entry(self) -> None:
        for entry, silenced in {
            "": set(),
            '{"lib/faults.ex"}': ALL - {"namesake"},
            '{"faults.ex"}': set(),
            '{"lib/faults.ex", :call}': {"call", "operand"},
            '{"lib/faults.ex", :call, 3}': {"call"},
            '{"lib/faults.ex", :call, {3, 17}}': {"call"},
            '{"lib/faults.ex", :call, 9}, {"lib/faults.ex", :no_return}': set(),
            '{"lib/faults.ex", :invalid_contract, 5}': {"result"},
            '{"lib/faults.ex", :invalid_contract, 10}': {"operand"},
            '{"lib/faults.ex:5:invalid_contract Some words."}': {"result"},
            '{"lib/faults.ex:3:17:call Some words.", :call}': {"call"},
            '{~s(lib/faults.ex), :call, 3}, {~S|lib/old/| <> "lib/faults.ex"}': {"call", "namesake"},
            '{":0:unknown_function Function String.lost/1 does not exist."}': {"function"},
            '{":0:unknown_function Function String.lost/2 does not exist."}': set(),
            '{":0:unknown_function Function :nowhere.run/0 does not exist.", :unknown_function, 0}': {"module"},
            '{":0:unknown_type Unknown type: String.lost/0."}': {"type"},
            '{"lib/faults.ex", "Function String.lost/1 does not exist."}': {"function"},
            r"~r/lib\/old\//": {"namesake"},
            r"~r|^lib/faults\.ex:\d+:(?:\d+:)?unknown_\w+?|": {"function", "module", "type"},
            r"~r/faults.ex:5:.*invalid_contract/": {"result"},
            r"~r/lib\/.*\.ex:.*no_return/": set(),
        }.items():
            with self.subTest(entry):
                self.assertEqual(self.outcome({USUAL: f"# known ]\n[\n  {entry}\n]\n"}), (silenced, []))
        self.assertEqual(len(self.check(1, "--no-dialyzer-ignores").modules), len(ALL))

    def test_each_entry_that_is_not_understood_is_noted_and_the_others_are_used(self) -> None:
        silenced, notes = self.outcome({USUAL: r"""
            [
              {"lib/faults.ex", "Some words."},
              ~r/Some words/,
              {"lib/faults.ex", :cal},
              {"lib/faults.ex", :call, 3},
              {Path.join("lib", "faults.ex")},
              ~r/(?!old)faults\.ex/,
              {"lib/#{name}.ex"},
            ] ++
              if System.get_env("CI") do [{"lib/faults.ex"}] ++ [] else [] end ++
              [{"lib/old/lib/faults.ex"}]
            """})
        self.assertEqual(silenced, {"call", "namesake"})
        self.assertEqual([int(note.split(":")[1]) for note in notes], [3, 4, 5, 7, 8, 9, 11])
        self.assertEqual(notes[2], f"{USUAL}:5: this entry is not used: unknown kind `cal`; did you mean `call`?")

    def test_the_file_that_mix_exs_names(self) -> None:
        write(self.folder, {USUAL: '[{"lib/old/lib/faults.ex"}]', "priv/known.exs": '[{"lib/faults.ex", :call, 3}]'})
        settings = (self.folder / "mix.exs").read_text()
        for setting, silenced, note in (('"priv/known.exs"', {"call"}, ""), ("@known", {"call"}, ""),
                                        ("known()", {"namesake"}, "not a plain string"),
                                        ('"gone.exs"', set(), "gone.exs, which does not exist")):
            with self.subTest(setting):
                text = settings.replace("  def", '  # ignore_warnings: "a.exs"\n  @known "priv/known.exs"\n  def')
                text = text.replace("]", f", dialyzer: [ignore_warnings: {setting}]]")
                found, notes = self.outcome({"mix.exs": text})
                self.assertEqual((found, [note in one for one in notes]), (silenced, [True] * bool(note)))

    def test_a_file_of_dialyzers_own_lines(self) -> None:
        text = (self.folder / "mix.exs").read_text().replace("]", ', dialyzer: [ignore_warnings: "known"]]')
        known = "lib/faults.ex:5: Some words\n\nSome words: more\n:0: Unknown function 'Elixir.String':lost/1\n" \
                "lib/old/lib/faults.ex\n"
        silenced, notes = self.outcome({"mix.exs": text, "known": known})
        self.assertEqual(silenced, {"result", "function", "namesake"})
        self.assertEqual([note.split(": ")[0] for note in notes], ["known:3"])


class OtherApplications(Case):
    def test_an_entry_does_not_reach_a_dependency_with_a_file_of_that_name(self) -> None:
        self.copy(mix_build())
        write(self.folder, {USUAL: '[{"src/money.erl"}, {"lib/cart.ex"}]'})
        self.assertEqual(self.check(1, "--deps").modules, ["money"])

    def test_an_umbrella_names_files_from_its_children(self) -> None:
        root = write(new_folder(), {
            "mix.exs": project("Root", 'apps_path: "apps", consolidate_protocols: false'),
            "apps/shop/mix.exs": project("Shop", 'app: :shop, version: "1.0.0", build_path: "../../_build"'),
            "apps/shop/lib/faults.ex": NAMESAKE, USUAL: '[{"lib/faults.ex", :call}]'})
        tool(root, "mix", "compile")
        self.folder = root
        self.assertIn("1 ignored", self.check(0).err)
        self.folder = root / "apps/shop"
        self.check(0, "../../_build")
        write(self.folder, {USUAL: "[]"})
        self.check(1, "../../_build")


class Attributes(Case):
    def test_attributes_silence_their_function_and_kind(self) -> None:
        cases = {"{nowarn_function, total/0}": False, "{no_fail_call, [total/0]}": False, "no_fail_call": False,
                 "{nowarn_function, fine/0}": True, "no_match": True}
        files = {f"m{index}.erl": CART.replace("-module(cart).", f"-module(m{index}). -dialyzer({option}).")
                 for index, option in enumerate(cases)}
        arguments = (erlc(self.folder / "own", files), "--lib", self.place("library", "money"))
        reported = [f"m{index}" for index, kept in enumerate(cases.values()) if kept]
        self.assertEqual(self.check(1, *arguments).modules, reported)
        self.assertEqual(len(self.check(1, *arguments, "--no-dialyzer-ignores").modules), len(cases))
