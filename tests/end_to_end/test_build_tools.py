"""`mix beamty` and `rebar3 beamty`, through the real tools."""

import os
import shutil
import signal
import subprocess
from pathlib import Path

from support import BEAMTY, CART, ELIXIR_CART, MONEY, Case, Result, new_folder, resource, tool, write

INTEGRATIONS = Path(__file__).resolve().parents[2] / "integrations"


def mix_project(dependencies: str) -> dict[str, str]:
    return {"lib/cart.ex": ELIXIR_CART, "src/money.erl": MONEY.replace("oops", "0"), "mix.exs": f"""\
        defmodule Shop.MixProject do
          use Mix.Project
          def project, do: [app: :shop, version: "1.0.0", deps: [{dependencies}]]
        end
        """}


class BuildTools(Case):
    def setUp(self) -> None:
        super().setUp()
        self.home = new_folder()
        (self.home / "beamty").symlink_to(BEAMTY)
        shutil.copytree(INTEGRATIONS, self.home / "source/integrations")
        self.environment = {
            **os.environ, "PATH": f"{self.home}:{os.environ['PATH']}", "LC_ALL": "C.UTF-8", "QUIET": "1",
            "MIX_ENV": "dev", "MIX_HOME": str(self.home), "MIX_ARCHIVES": str(self.home / "archives"),
            "REBAR_CACHE_DIR": str(self.home), "XDG_CACHE_HOME": str(self.home)}

    def assert_watch_ends_with(self, ending: signal.Signals, *command: str) -> None:
        """The output closes only once the program, which shares it with the VM, has ended too."""
        with subprocess.Popen(command, cwd=self.folder, env=self.environment, stdin=subprocess.DEVNULL, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
            self.assertTrue(any(line.startswith("Watching") for line in process.stdout or []))
            process.send_signal(ending)
            process.communicate(timeout=60)

    def task(self, status: int, *command: str, folder: Path | None = None) -> Result:
        result = Result(subprocess.run(command, cwd=folder or self.folder, env=self.environment, capture_output=True))
        self.assertEqual(result.status, status, result.out + result.err)
        return result

    def test_the_mix_task_as_an_archive_compiles_then_checks(self) -> None:
        self.task(0, "mix", "archive.install", "--force", folder=self.home / "source/integrations/mix")
        write(self.folder, mix_project(""))
        self.assertEqual(self.task(1, "mix", "beamty", "--format", "json").modules, ["Elixir.Shop.Cart"])
        self.assertIn("Erlang", self.task(0, "mix", "beamty", "explain", "bad-key").out)
        alone = self.task(0, "mix", "beamty", "src/money.erl", "--format", "json")
        self.assertEqual(alone.json["summary"]["modules"], 1)
        self.assert_watch_ends_with(signal.SIGHUP, "mix", "beamty", "--watch")

    def assert_finds_planted_bug(self, tool_name: str, file: str, fixed: str, slip: tuple[str, str]) -> None:
        """The slip is on the third line."""
        home = self.folder / "fresh"
        for status, text in ((1, fixed.replace(*slip)), (0, fixed)):
            shutil.rmtree(home / "_build", ignore_errors=True)
            write(home, {file: text})
            self.task(0, tool_name, "compile", folder=home)
            found = self.task(status, "beamty", "_build/", "--format", "json", folder=home).json["diagnostics"]
            self.assertEqual([(one["file"], one["line"]) for one in found], [(file, 3)] * status)

    def test_a_new_mix_project(self) -> None:
        self.task(0, "mix", "new", "fresh", "--sup")
        fixed = "defmodule Fresh do\n  def shout(name),\n    do: name |> Atom.to_string() |> String.upcase()\nend\n"
        self.assert_finds_planted_bug("mix", "lib/fresh.ex", fixed, ("to_string", "to_charlist"))

    def test_a_new_rebar3_project(self) -> None:
        self.task(0, "rebar3", "new", "app", "fresh")
        fixed = "-module(fresh).\n-export([width/1]).\nwidth(Name) -> byte_size(atom_to_binary(Name)).\n"
        self.assert_finds_planted_bug("rebar3", "src/fresh.erl", fixed, ("to_binary", "to_list"))

    def test_the_mix_task_as_a_dependency(self) -> None:
        write(self.folder, mix_project(f'{{:beamty, path: "{self.home}/source/integrations/mix", runtime: false}}'))
        write(self.folder, {"lib/cart.ex": ELIXIR_CART.replace(":one", "1")})
        self.assertRegex(self.task(0, "mix", "beamty").err, "Checked 3 modules .* no findings")
        self.assertIn("Checked 3 modules", self.task(0, "beamty", "--deps").err)
        self.task(0, "mix", "beamty", "diff", "_build", "_build")

    def test_the_rebar3_plugin_compiles_then_checks(self) -> None:
        source = self.home / "source"
        tool(source, "git", "init", "--quiet", "--initial-branch=main")
        tool(source, "git", "add", ".")
        tool(source, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "--message=plugin")
        write(self.folder, {
            "rebar.config": f'{{project_plugins, [{{rebar3_beamty, {{git_subdir, "{source.as_uri()}", '
                            '{branch, "main"}, "integrations/rebar3_beamty"}}]}.\n',
            "src/shop.app.src": resource("shop"), "src/cart.erl": CART, "src/money.erl": MONEY})
        findings = self.task(1, "rebar3", "beamty", "--format", "short").out
        self.assertRegex(findings, r"cart\.erl:5\S* error\[bad-argument")
        self.task(0, "rebar3", "beamty", "--", "--write-baseline", "baseline.json")
        self.assertTrue((self.folder / "baseline.json").exists())

    def test_the_rebar3_plugin_as_a_checkout(self) -> None:
        write(self.folder, {"rebar.config": "{project_plugins, [rebar3_beamty]}.\n",
                            "src/shop.app.src": resource("shop"), "src/money.erl": MONEY})
        shutil.copytree(INTEGRATIONS / "rebar3_beamty", self.folder / "_checkouts/rebar3_beamty")
        self.assertEqual(self.task(1, "rebar3", "beamty", "--format", "json").modules, ["money"])
        self.assertEqual(self.task(1, "rebar3", "beamty", "--", "--deps", "--format", "json").modules, ["money"])
        self.task(0, "rebar3", "beamty", "diff", "_build", "_build")
        self.assert_watch_ends_with(signal.SIGINT, "rebar3", "beamty", "--", "--watch")
