"""The whole messages of the findings that the examples of `beamty explain` do not show.

To refresh snapshots/slips.txt: UPDATE_SNAPSHOTS=1 scripts/test -R messages
"""

import os
from pathlib import Path

from support import Case, erlc, new_folder

SLIPS = Path(__file__).resolve().parents[1] / "cases" / "slips"
SNAPSHOT = Path(__file__).with_name("snapshots") / "slips.txt"
MODULES = ["arguments", "helper_results", "misspelt", "misspelt_neighbour", "requests", "strings"]


class Messages(Case):
    def test_slips(self) -> None:
        folder = erlc(new_folder(), {f"{name}.erl": (SLIPS / f"{name}.erl").read_text() for name in MODULES})
        text = "".join(
            f"{finding['module']}:{finding['function']} [{finding['code']}] {finding['message']}\n"
            + "".join(f"  {detail['label']}: {detail['text']}\n" for detail in finding["details"])
            for finding in self.check(1, folder).json["diagnostics"])
        if os.environ.get("UPDATE_SNAPSHOTS"):
            SNAPSHOT.write_text(text, encoding="utf-8")
        self.assertEqual(text, SNAPSHOT.read_text(encoding="utf-8"))
