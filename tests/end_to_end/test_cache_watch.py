"""`--watch`."""

import os
import pty
import queue
import shutil
import subprocess
import threading
import time

from support import BEAMTY, Case, plain_build, write


class Watch(Case):
    def start(self) -> None:
        self.process = subprocess.Popen([BEAMTY, "ebin", "--watch", "--format", "short", "--cache-dir", "cache"],
                                        cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        self.rounds: queue.Queue[str] = queue.Queue()
        reader = threading.Thread(target=self.read_rounds)
        reader.start()
        self.addCleanup(self.process.__exit__, None, None, None)
        self.addCleanup(reader.join)
        self.addCleanup(self.process.terminate)

    def read_rounds(self) -> None:
        text = ""
        for line in self.process.stdout or []:
            text += line
            if line.startswith("Watching"):
                self.rounds.put(text)
                text = ""

    def round_with(self, text: str) -> str:
        """On a busy machine, rounds for the steps on the way may come first."""
        while text not in (output := self.rounds.get(timeout=60)):
            pass
        return output

    def test_each_change_is_checked_and_nothing_else(self) -> None:
        folder = self.place("ebin", "clean")
        self.start()
        self.assertNotIn("\x1b", self.round_with("Checked 1 module"))
        write(folder, {"notes.txt": "not a module"})
        time.sleep(1)
        self.assertTrue(self.rounds.empty())
        self.place("ebin", "cart", "money")
        self.assertIn("bad-argument", self.round_with("Checked 3 modules"))
        write(self.folder, {"beamty.toml": "level = "})
        self.round_with("beamty.toml:1")
        write(self.folder, {"beamty.toml": '[[ignore]]\nmodule = "cart"\nreason = "known"'})
        self.assertNotIn("bad-argument", self.round_with("1 ignored"))

    def test_half_written_files_and_folders_that_come_and_go(self) -> None:
        self.start()
        self.round_with("no such file or folder")
        folder = self.place("ebin", "cart", "money")
        first = self.round_with("Checked 2 modules")
        (folder / "money.beam").write_bytes((plain_build() / "money.beam").read_bytes()[:100])
        self.round_with("error: ebin/money.beam")
        shutil.rmtree(folder)
        self.round_with("no such file or folder")
        self.place("ebin", "cart", "money")
        self.assertEqual(self.round_with("Checked 2 modules"), first)

    def test_a_terminal_is_cleared_and_its_closing_ends_the_watch(self) -> None:
        ours, theirs = pty.openpty()
        with subprocess.Popen([BEAMTY, plain_build(), "--watch", "--no-cache"], stdout=theirs, stderr=theirs,
                              env={**os.environ, "TERM": "xterm"}) as process:
            os.close(theirs)
            output = b""
            while b"Watching" not in output:
                output += os.read(ours, 4096)
            os.close(ours)
            try:
                process.wait(timeout=60)
            finally:
                process.kill()
        self.assertTrue(output.startswith(b"\x1b[H\x1b[2J"), output)

    def test_a_baseline_is_not_rewritten_on_every_change(self) -> None:
        self.assertIn("cannot be used with", self.beamty(2, "--watch", "--write-baseline", "new.json").err)
