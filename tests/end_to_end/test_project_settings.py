"""beamty.toml and signature files."""

import re

from support import Case, mix_build, plain_build, rebar_build, write

ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "latin-1")


class Configuration(Case):
    def test_paths_and_ignores_in_every_encoding(self) -> None:
        self.place("café", "cart", "money")
        text = 'paths = ["café"]\r\n[[ignore]]\r\nmodule = "money"\r\ncode = "bad-return"\r\nreason = "connu"\r\n'
        for encoding in ENCODINGS:
            (self.folder / "beamty.toml").write_bytes(text.encode(encoding))
            result = self.check(1)
            self.assertEqual(result.modules, ["cart"])
            self.assertIn("1 ignored", result.err)

    def test_levels_by_application_and_module(self) -> None:
        project = self.copy(mix_build(), "shop")

        def levels(text: str) -> set[str]:
            write(project, {"beamty.toml": text})
            return {found["level"] for found in self.check(1, project / "_build").json["diagnostics"]}

        self.assertIn("strict", levels('[applications.shop]\nlevel = "strict"'))
        self.assertEqual(levels('level = "strict"\n[modules."Shop.*"]\nlevel = "definite"'), {"definite"})

    def test_an_unknown_key_gets_a_suggestion(self) -> None:
        write(self.folder, {"beamty.toml": "\nsignature = []"})
        self.assertIn("beamty.toml:2: unknown key `signature`; did you mean `signatures`?", self.beamty(2).err)

    def test_an_unused_ignore_is_noted(self) -> None:
        write(self.folder, {"other.toml": '[[ignore]]\nfile = "lib/gone.ex"\nreason = "old"'})
        result = self.check(1, plain_build(), "--config", "other.toml")
        self.assertIn("other.toml:1: this ignore matches no finding", result.err)

    def test_ignores_take_globs(self) -> None:
        self.copy(mix_build())
        for rule, status in (('file = "lib/**/c*.ex"', 0), ('file = "*.ex"', 0), ('file = "l?b"', 0),
                             ('file = "*/*/cart.ex"', 1), ('module = "*.Cart"', 0), ('module = "*.Car"', 1),
                             ('function = "to*/0"', 0), ('function = "to*/1"', 1), ('function = "tota?"', 1),
                             ('application = "sh*"', 0), ('application = "mo*"', 1)):
            with self.subTest(rule):
                write(self.folder, {"beamty.toml": f'[[ignore]]\n{rule}\nreason = "known"'})
                self.assertEqual("matches no finding" in self.check(status).err, status == 1)

    def test_a_name_that_matches_nothing_is_noted_with_the_nearest(self) -> None:
        self.copy(mix_build())
        level, reason = 'level = "strict"', 'reason = "known"'
        for text, meant in ((f"[modules.Shop.Crat]\n{level}", "Shop.Cart"), (f"[modules.Cart]\n{level}", "Shop.Cart"),
                            (f"[modules.Shop]\n{level}", "Shop.*"), (f'[modules."Shpo.*"]\n{level}', "Shop.*"),
                            (f"[applications.shpo]\n{level}", "shop"),
                            (f'[[ignore]]\napplication = "shpo"\n{reason}', "shop"),
                            (f'[[ignore]]\nmodule = "Shop.Crat"\n{reason}', "Shop.Cart"),
                            (f'[[ignore]]\nmodule = "Shop.Cart"\nfunction = "total/1"\n{reason}', "total/0"),
                            (f'[[ignore]]\nfile = "lib/crat.ex"\n{reason}', "lib/cart.ex")):
            with self.subTest(text):
                write(self.folder, {"beamty.toml": "deps = false\n" + text})
                self.assertRegex(self.check(1).err, f"beamty.toml:2: .* matches no .*`{re.escape(meant)}`\\?\n")

    def test_a_run_on_a_part_of_the_project_notes_no_rule_for_the_rest(self) -> None:
        self.copy(mix_build())
        write(self.folder, {"beamty.toml": '[modules.Shop.Cart]\nlevel = "definite"\n'
                                           '[[ignore]]\nmodule = "Shop.Cart"\nreason = "known"'})
        for paths in ((), ("_build/dev/lib/shop/ebin/Elixir.Shop.Priced.beam",)):
            self.assertNotIn("matches no", self.check(0, *paths).err)

    def test_the_names_of_a_rebar3_project_are_noted_too(self) -> None:
        self.copy(rebar_build())
        write(self.folder, {"beamty.toml": 'modules.crat.level = "strict"\napplications.money.level = "strict"'})
        notes = re.findall("note: (.*)", self.check(1).err)
        self.assertEqual(notes, ["beamty.toml:1: `crat` matches no module, so its level is not used; "
                                 "did you mean `cart`?"])

    def test_signature_files_in_every_encoding(self) -> None:
        own, library = self.place("own", "cart"), self.place("library", "money")
        for encoding in ENCODINGS:
            text = "# café\r\nmodule :money\r\ndouble:\r\n\t(:one or integer()) -> integer()\r\n"
            (self.folder / "money.sig").write_bytes(text.encode(encoding))
            self.check(0, own, "--lib", library, "--signatures", "money.sig")
        self.assertIn("gone.sig: no such file", self.beamty(2, own, "--signatures", "gone.sig").err)

    def test_a_faulty_signature_is_shown_in_its_file(self) -> None:
        write(self.folder, {"beamty.toml": 'signatures = ["a.sig"]', "a.sig": "module :clean\none: () -> {\n"})
        self.assertRegex(self.beamty(1, self.place("ebin", "clean")).out, r"^a\.sig:2.*bad-signature.*\n +2 \| one")
