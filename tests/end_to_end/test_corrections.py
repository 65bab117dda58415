"""The edits that correct a declaration: applied and compiled, they remove its findings and bring no others."""

import collections
import os
import re
import shutil
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from support import Case, erlc, mix, otp_root, rebar, resource, tool, write

# In these sources, the edits are to add «this» and to remove ‹this›.
ERLANG = {
    "results.erl": """\
-module(results).
-compile(export_all).
-record(point, {x = 0 :: integer(), y = 0 :: integer()}).
-type id() :: integer().
-type maybe_found(T) :: {ok, T | undefined} | error.

-spec element() -> {ok, id()« | nil»} | error.
element() -> {ok, nil}.

-spec tag(a | b | c) ->
          {ok, term()} % the usual | case.
        | error« | {error, closed | timeout}». % é
tag(a) -> {ok, 1};
tag(b) -> {error, closed};
tag(c) -> {error, timeout}.

-spec('é😀'() -> Count :: pos_integer()« | 0»).
'é😀'() -> 0.

-spec named(Key) -> Result when Key :: atom(), Result :: [{Key, pid()« | binary()»}, ...].
named(Key) -> [{Key, <<"some text">>}].

-spec same(T) -> T« | string()» when T :: integer().
same(_) -> "text".

-spec arms(integer()) -> integer();
          (atom()) -> atom()« | float()».
arms(N) when is_integer(N) -> N;
arms(A) when is_atom(A) -> 1.5.

-spec each_arm(a) -> {tag, pid()« | a»};
              (b) -> {tag, port()« | b»}.
each_arm(Name) -> {tag, Name}.

-spec returns() -> ‹no_return()›«#point{}».
returns() -> #point{x = 1}.

-spec both() -> {integer(), integer()}« | {float(), [a | b]}».
both() -> {1.5, [a, b]}.

-spec argument() -> maybe_found(atom()« | integer()»).
argument() -> {ok, 7}.

-spec refined() -> #point{x :: 1..5« | 9»}.
refined() -> #point{x = 9}.

-spec keys() -> #{a := integer(), b ‹:=›«=>» atom()«, c => binary()»}.
keys() -> #{a => 1, c => <<>>}.

-spec values() -> #{atom() => integer()« | []»}.
values() -> #{a => []}.

-spec long() -> ok« | {result, map(), binary(), list()}».
long() -> {result, #{first_of_the_keys => {1, 2}, second_of_the_keys => 2, third_of_the_keys => 3}, <<>>,
           [{an_option_with_a_long_name, 1}, {another_option_with_a_long_name, 2}, a_flag]}.

-spec foreign() -> calendar:date()« | {integer(), integer(), last}».
foreign() -> {2000, 1, last}.

-type circle() :: {circle, float()« | integer()»}.
-type square() :: {square, float()« | integer()»}.
-spec shapes(1..4) -> circle() | square()« | dot | line».
shapes(1) -> {circle, 1};
shapes(2) -> {square, 1};
shapes(3) -> dot;
shapes(4) -> line.

-spec early() -> ok« | {late, integer()}».
early() -> {late, 1}.
-record(late, {at}).

-spec takes(integer()« | atom()», list()) -> ok.
takes(A, _) when is_atom(A) -> ok.
""",
    "shared.hrl": """\
-record(user, {greet = fun(X) -> ok, X end,
               name = <<"a, b">> :: binary()« | anonymous | undefined»}).
""",
    "first.erl": """\
-module(first).
-export([new/0, reply/0]).
-export_type([reply/0]).
-include("shared.hrl").
-type reply() :: {reply, binary()« | busy | idle»} | noreply.
-callback handle() -> ok | {stop, atom()}« | ignore».
new() -> #user{name = undefined}.
-spec reply() -> reply().
reply() -> {reply, busy}.
""",
    "second.erl": """\
-module(second).
-behaviour(first).
-export([new/0, reply/0, handle/0]).
-include("shared.hrl").
new() -> #user{name = anonymous}.
-spec reply() -> first:reply().
reply() -> {reply, idle}.
handle() -> ignore.
""",
    "windows.erl": "-module(windows).\r\n-export([f/0]).\r\n-spec f() ->\r\n  ok« | error»\r\n  .\r\nf() -> error.\r\n",
}

ELIXIR = {
    "forms.ex": """\
defmodule Forms.Date do
  defstruct [:day]
end

defmodule Forms do
  alias Forms.Date
  defstruct [:id, :name, tags: []]

  @type t :: %__MODULE__{
          name: String.t()« | nil», # or | not
          id: pos_integer« | nil»,
          tags: [atom]
        }
  @callback handle(term) :: :ok« | {:error, binary()}»

  @spec new :: t
  def new, do: %__MODULE__{}

  @spec own() :: :"é😀"« | %__MODULE__{}»
  def own, do: %__MODULE__{id: 1, name: "a"}

  @spec shadowed() :: %Date{}« | %Elixir.Date{}»
  def shadowed, do: ~D[2000-01-01]

  @spec element(key :: atom) ::
          {:ok, value :: integer« | nil»}
          | (integer -> atom)
  def element(_key), do: {:ok, nil}

  @spec function() :: (-> atom)« | :none»
  def function, do: :none

  @spec arms(integer) :: integer
  @doc \"""
  @spec other(atom) :: atom
  \"""
  @spec arms(atom) :: result when result: [atom« | float()»]
  def arms(number) when is_integer(number), do: number
  def arms(atom) when is_atom(atom), do: [1.5]

  @spec keys() :: %{«optional(:d) => integer(), »‹a:›«:a =>» n :: atom | pid, ‹b:›«optional(:b) =>» atom, c: atom}
  def keys, do: %{a: :a, c: :c, d: 4}

  @spec values() :: %{optional(atom) => integer« | binary()», required(:a) => atom}
  def values, do: %{a: :a, b: "b"}

  @spec options() :: [size: integer« | :auto», mode: atom«, name: binary()»]
  def options, do: [size: :auto, name: "a"]

  @spec keywords() :: keyword(integer« | nil»)
  def keywords, do: [a: 1, b: nil]

  @spec returns() :: ‹no_return›«:ok»
  def returns, do: :ok

  @spec defaults(atom, integer) :: integer« | :error»
  def defaults(_first \\\\ :a, _second), do: :error

  @spec macro(atom) :: atom« | integer()»
  defmacro macro(_), do: 1
end

defmodule Forms.Handler do
  @behaviour Forms
  def handle(_), do: {:error, "no"}
end
""",
}

WRONG = "-module(wrong).\n-export([f/0]).\n-spec f() -> {ok, integer()}.\nf() -> {ok, nil}.\n"

# Small ones whose specs are wrong in the releases that Debian ships.
APPLICATIONS = ["crypto", "edoc", "runtime_tools", "syntax_tools"]
FEWEST_EDITS = 5

Edit = tuple[str, int, int, int, int, str]


def before(source: str) -> str:
    return re.sub("«[^»]*»|[‹›]", "", source)


def after(source: str) -> str:
    return re.sub("‹[^›]*›|[«»]", "", source)


def edits_of(diagnostic: Any) -> list[Edit]:
    return [(edit["file"], edit["line"], edit["column"], edit["end_line"], edit["end_column"], edit["text"])
            for edit in (diagnostic["cause"] or {}).get("edits", [])]


def apply(folder: Path, edits: Iterable[Edit]) -> None:
    """As docs/findings.md says: each once, from the last to the first."""
    for file, line, column, end_line, end_column, text in sorted(set(edits), reverse=True):
        lines = (folder / file).read_bytes().decode().split("\n")
        lines[line - 1:end_line] = [lines[line - 1][:column - 1] + text + lines[end_line - 1][end_column - 1:]]
        (folder / file).write_bytes("\n".join(lines).encode())


def places(diagnostics: Iterable[Any]) -> collections.Counter[tuple[str, int, str]]:
    return collections.Counter((each["file"], each["line"], each["code"]) for each in diagnostics)


class Forms(Case):
    def correct(self, sources: dict[str, str], *compiler: str) -> None:
        for name, source in sources.items():
            (self.folder / name).write_bytes(before(source).encode())
        tool(self.folder, *compiler)
        diagnostics = self.check(1, ".").json["diagnostics"]
        self.assertEqual([each["function"] for each in diagnostics if not edits_of(each)], [])
        apply(self.folder, (edit for each in diagnostics for edit in edits_of(each)))
        self.maxDiff = None
        for name, source in sources.items():
            self.assertEqual((self.folder / name).read_bytes().decode(), after(source))
        tool(self.folder, *compiler)
        self.check(0, ".")

    def test_erlang(self) -> None:
        self.correct(ERLANG, "erlc", "-W0", "+debug_info", *(name for name in ERLANG if name.endswith(".erl")))

    def test_elixir(self) -> None:
        self.correct(ELIXIR, "elixirc", "--ignore-module-conflict", *ELIXIR)


class Formats(Case):
    def test_text_shows_the_corrected_line(self) -> None:
        erlc(self.folder, {"wrong.erl": WRONG})
        self.assertRegex(self.beamty(1, ".").out, r"help: .*\n *3 \| -spec f\(\) -> \{ok, integer\(\) \| nil\}\.\n")

    def test_sarif_has_the_same_edit(self) -> None:
        erlc(self.folder, {"wrong.erl": WRONG})
        [diagnostic] = self.check(1, ".").json["diagnostics"]
        self.assertEqual(edits_of(diagnostic), [("wrong.erl", 3, 28, 3, 28, " | nil")])
        [run] = self.beamty(1, ".", "--format", "sarif").json["runs"]
        [change] = run["results"][0]["fixes"][0]["artifactChanges"]
        self.assertEqual(run["columnKind"], "unicodeCodePoints")
        self.assertEqual(change["artifactLocation"]["uri"], "wrong.erl")
        self.assertEqual(change["replacements"], [{
            "deletedRegion": {"startLine": 3, "startColumn": 28, "endLine": 3, "endColumn": 28},
            "insertedContent": {"text": " | nil"}}])

    def test_the_cache_keeps_it(self) -> None:
        erlc(self.folder, {"wrong.erl": WRONG})
        for _ in range(2):
            [diagnostic] = self.check(1, ".", "--cache-dir", "cache").json["diagnostics"]
            self.assertEqual(len(edits_of(diagnostic)), 1)


class NoEdit(Case):
    def assert_only_words(self) -> None:
        self.assertEqual([edits_of(each) for each in self.check(1, ".").json["diagnostics"]], [[]])
        self.assertIn("help: add `nil` to element 2 of the `ok` tuple in the result of f/0", self.beamty(1, ".").out)

    def test_missing_source(self) -> None:
        erlc(self.folder, {"wrong.erl": WRONG})
        (self.folder / "wrong.erl").unlink()
        self.assert_only_words()

    def test_stale_source(self) -> None:
        erlc(self.folder, {"wrong.erl": WRONG})
        write(self.folder, {"wrong.erl": "%% a new first line\n" + WRONG})
        later = (self.folder / "wrong.beam").stat().st_mtime + 60
        os.utime(self.folder / "wrong.erl", (later, later))
        self.assert_only_words()

    def test_macro(self) -> None:
        erlc(self.folder, {"wrong.erl": WRONG.replace("-spec f() -> {ok, integer()}.",
                                                      "-define(OK, {ok, integer()}).\n-spec f() -> ?OK.")})
        self.assert_only_words()

    def test_half_of_a_correction(self) -> None:
        erlc(self.folder, {"half.erl": "-module(half).\n-export([f/1]).\n-define(OK, {ok, pid()}).\n"
                                       "-spec f(_) -> ?OK | error.\nf(1) -> {ok, nil};\nf(2) -> other.\n"})
        self.assertEqual([edits_of(each) for each in self.check(1, ".").json["diagnostics"]], [[], []])

    def test_dependency(self) -> None:
        for name, build in ("mix", mix), ("rebar", rebar):
            found = self.check(1, build(self.folder / name, "compile") / "_build", "--deps").json["diagnostics"]
            [broken] = [each for each in found if each["function"] == "broken"]
            self.assertTrue(broken["cause"]["refuted"])
            self.assertEqual(edits_of(broken), [])

    def test_header_of_another_application(self) -> None:
        erlc(self.folder, {"sized.erl": '-module(sized).\n-export([f/0]).\n-include_lib("kernel/include/file.hrl").\n'
                                        "f() -> #file_info{size = large}.\n"})
        self.assertEqual([edits_of(each) for each in self.check(1, ".").json["diagnostics"]], [[]])


class RealApplications(Case):
    def compile(self, changed: set[Path]) -> None:
        """Only the debug info is read, so the optimiser is spared."""
        for application in (self.folder / "apps").iterdir():
            has_new_header = any(path.suffix == ".hrl" and path.is_relative_to(application) for path in changed)
            sources = [path for path in application.glob("src/*.erl") if has_new_header or path in changed]
            if sources:
                tool(application, "erlc", "-W0", "+debug_info", "+no_copt", "+no_ssa_opt", "+no_postopt",
                     "-I", "include", "-o", self.folder / "_build/default/lib" / application.name / "ebin", *sources)

    def test_findings_go_and_none_appear(self) -> None:
        for name in APPLICATIONS:
            for installed in (otp_root() / "lib").glob(f"{name}-*"):
                own = f"own_{name}"
                write(self.folder, {f"_build/default/lib/{own}/ebin/{own}.app": resource(own)})
                for part in "src", "include":
                    if (installed / part).is_dir():
                        shutil.copytree(installed / part, self.folder / "apps" / own / part)
        sources = set(self.folder.glob("apps/*/src/*.erl"))
        self.assertTrue(sources, "OTP's sources are missing; on Debian they are in erlang-src")
        self.compile(sources)
        old = self.check(1, "_build").json["diagnostics"]
        edits = {edit for each in old for edit in edits_of(each)}
        self.assertGreaterEqual(len(edits), FEWEST_EDITS)
        apply(self.folder, edits)
        self.compile({self.folder / file for file, *_ in edits})
        new = self.check(1, "_build").json["diagnostics"]
        self.assertEqual(places(new) - places(each for each in old if not edits_of(each)), {})
