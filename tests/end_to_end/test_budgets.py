"""Each budget is exhausted in turn. What that costs is said, and is the same on any number of threads."""

from pathlib import Path
from typing import Any

from support import Case, erlc

# Each arm types the function argument again, so a dynamic key doubles the work at every level.
EACH = """
-spec each(atom(), fun((atom()) -> term())) -> ok; (integer(), fun((integer()) -> term())) -> ok.
each(Key, Visit) -> Visit(Key), ok.
"""


def nested(depth: int = 24) -> str:
    return "each(Key, fun(_) -> " * depth + "ok" + " end)" * depth


def module(name: str, text: str) -> dict[str, str]:
    return {f"{name}.erl": f"-module({name}).\n-compile([export_all, nowarn_export_all]).\n{text}\n"}


class Budgets(Case):
    def report(self, status: int, build: Path) -> Any:
        first, *others = (self.check(status, build, "--no-cache", "-j", jobs).json for jobs in "128")
        self.assertEqual(others, [first, first])
        return first

    def assert_report(self, report: Any, unchecked: list[str], found: list[tuple[str, str]]) -> None:
        self.assertEqual(sorted(each["function"] for each in report["unchecked"]), unchecked)
        self.assertEqual(report["summary"]["functions_unchecked"], len(unchecked))
        self.assertEqual(sorted((each["function"], each["verdict"]) for each in report["diagnostics"]), found)

    def test_the_steps_of_a_function(self) -> None:
        build = erlc(self.folder, module("deep", f"{EACH}deep(Key) -> {nested()}.\n"
                                                 "caller(Key) -> deep(Key), length(7)."))
        self.assert_report(self.report(1, build), ["deep"], [("caller", "fails")])

    def test_a_long_nested_guard_stays_within_the_steps(self) -> None:
        guard = " or ".join(f"(Key =:= a{number})" for number in range(1500))
        build = erlc(self.folder, module("listed", f"known(Key) when {guard} -> length(Key)."))
        self.assert_report(self.report(1, build), [], [("known", "fails")])

    def test_a_long_table_of_ranges_still_shows_a_dead_clause(self) -> None:
        ranges = [(4 * number, 4 * number + 2) for number in range(300)] + [(1193, 1194), (1194, 1195)]
        clauses = ";\n".join(f"class(X) when is_integer(X), {low} =< X, X =< {high} -> {low}" for low, high in ranges)
        report = self.report(1, erlc(self.folder, module("table", f"{clauses}.")))
        self.assertEqual([(each["line"], each["verdict"]) for each in report["diagnostics"]], [(303, "unreachable")])

    def test_the_steps_of_one_member_of_a_cycle(self) -> None:
        ring = "".join(f"f{n}(0) -> ok; f{n}(Key) -> f{(n + 1) % 20}(Key).\n" for n in range(1, 20))
        build = erlc(self.folder, module("ring", f"{EACH}{ring}f0(Key) -> {nested()}, f1(Key).\n"
                                                 "caller() -> f7(1), length(7)."))
        self.assert_report(self.report(1, build), ["f0"], [("caller", "fails")])

    def test_the_steps_of_a_run_without_premises_weaken_the_verdict(self) -> None:
        build = erlc(self.folder, module("doubted", f"""{EACH}
            -spec cheap(atom()) -> term().
            cheap(Key) -> {nested()}, byte_size(Key)."""))
        report = self.report(1, build)
        self.assert_report(report, [], [("cheap", "may-fail")])
        self.assertIn("took too long", str(report["diagnostics"][0]["details"]))

    def test_the_steps_of_a_private_function_for_its_callers(self) -> None:
        # Under its spec the key is an atom, and only for what its caller passes do the arms multiply.
        build = erlc(self.folder, {"inner.erl": f"""-module(inner).
            -export([each/2, caller/1]).{EACH}
            -spec deep(atom(), atom()) -> ok.
            deep(Key, _) -> {nested()}.
            caller(Key) -> deep(element(1, Key), now), length(7)."""})
        self.assert_report(self.report(1, build), ["deep"], [("caller", "fails")])

    def test_a_call_that_is_left_to_the_host_of_a_plug_in_is_counted(self) -> None:
        build = erlc(self.folder / "plug", {"plug.erl": """-module(plug).
            -behaviour(host_provider).
            -export([run/0, other/0]).
            run() -> host_log:say(hello).
            other() -> ok."""})
        (build / "plug.app").write_text("{application, plug, [{modules, [plug]}, {applications, [kernel, stdlib]}]}.")
        report = self.report(0, build)
        self.assertEqual([each["function"] for each in report["approximated"]], ["run"])

    def test_the_allowance_for_trials_leaves_the_cause_unnamed(self) -> None:
        def chain(length: int) -> Any:
            links = "".join(f"f{n}() -> f{n + 1}().\n" for n in range(length))
            build = erlc(self.folder / str(length), module("chain", f"""{links}
                -spec f{length}() -> red.
                f{length}() -> get(colour).
                user() -> case f0() of blue -> 1; _ -> 2 end."""))
            report = self.report(1, build)
            self.assert_report(report, [], [("user", "disagrees")])
            return report["diagnostics"][0]

        self.assertEqual(chain(30)["cause"]["name"], "chain:f30/0")
        far = chain(600)
        self.assertIsNone(far["cause"])
        self.assertIn("took too long", str(far["details"]))

    def test_a_type_that_grows_at_each_unfolding(self) -> None:
        build = erlc(self.folder, module("crates", """
            -type crate(A) :: {crate, crate(crate(A))}.
            -spec repack(crate(A)) -> crate(crate(A)).
            repack(Crate) -> Crate.
            other() -> length(7)."""))
        self.assert_report(self.report(1, build), ["repack"], [("other", "fails")])

    def test_specs_that_all_call_each_other_hide_nothing(self) -> None:
        count = 40
        ring = "".join(f"-spec e{n}(T) -> T.\ne{n}(X) -> {''.join(f'e{m}(X), ' for m in range(count) if m != n)}X.\n"
                       for n in range(count))
        build = erlc(self.folder, module("echo", f"{ring}start(X) -> e0(X), atom_to_list(1)."))
        self.assert_report(self.report(1, build), [], [("start", "fails")])

    def test_what_is_given_up_on_purpose_is_counted_apart(self) -> None:
        build = erlc(self.folder, module("vague", """
            -type endless() :: {endless()}.
            -spec endless(endless()) -> ok.
            endless(_) -> ok.
            unlisted() -> erlang:system_info(no_such_question).
            plain() -> ok."""))
        report = self.report(0, build)
        self.assert_report(report, [], [])
        self.assertEqual(sorted(each["function"] for each in report["approximated"]), ["endless", "unlisted"])
