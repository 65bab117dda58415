"""`beamty diff`, on upgrades that real tools compile."""

import functools
import shutil
from pathlib import Path
from typing import Any

from support import Case, erlc, new_folder, otp_root, resource, tool, write

OLD_MONEY = """\
-module(money).
-export([double/1, halve/1, parse/1, format/1, sign/1, rate/1, kind/1, pick/2, wallet/0, spend/1, note/0,
         depth/1, summary/0, tag/1, gone/0]).
-export_type([currency/0, amount/0, wallet/0, token/0]).
-include("money.hrl").
-type currency() :: eur | usd.
-type amount() :: integer().
-type token() :: binary().
-type tree() :: leaf | twig | {node, [tree()]}.
-opaque wallet() :: {integer()}.
-callback charge(currency()) -> ok | later.
-callback refund() -> ok.
-callback close() -> ok.
-optional_callbacks([close/0]).
-spec double(number()) -> number().
double(Cents) -> Cents * 2.
halve(Cents) -> Cents div 2.
-spec parse(binary()) -> {ok, integer()}.
parse(_) -> {ok, 1}.
-spec format(atom()) -> binary() | error.
format(_) -> <<>>.
sign(0) -> zero; sign(N) when is_integer(N) -> other.
rate(eur) -> {ok, 1}; rate(usd) -> {ok, 2}.
kind(coin) -> metal.
-spec pick(a | b, a | b) -> ok.
pick(_, _) -> ok.
-spec wallet() -> wallet().
wallet() -> {0}.
-spec spend(wallet()) -> wallet().
spend(Wallet) -> Wallet.
-spec note() -> #note{}.
note() -> #note{}.
-spec depth(tree()) -> integer().
depth(_) -> 0.
-spec summary() -> #{total := integer()}.
summary() -> #{total => 0}.
tag(Any) -> {tag, Any}.
gone() -> ok.
"""

NEW_MONEY = """\
-module(money).
-export([double/1, halve/2, parse/1, format/1, sign/1, rate/1, kind/1, pick/2, wallet/0, spend/1, note/0,
         depth/1, summary/0, tag/1]).
-export_type([currency/0, wallet/0, token/0, price/0]).
-include("money.hrl").
-type currency() :: eur | usd | gbp.
-type price() :: integer().
-opaque token() :: binary().
-type tree() :: leaf | {node, [tree()]}.
-opaque wallet() :: #{cents := integer()}.
-callback charge(currency()) -> ok.
-callback close() -> ok.
-callback open() -> ok.
-callback audit() -> ok.
-optional_callbacks([audit/0]).
-spec double(integer()) -> number().
double(Cents) -> Cents * 2.
halve(Cents, _) -> Cents div 2.
-spec parse(binary()) -> {ok, integer()} | error.
parse(<<>>) -> error; parse(_) -> {ok, 1}.
-spec format(atom() | integer()) -> binary().
format(_) -> <<>>.
sign(0) -> zero; sign(N) when is_integer(N), N < 0 -> negative; sign(N) when is_integer(N) -> other.
rate(eur) -> {ok, 3}.
kind(coin) -> metal; kind(note) -> paper.
-spec pick(a, a | b) -> ok; (b, b) -> ok.
pick(_, _) -> ok.
-spec wallet() -> wallet().
wallet() -> #{cents => 0}.
-spec spend(wallet()) -> wallet() | empty.
spend(Wallet) -> Wallet.
-spec note() -> #note{}.
note() -> #note{}.
-spec depth(tree()) -> integer().
depth(_) -> 0.
-spec summary() -> #{total := integer(), count := integer()}.
summary() -> #{total => 0, count => 0}.
tag({}) -> error(empty); tag(Any) -> {tag, Any}.
"""

CART = """\
-module(cart).
-export([total/0, read/1, broken/0]).
total() ->
    money:halve(4).
read(Text) -> money:parse(Text).
broken() -> money:kind(42).
"""

OLD_PRICE = """\
defmodule Price do
  defstruct cents: 0, label: ""
  @type t :: %Price{cents: integer(), label: String.t()}
  @spec add(t(), t()) :: t()
  def add(left, right), do: %{left | cents: left.cents + right.cents}
  def new(cents), do: %Price{cents: cents}
  def parse(text) when is_binary(text) or is_integer(text), do: {:ok, new(0)}
  @spec sum(Enumerable.t()) :: integer()
  def sum(all), do: Enum.sum(all)
  def cents(price), do: with({:ok, cents} <- fetch(price), do: cents, else: (_ -> :error))
  defp fetch(%Price{cents: cents}), do: if(cents > 0, do: {:ok, cents})
  defmacro free, do: 0
  @doc false
  def internal(one, two \\\\ 2), do: {one, two}
end

defmodule Price.Table do
  @moduledoc false
  def rows, do: []
end

defimpl Enumerable, for: Price do
  def count(_), do: {:ok, 0}
  def member?(_, _), do: {:ok, false}
  def reduce(_, {_, sum}, _), do: {:done, sum}
  def slice(_), do: {:error, __MODULE__}
end
"""

NEW_PRICE = """\
defmodule Price do
  defstruct cents: 0, currency: :eur
  @type t :: %Price{cents: integer() | nil, currency: atom()}
  @spec add(t(), t()) :: t()
  def add(left, right), do: %{left | cents: left.cents + right.cents}
  def new(cents), do: %Price{cents: cents}
  def parse(text) when is_binary(text), do: {:ok, new(0)}
  def cents(%Price{cents: cents}), do: if(cents > 0, do: cents, else: :error)
  @spec sum(Enumerable.t()) :: integer()
  def sum(all), do: Enum.sum(all)
end

defmodule Price.Table do
  @moduledoc false
end
"""

SHOP = """\
defmodule Shop do
  def price do
    Price.parse(12)
  end
end
"""


def mix_file(name: str, version: str, dependencies: str = "") -> str:
    return f'defmodule {name.title()}.MixProject do\n  use Mix.Project\n  def project, do: [app: :{name}, ' \
           f'version: "{version}", consolidate_protocols: false, deps: [{dependencies}]]\nend\n'


def upgraded(command: str, before: dict[str, str], after: dict[str, str], dependency: str) -> tuple[Path, Path]:
    """A copy of the build as it was, and the build as it is."""
    project = write(new_folder(), before)
    tool(project, command, "compile")
    copy = shutil.copytree(project / "_build", new_folder() / "before", ignore_dangling_symlinks=True)
    shutil.rmtree(project / "_build" / dependency)  # the tools tell changes by the second
    tool(write(project, after), command, "compile")
    return Path(copy), project / "_build"


@functools.cache
def rebar_upgrade() -> tuple[Path, Path]:
    home = "_checkouts/money"
    return upgraded("rebar3", {
        "rebar.config": "{deps, [money]}.\n", "src/shop.app.src": resource("shop", ", money"), "src/cart.erl": CART,
        f"{home}/src/money.app.src": resource("money"), f"{home}/src/money.erl": OLD_MONEY,
        f"{home}/include/money.hrl": "-record(note, {value = 0 :: integer(), serial}).\n",
    }, {
        f"{home}/src/money.app.src": resource("money").replace("1.0.0", "1.1.0"), f"{home}/src/money.erl": NEW_MONEY,
        f"{home}/include/money.hrl": "-record(note, {value = 0 :: integer(), year, mint}).\n",
    }, "default/checkouts/money")


@functools.cache
def mix_upgrade() -> tuple[Path, Path]:
    return upgraded("mix", {
        "mix.exs": mix_file("shop", "1.0.0", '{:price, path: "deps/price"}'), "lib/shop.ex": SHOP,
        "deps/price/mix.exs": mix_file("price", "0.3.1"), "deps/price/lib/price.ex": OLD_PRICE,
    }, {"deps/price/mix.exs": mix_file("price", "0.4.0"), "deps/price/lib/price.ex": NEW_PRICE}, "dev/lib/price")


def messages(report: Any, breaking: bool) -> set[str]:
    return {change["message"] for change in report["changes"]
            if change["breaking"] == breaking and not change["hidden"]}


def places(report: Any) -> list[tuple[str, int, str]]:
    return [(found["file"], found["line"], found["code"]) for found in report["diagnostics"]]


class Diff(Case):
    def diff(self, status: int, *arguments: str | Path) -> Any:
        return self.check(status, "diff", *arguments).json

    def test_a_build_does_not_differ_from_itself(self) -> None:
        for build in (rebar_upgrade()[1], mix_upgrade()[1], otp_root()):
            report = self.diff(0, build, build)
            self.assertEqual((report["changes"], report["diagnostics"], report["applications"]), ([], [], []))
        self.assertEqual(self.beamty(0, "diff", rebar_upgrade()[1], rebar_upgrade()[1]).out, "")

    def test_rebar3_upgrade_names_the_broken_line_and_not_the_old_fault(self) -> None:
        report = self.diff(1, *rebar_upgrade())
        self.assertEqual(places(report), [("src/cart.erl", 4, "undefined-function")])
        self.assertEqual({change["function"]: change["callers"] for change in report["changes"] if change["callers"]},
                         {"halve": [{"file": "src/cart.erl", "line": 4}],
                          "parse": [{"file": "src/cart.erl", "line": 5}]})
        self.assertEqual([(each["name"], each["needs"], each["version_admits"]) for each in report["applications"]],
                         [("money", "major", False)])
        self.assertRegex(self.beamty(1, "diff", *rebar_upgrade()).out,
                         r"(?s)^== What this breaks.*cart\.erl:4.*money:halve\(4\).*called at \S*cart\.erl:5"
                         r".*== money 1\.0\.0 -> 1\.1\.0 ==.*needs a new major version"
                         r".*was: number\(\)\n +now: integer\(\)")

    def test_each_kind_of_change_in_erlang(self) -> None:
        report = self.diff(1, *rebar_upgrade())
        self.assertEqual(messages(report, breaking=True), {
            "money:gone/0 was removed", "money:halve/1 was removed",
            "money:double/1 no longer takes 0.0 as argument 1", "money:parse/1 may now return error",
            "money:sign/1 may now return negative", "money:rate/1 no longer takes usd as argument 1",
            "money:pick/2 no longer takes the arguments (b, a)", "money:spend/1 may now return empty",
            "money:depth/1 no longer takes twig as argument 1", "money:tag/1 no longer takes {} as argument 1",
            "the type money:amount/0 was removed", "the type money:token/0 is now opaque",
            "the callback money:charge/1 may now be given gbp as argument 1",
            "the callback money:charge/1 may no longer return later", "the callback money:refund/0 was removed",
            "the callback money:close/0 is now required", "the callback money:open/0 was added, and is required",
            "the field serial of #note{} was removed"})
        self.assertEqual(messages(report, breaking=False), {
            "money:halve/2 was added", "the type money:price/0 was added",
            "money:format/1 now also takes 0 as argument 1", "money:format/1 no longer returns error",
            "money:summary/0 no longer returns #{total => 0}", "the callback money:audit/0 was added, and is optional",
            "the field year of #note{} was added", "the field mint of #note{} was added"})
        self.assertLessEqual(
            {("removed", "gone", 0), ("added", "halve", 2), ("parameters", "double", 1), ("result", "parse", 1),
             ("callback", "open", 0), ("struct", None, None), ("removed", None, None)},
            {(change["kind"], change["function"], change["arity"]) for change in report["changes"]})

    def test_mix_upgrade(self) -> None:
        report = self.diff(1, *mix_upgrade())
        self.assertEqual(places(report), [("lib/shop.ex", 3, "bad-argument")])
        self.assertEqual(messages(report, breaking=True), {
            "Price.parse/1 no longer takes 0 as argument 1", "the macro Price.free/0 was removed",
            "the field :label of %Price{} was removed", "the field :cents of %Price{} may now hold nil",
            "the module Enumerable.Price was removed"})
        self.assertEqual(messages(report, breaking=False), {"the field :currency of %Price{} was added"})
        self.assertLessEqual(
            {"Price.Table.rows/0 was removed", "Price.internal/1 was removed", "Price.internal/2 was removed"},
            {change["message"] for change in report["changes"] if change["hidden"] and not change["breaking"]})
        self.assertEqual([each["version_admits"] for each in report["applications"]], [True])

    def test_a_dependency_s_breaking_change_fails_only_where_check_reports_on_it(self) -> None:
        old, new = mix_upgrade()
        self.diff(0, old, new, "--fail-on", "suspect")
        self.diff(1, old, new, "--fail-on", "suspect", "--deps")
        self.diff(0, old, new, "--exit-zero")
        self.assertEqual(self.diff(1, old / "dev/lib/price", new / "dev/lib/price")["diagnostics"], [])

    def test_what_a_step_in_the_version_number_admits(self) -> None:
        self.place("one", "clean")
        self.place("two", "clean", "money")
        for grows, old, new, admits in [
                (True, "1.2.3", "1.2.4", False), (True, "1.2.3", "1.3.0", True), (True, "0.2.3", "0.2.4", True),
                (False, "1.9.0", "1.10.0", False), (False, "1.2", "2.0.0.1", True), (False, "0.2.3", "0.2.4", False),
                (False, "0.2.3", "0.3.0", True), (False, "1.0.0-rc.1", "1.0.0", True), (False, "1.0.0", "1.0.0", False),
                (False, "2.0.0", "1.0.0", None), (False, "git", "1.0.0", None)]:
            folders = ("one", "two") if grows else ("two", "one")
            write(self.folder, {f"{folder}/a.app": resource("a").replace("1.0.0", version)
                                for folder, version in zip(folders, (old, new))})
            report = self.diff(0 if grows else 1, *folders, "--fail-on", "suspect")
            self.assertEqual(report["applications"][0]["version_admits"], admits, (old, new))

    def test_a_build_on_another_install(self) -> None:
        """The other install is this one, as a later release whose `pool` has lost functions."""
        other = self.folder / "otp"
        stdlib = next(otp_root().glob("lib/stdlib-*"))
        for application in otp_root().glob("lib/*"):
            if application != stdlib:
                (other / "lib").mkdir(parents=True, exist_ok=True)
                (other / "lib" / application.name).symlink_to(application)
        modules = Path(shutil.copytree(stdlib / "ebin", other / "lib/stdlib-90.0/ebin"))
        write(other, {"bin/erl": ""})
        erlc(modules, {"pool.erl": "-module(pool).\n-export([stop/0]).\nstop() -> stopped.\n"})
        build = erlc(self.folder / "build", {
            "user_code.erl": "-module(user_code).\n-export([f/0]).\nf() -> pool:stop(),\n pool:get_node().\n"})
        ways: list[list[str | Path]] = [[build, other], [otp_root(), other, "--build", build]]
        for arguments in ways:
            report = self.diff(1, *arguments)
            self.assertEqual([place[1:] for place in places(report)], [(4, "undefined-function")])
            self.assertIn("pool:get_node/0 was removed", messages(report, breaking=True))
        self.assertNotIn("pool:attach/1", self.beamty(1, "diff", build, other).out)
        self.diff(0, self.place("clean", "clean"), other)
        self.assertEqual(self.diff(1, otp_root(), other)["diagnostics"], [])

    def test_bad_input(self) -> None:
        self.place("old", "clean", "money")
        self.place("new", "clean")
        self.assertIn("two paths", self.beamty(2, "diff", "old").err)
        self.assertIn("error: nowhere:", self.beamty(2, "diff", "old", "nowhere").err)
        self.assertIn("two installs", self.beamty(2, "diff", otp_root(), "new", "--build", "old").err)
        (self.folder / "new/clean.beam").write_bytes(b"FOR1 cut short")
        report = self.diff(2, "old", "new")
        self.assertEqual([item["path"] for item in report["skipped"]], ["new/clean.beam"])
        self.assertEqual({change["module"] for change in report["changes"]}, {"money"})

    def test_exports_are_compared_without_debug_info_and_names_stay_inert(self) -> None:
        self.place("old", "clean")
        erlc(self.folder / "new", {"clean.erl": "-module(clean).\n-export(['\\e[2J'/0]).\n'\\e[2J'() -> 1.\n"}, "-W0")
        result = self.beamty(1, "diff", "old", "new")
        self.assertIn("clean:one/0 was removed", result.out)
        self.assertIn("[2J'/0 was added", result.out)
        self.assertNotIn("\x1b", result.out)
        self.assertIn("only the exports of clean were compared", result.err)
