"""Comments that silence a line. In the sources, STAYS marks a line that must be reported all the same."""

import re
from pathlib import Path

from support import Case, mix_project_of, rebar_project_of

ELIXIR = '''\
defmodule Notes do
  @moduledoc """
  # beamty:ignore bad-key in a text, it is no comment
  """
  def beside(text), do: URI.parse(text).hots # beamty:ignore bad-key the reason

  # beamty:ignore no-match, bad-key: where `mix format` puts it,
  # and with a reason that goes on
  def above(text), do: URI.parse(text).hots
  def below(text), do: URI.parse(text).hots # STAYS

  def any_code, do: Atom.to_string(1) # beamty:ignore
  def quoted, do: Atom.to_string({?#, "#{1} # beamty:ignore bad-argument"}) # STAYS

  def piped(text) do
    text
    |> String.length()
    # beamty:ignore bad-argument
    |> Atom.to_string()
  end

  def other_code, do: Atom.to_string(1) # beamty:ignore bad-key STAYS
  def misspelt, do: Atom.to_string(1) # beamty:ignore bad-argumnet STAYS

  # beamty:ignore bad-argument
  def missed do
    Atom.to_string(1) # STAYS
  end

  @spec constant() :: integer()
  def constant do
    # beamty:ignore bad-return the compiler records no line for it
    :none
  end
end
'''

ERLANG = """\
-module(notes).
-compile([export_all, nowarn_export_all]).
-include("shared.hrl").

beside() -> atom_to_list(1).  % beamty:ignore bad-argument the reason
%% beamty:ignore bad-argument
above() -> atom_to_list(1).
quoted() -> atom_to_list({$%, "% beamty:ignore bad-argument"}).  % STAYS

-spec one_of_several(_) -> integer().
one_of_several(1) -> a;  % beamty:ignore bad-return
one_of_several(2) -> b;  % STAYS
one_of_several(3) -> c.  % STAYS

%% beamty:ignore bad-return all that rest on this spec
-spec declared(_) -> integer().
declared(1) -> a;
declared(2) -> b.
"""

HEADER = """\
shared() -> atom_to_list(1).  % beamty:ignore bad-argument
fine() -> ok.  % beamty:ignore bad-argument
"""

CLEAN = {"lib/clean.ex": "defmodule Clean do\n  def one, do: 1 # beamty:ignore bad-key\nend\n",
         "src/clean.erl": "-module(clean).\n-export([one/0]).\none() -> 1.  % beamty:ignore bad-key\n"}


class Comments(Case):
    def notes_on(self, project: Path, text: str) -> list[str]:
        self.folder = project
        marked = [number for number, line in enumerate(text.splitlines(), 1) if line.endswith("STAYS")]
        cold, warm = (self.check(1, "--cache-dir", "cache") for _ in range(2))
        self.assertEqual([found["line"] for found in cold.json["diagnostics"]], marked)
        self.assertEqual((warm.out, warm.err), (cold.out, cold.err))
        return sorted(note.replace(" this comment silences no finding", "")
                      for note in re.findall("note: (.*)", cold.err))

    def test_with_mix(self) -> None:
        project = mix_project_of({"lib/notes.ex": ELIXIR, "lib/clean.ex": CLEAN["lib/clean.ex"]})
        self.assertEqual(self.notes_on(project, ELIXIR), [
            "lib/clean.ex:2:",
            "lib/notes.ex:22:; did you mean `bad-argument`?",
            "lib/notes.ex:23:: `bad-argumnet` is not a code; did you mean `bad-argument`?",
            "lib/notes.ex:25:; the nearest is `bad-argument`, on line 27"])
        # A comment at the end of a line works before the next compile.
        (project / "lib/notes.ex").write_text(ELIXIR.replace("hots # STAYS", "hots # beamty:ignore bad-key"))
        self.assertNotIn("below", [found["function"] for found in self.check(1).json["diagnostics"]])

    def test_with_rebar3(self) -> None:
        project = rebar_project_of({"src/notes.erl": ERLANG, "include/shared.hrl": HEADER,
                                    "src/clean.erl": CLEAN["src/clean.erl"]})
        self.assertEqual(self.notes_on(project, ERLANG), ["include/shared.hrl:2:", "src/clean.erl:3:"])
        self.beamty(0, "--write-baseline", "known.json")
        self.assertEqual((project / "known.json").read_text().count('"fingerprint"'), 3)
