"""The cache: whatever happens to the inputs or to its own files, the output is that of a run without it."""

import os
import random
import re
import resource
import shutil
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

from cache_project import Project, choices_for, compiled_versions, stripped_far
from support import BEAMTY, CART, MONEY, Case, Result, erlc, plain_build, write

LIBRARIES = ("base", "far", "alias", "contract", "Elixir.Shop.Item")
SETTLING_SECONDS = 3.1  # after which a file's times are trusted


def outcome(result: Result) -> tuple[int, str, str]:
    return result.status, result.out, result.err


class CacheCase(Case):
    def setUp(self) -> None:
        super().setUp()
        self.cache = self.folder / "cache"
        self.project = Project(self.folder)

    def call(self, *options: str | Path, program: str | Path = BEAMTY,
             prepare: Callable[[], None] | None = None) -> Result:
        return Result(subprocess.run([program, *self.project.arguments, "--cache-dir", self.cache, *options],
                                     cwd=self.folder, capture_output=True, timeout=120, preexec_fn=prepare))

    def assert_as_cold(self, *options: str | Path, why: str = "") -> Result:
        warm = self.call(*options)
        self.assertEqual(outcome(warm), outcome(self.call("--no-cache", *options)), why)
        return warm

    def checked(self, *options: str | Path, program: str | Path = BEAMTY) -> int:
        """How many modules a run checks."""
        counts = re.search(r"Cache: (\d+) of (\d+)", self.call("--stats", *options, program=program).err)
        assert counts
        return int(counts[2]) - int(counts[1])

    def cache_file(self) -> Path:
        [file] = self.cache.iterdir()
        return file


class Reuse(CacheCase):
    def test_output_is_the_same_cold_and_warm_on_any_number_of_threads(self) -> None:
        for form in ("text", "json", "sarif"):
            shutil.rmtree(self.cache, ignore_errors=True)
            runs = [self.call("--format", form, "--level", "strict", *options) for options in (
                ["--no-cache", "-j", "1"], ["--no-cache", "-j", "8"], ["-j", "8"], ["-j", "1"], ["-j", "8"])]
            self.assertEqual(runs[0].status, 1)
            self.assertEqual({outcome(run) for run in runs}, {outcome(runs[0])})

    def test_files_with_new_times_and_the_same_content_are_not_checked(self) -> None:
        self.assertEqual(self.checked(), len(compiled_versions()))
        self.assertEqual(self.checked(), 0)
        shutil.rmtree(self.project.own)
        Project(self.folder)
        self.assertEqual(self.checked(), 0)

    def test_an_edit_checks_its_users_and_no_others(self) -> None:
        for module in ("uses_line", "uses_name", "uses_variable", "uses_any_name"):
            self.project.put(module, None)
        self.checked()
        self.project.put("bystander", 1)
        self.assertEqual(self.checked(), 1)
        self.project.put("base", 1 + 2 + 1 + 2 + 1)  # the spec of `find/1`
        self.assertEqual(self.checked(), len(["base", "uses_spec"]))
        self.project.put("middle", 1)  # a private function, two calls below `uses_body`
        self.assertEqual(self.checked(), len(["middle", "upper", "uses_body"]))

    def test_a_settled_file_is_not_trusted_after_an_edit_that_keeps_its_size_and_time(self) -> None:
        file = self.project.file("far")
        size = max(version.stat().st_size for version in compiled_versions()["far"])
        os.truncate(file, size)
        time.sleep(SETTLING_SECONDS)
        before, status, saved = self.call(), file.stat(), self.cache_file().stat().st_ino
        self.assertEqual(outcome(self.call()), outcome(before))
        self.assertEqual(self.cache_file().stat().st_ino, saved)
        self.project.put("far", 1)
        os.truncate(file, size)
        os.utime(file, ns=(status.st_atime_ns, status.st_mtime_ns))
        time.sleep(SETTLING_SECONDS)
        self.assertNotEqual(self.assert_as_cold().out, before.out)

    def test_another_build_of_the_program_starts_afresh(self) -> None:
        self.checked()
        copy = Path(shutil.copy(BEAMTY, self.folder))
        self.assertEqual(self.checked(program=copy), 0)
        with copy.open("ab") as file:
            file.write(b"\0")
        self.assertEqual(self.checked(program=copy), len(compiled_versions()))

    def test_sources_and_suppressions_are_read_anew(self) -> None:
        quiet = "-module(quiet).\n-export([f/0]).\n-dialyzer({nowarn_function, f/0}).\nf() -> money:double(two).\n"
        build = erlc(self.folder / "plain", {"cart.erl": CART, "money.erl": MONEY, "quiet.erl": quiet})
        self.project.arguments = [build]
        self.call()
        warm = self.assert_as_cold()
        self.assertIn("money:double(one).", warm.out)
        self.assertIn("1 ignored", warm.err)
        write(build, {"cart.erl": "% all new\n"})
        self.assertIn("is newer than its .beam file", self.assert_as_cold().err)


class Edits(CacheCase):
    def test_each_edit_and_its_undoing(self) -> None:
        first = self.assert_as_cold("--format", "json")
        moved: set[str] = set()
        for module in compiled_versions():
            for version in choices_for(module)[1:]:
                self.project.put(module, version)
                found = self.assert_as_cold("--format", "json", why=f"{module} {version}").json["diagnostics"]
                moved |= {one["module"] for one in found + first.json["diagnostics"]
                          if (one in found) != (one in first.json["diagnostics"])}
                self.project.put(module, 0)
                self.assertEqual(outcome(self.call("--format", "json")), outcome(first), f"{module} {version}")
        # Otherwise some kind of dependency has gone untested.
        self.assertEqual({module for module in compiled_versions() if not choices_for(module)} - moved, set())

    def test_random_series(self) -> None:
        for seed, level, libraries in ((1, "definite", ()), (2, "gradual", LIBRARIES), (3, "strict", LIBRARIES)):
            chance = random.Random(seed)
            self.project = Project(self.folder / str(seed), libraries)
            history = []
            for _ in range(25):
                history += [self.project.edit_at_random(chance) for _ in range(chance.choice([1, 1, 3]))]
                self.assert_as_cold("--level", level, "-j", chance.choice("18"), why="\n".join(history))

    def test_settings(self) -> None:
        outputs = {self.assert_as_cold("--config", write(self.folder, files) / "beamty.toml").out for files in (
            {"beamty.toml": ""},
            {"beamty.toml": 'modules.uses_spec.level = "strict"'},
            {"beamty.toml": 'signatures = ["a.sig"]', "a.sig": "module :middle\nvalue: () -> :x"},
            {"a.sig": "module :middle\nvalue: () -> :y"})}
        self.assertEqual(len(outputs), 4)

    def test_an_application_that_needs_what_is_out_of_sight(self) -> None:
        self.assertIn("there is no module fur", self.call().out)
        write(self.project.own, {"shop.app": "{application, shop, [{applications, [kernel, elsewhere]}]}."})
        self.assertNotIn("there is no module fur", self.assert_as_cold().out)

    def test_a_new_name_can_show_a_missing_module_to_be_misspelt(self) -> None:
        build = erlc(self.folder / "plain", {"cart.erl": CART.replace("money:", "calculater:")})
        self.project.arguments = [build]
        self.assertEqual(self.call().status, 0)
        erlc(build, {"calculator.erl": "-module(calculator).\n"})
        self.assertIn("did you mean calculator?", self.assert_as_cold().out)

    def test_a_new_export_can_show_a_missing_function_to_be_misspelt(self) -> None:
        user = "-module(cart).\n-export([f/0]).\n" \
               "f() -> erlang:function_exported(money, calculater, 0) andalso money:calculater().\n"
        build = erlc(self.folder / "plain", {"cart.erl": user, "money.erl": "-module(money).\n"})
        self.project.arguments = [build]
        self.assertEqual(self.call().status, 0)
        erlc(build, {"money.erl": "-module(money).\n-export([calculator/0]).\ncalculator() -> 1.\n"})
        self.assertIn("undefined-function", self.assert_as_cold().out)

    def test_a_module_that_is_damaged_stripped_and_mended(self) -> None:
        for libraries in ((), LIBRARIES):
            self.project = Project(self.folder / str(len(libraries)), libraries)
            self.project.put("far", 1)
            first = self.call()
            for content, message in ((b"FOR1", "error: "), (stripped_far().read_bytes(), "debug_info")):
                self.project.file("far").write_bytes(content)
                for version in (1, 0):
                    self.assertIn(message, self.assert_as_cold().err)
                    self.project.put("bystander", version)
            self.project.put("far", 1)
            self.assertEqual(outcome(self.call()), outcome(first))


class Folder(CacheCase):
    def test_the_default_folder(self) -> None:
        home = self.folder / "home"
        self.beamty(1, plain_build(), "--no-cache", XDG_CACHE_HOME=str(home))
        self.assertFalse(home.exists())
        self.beamty(1, plain_build(), XDG_CACHE_HOME=str(home))
        self.beamty(1, plain_build(), XDG_CACHE_HOME="", HOME=str(home))
        self.assertEqual([len(list((home / name).iterdir())) for name in ("beamty", ".cache/beamty")], [1, 1])
        self.beamty(1, plain_build(), XDG_CACHE_HOME="", HOME="")

    def test_a_damaged_file_is_replaced(self) -> None:
        first = self.call()
        whole = self.cache_file().read_bytes()
        place = whole.index(b"there is no module")
        for damaged in (b"", whole[:10], whole[:-1], whole + b"\0", bytes(len(whole)),
                        whole[:place] + b"w" + whole[place + 1:]):
            self.cache_file().write_bytes(damaged)
            self.assertEqual(outcome(self.call()), outcome(first))
            self.assertEqual(self.checked(), 0)

    def test_a_kill_in_the_middle_of_writing(self) -> None:
        self.call()
        half = self.cache_file().stat().st_size // 2
        self.project.put("far", 1)
        # The kernel kills a process that writes past this limit.
        killed = self.call(prepare=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (half, half)))
        self.assertLess(killed.status, 0)
        self.assertIn(half, [file.stat().st_size for file in self.cache.iterdir()])
        self.assertLess(self.checked(), len(compiled_versions()))
        self.assert_as_cold()

    def test_runs_at_once(self) -> None:
        for version in (0, 1):
            self.project.put("far", version)
            command = [BEAMTY, *self.project.arguments, "--cache-dir", self.cache]
            runs = [subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
                    for _ in range(6)]
            outputs = {run.communicate(timeout=120)[0].decode() for run in runs}
            self.assertEqual(self.checked(), 0)
            self.assertEqual(outputs, {self.assert_as_cold().out})

    def test_a_folder_that_cannot_be_written(self) -> None:
        self.call()
        self.project.put("far", 1)
        self.cache.chmod(0o500)
        self.addCleanup(self.cache.chmod, 0o700)
        self.assert_as_cold()
        # Permissions do not stop the superuser, but this does.
        self.cache = self.project.file("far") / "cache"
        self.assert_as_cold()

    def test_old_files_are_evicted_and_others_are_left_alone(self) -> None:
        names = [f"{number:016x}.beamty-cache{'.a1b2c3' * (number % 2)}" for number in range(100)]
        write(self.cache, {name: "old" for name in [*names, "notes.txt"]})
        for age, name in enumerate(["notes.txt", *names]):
            os.utime(self.cache / name, (age, age))
        self.call()
        left = {file.name for file in self.cache.iterdir()}
        self.assertEqual(left & {*names, "notes.txt"}, {*names[-63:], "notes.txt"})
        self.assertEqual(self.checked(), 0)

    def test_edits_do_not_pile_up(self) -> None:
        self.call()
        size = self.cache_file().stat().st_size
        for version in [*choices_for("base"), 0]:
            self.project.put("base", version)
            self.call()
        self.assertLess(self.cache_file().stat().st_size, size * 1.05)
