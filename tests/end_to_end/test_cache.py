"""The cache: whatever happens to the inputs or to its own files, the output is that of a run without it."""

import hashlib
import os
import re
import resource
import shutil
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

from cache_project import Project, choices_for, compiled_versions
from support import BEAMTY, CART, MONEY, Case, Result, erlc, plain_build, write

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

    def test_a_module_that_is_large_enough_to_share_gives_the_same_output(self) -> None:
        # Digests keep the debug info from compressing, so that it is lowered in several parts.
        parts = "".join(
            f"run{n}(X) -> case step{n}(X, a{hashlib.sha256(bytes(n)).hexdigest()})"
            f" of {{ok, Y}} -> Y; error -> 0 end.\n"
            f"step{n}(0, _) -> {'{ok, 1, 2}' if n % 100 == 0 else 'error'};\nstep{n}(X, Tag) -> {{ok, {{X, Tag}}}}.\n"
            for n in range(1200))
        exports = ", ".join(f"run{n}/1" for n in range(1200))
        source = f"-module(large).\n-export([{exports}]).\n{parts}"
        self.project.arguments = [erlc(self.folder / "large", {"large.erl": source})]
        one, eight = (self.call("--no-cache", "--format", "json", "-j", jobs) for jobs in "18")
        self.assertEqual(outcome(one), outcome(eight))
        self.assertEqual(sum(finding["code"] == "dead-clause" for finding in one.json["diagnostics"]), 12)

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
        # `middle` looks for misspellings among the atoms in the types of `base`.
        self.assertEqual(self.checked(), len(["base", "uses_spec", "middle"]))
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

    def test_a_settled_file_is_searched_again_for_a_misspelt_atom_once_it_changes(self) -> None:
        self.project.put("far", 1)
        time.sleep(SETTLING_SECONDS)
        for _ in range(2):
            self.assertIn("did you mean gloomy?", self.assert_as_cold().out)
        self.project.put("vendor", 2)
        time.sleep(SETTLING_SECONDS)
        for _ in range(2):
            self.assertNotIn("did you mean gloomy?", self.assert_as_cold().out)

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
