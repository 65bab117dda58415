"""The cache under random edits to real modules.

For a longer run: CACHE_SEEDS=1,2,3 CACHE_EDITS=300 scripts/test -R cache_random
"""

import json
import os
import random
import re
import shutil
from pathlib import Path
from typing import Any

from support import Case, Result, new_folder, resource, tool, write

SEEDS = os.environ.get("CACHE_SEEDS", "1").split(",")
EDITS = int(os.environ.get("CACHE_EDITS", "100"))
LEVELS = ("definite", "gradual", "strict")


def differing(left: list[Any], right: list[Any]) -> list[Any]:
    """The findings that only one of the two has."""
    texts = [{json.dumps(finding) for finding in side} for side in (left, right)]
    return [json.loads(text) for text in sorted(texts[0] ^ texts[1])]


class RandomEdits(Case):
    def run_at(self, level: str, *options: str) -> Result:
        return self.check(1, "shop/ebin", "--lib", "other/ebin", "--level", level, "--risks",
                          "--cache-dir", "cache", *options)

    def replay(self, steps: Path, history: list[str], seed: str, least_reused: float) -> None:
        """`steps` has a folder of modules for the start, and one for each line of `history`."""
        chance = random.Random(seed)
        self.folder = write(new_folder(), {f"{name}/ebin/{name}.app": resource(name) for name in ("shop", "other")})
        homes = {}
        for file in sorted((steps / "0").iterdir()):
            is_library = "uses" not in file.name.lower() and chance.random() < 0.3
            homes[file.name] = shutil.copy(file, self.folder / ("other" if is_library else "shop") / "ebin")
        found = {level: self.run_at(level).json["diagnostics"] for level in LEVELS}
        runs = far_reaching = reused = reports = 0
        for step in range(1, len(history) + 1):
            edited = list((steps / str(step)).iterdir())
            for file in edited:
                Path(homes[file.name]).unlink(missing_ok=True)
                if file.stat().st_size > 0:
                    shutil.copy(file, homes[file.name])
            # Each level has a cache of its own, which so meets several edits at once.
            for level in ("definite", chance.choice(LEVELS[1:])):
                warm = self.run_at(level, "--stats", "-j", chance.choice("14"))
                cold = self.run_at(level, "--no-cache")
                why = f"seed {seed}, edit {step}, at {level}, after: {history[max(0, step - 4):step]}"
                now = cold.json["diagnostics"]
                self.assertEqual(differing(warm.json["diagnostics"], now), [], why)
                self.assertEqual(warm.out, cold.out, why)
                moved = {finding["module"] for finding in differing(found[level], now)}
                found[level] = now
                counts = re.search(r"Cache: (\d+) of (\d+)", warm.err)
                assert counts
                runs += 1
                far_reaching += bool(moved - {file.stem for file in edited})
                reused += int(counts[1])
                reports += int(counts[2])
        print(f"seed {seed}: {far_reaching} of {runs} runs changed another module's findings; "
              f"{reused} of {reports} reports reused")
        self.assertGreater(far_reaching, runs / 5)
        self.assertGreater(reused, reports * least_reused)

    def test_erlang(self) -> None:
        for seed in SEEDS:
            steps = new_folder()
            script = Path(__file__).with_name("edit_modules.escript")
            self.replay(steps, tool(steps, "escript", script, seed, str(EDITS), steps).splitlines(), seed, 3 / 4)

    def test_elixir(self) -> None:
        for seed in SEEDS:
            steps = new_folder()
            script = Path(__file__).with_name("edit_modules.exs")
            # With five modules, one and its users are a fifth of the project.
            self.replay(steps, tool(steps, "elixir", script, seed, str(EDITS // 2), steps).splitlines(), seed, 1 / 2)
