"""`cmake --install` and the packages, used outside the checkout on a real build."""

import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from support import BEAMTY, Case, Result, rebar_build, tool

BUILD = Path(BEAMTY).parent
SYSTEM_LIBRARY = r"lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+)\.so"


@unittest.skipUnless((BUILD / "CPackConfig.cmake").exists(), "this build of the program is not one to install")
class Install(Case):
    def assert_works(self, prefix: Path, manual: str = "beamty.1", zsh: str = "site-functions") -> None:
        for name in (f"man/man1/{manual}", "bash-completion/completions/beamty", f"zsh/{zsh}/_beamty",
                     "fish/vendor_completions.d/beamty.fish", "doc/beamty/docs/usage.md", "beamty/mix/mix.exs",
                     "beamty/rebar3_beamty/src/rebar3_beamty.erl"):
            self.assertGreater((prefix / "share" / name).stat().st_size, 0, name)
        project = self.copy(rebar_build(), "project")
        (self.folder / "link").symlink_to(prefix / "bin/beamty")

        def run(*arguments: str) -> Result:
            """With no Erlang on the PATH."""
            return Result(subprocess.run([self.folder / "link", *arguments], cwd=project, capture_output=True,
                                         env={"PATH": os.devnull, "HOME": str(self.folder)}))

        self.assertEqual(run("--format", "json").modules, ["cart"])
        self.assertIn("Erlang", run("explain", "bad-key").out)
        self.assertEqual(run("audit", "--html", "audit.html").status, 1)
        self.assertIn("Type audit", (project / "audit.html").read_text(encoding="utf-8"))

    def package(self, generator: str, pattern: str) -> Path:
        tool(self.folder, "cpack", "--config", BUILD / "CPackConfig.cmake", "-G", generator, "-B", self.folder)
        package, = self.folder.glob(pattern)
        return package

    def test_cmake_install(self) -> None:
        tool(self.folder, "cmake", "--install", BUILD, "--prefix", self.folder / "prefix")
        self.assert_works(self.folder / "prefix")
        links = [(page, link) for page in (self.folder / "prefix").rglob("*.md")
                 for link in re.findall(r"\]\(([\w./-]+\.\w+|[\w./-]+/)[#)]", page.read_text(encoding="utf-8"))]
        self.assertGreater(len(links), 50)
        self.assertEqual([(page.name, link) for page, link in links if not (page.parent / link).exists()], [])

    def test_the_archive_brings_every_library_but_those_of_any_system(self) -> None:
        prefix = self.folder / "some where"
        prefix.mkdir()
        tool(prefix, "tar", "--extract", "--strip-components=1", "--file", self.package("TGZ", "*.tar.gz"))
        self.assert_works(prefix)
        libraries = re.findall(r"(lib\S+) => (.*)", tool(prefix, "ldd", "bin/beamty"))
        self.assertIn("libc.so.6", dict(libraries))
        for name, path in libraries:
            self.assertTrue(re.match(SYSTEM_LIBRARY, name) or path.startswith(str(prefix)), path)

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "dpkg-dev is not installed")
    def test_the_debian_package_depends_on_its_libraries_and_not_on_erlang(self) -> None:
        package = self.package("DEB", "*.deb")
        depends = tool(self.folder, "dpkg-deb", "--field", package, "Depends")
        self.assertIn("libfmt", depends)
        self.assertNotIn("erlang", depends)
        tool(self.folder, "dpkg-deb", "--extract", package, "root")
        self.assert_works(self.folder / "root/usr", "beamty.1.gz", "vendor-completions")
        manual = (self.folder / "root/usr/share/doc/beamty/docs/install.md").read_text(encoding="utf-8")
        (task,) = re.findall(r'path: "/(.*?)"', manual)
        self.assertTrue((self.folder / "root" / task / "mix.exs").exists())
