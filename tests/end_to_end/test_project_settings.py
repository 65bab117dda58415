"""beamty.toml, signature files and Dialyzer's suppressions."""

from support import CART, Case, erlc, mix_build, plain_build, write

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


class Dialyzer(Case):
    def test_attributes_silence_their_function_and_kind(self) -> None:
        cases = {"{nowarn_function, total/0}": False, "{no_fail_call, [total/0]}": False, "no_fail_call": False,
                 "{nowarn_function, fine/0}": True, "no_match": True}
        files = {f"m{index}.erl": CART.replace("-module(cart).", f"-module(m{index}). -dialyzer({option}).")
                 for index, option in enumerate(cases)}
        arguments = (erlc(self.folder / "own", files), "--lib", self.place("library", "money"))
        reported = [f"m{index}" for index, kept in enumerate(cases.values()) if kept]
        self.assertEqual(self.check(1, *arguments).modules, reported)
        self.assertEqual(len(self.check(1, *arguments, "--no-dialyzer-ignores").modules), len(cases))

    def test_the_ignore_file_of_dialyxir(self) -> None:
        self.copy(mix_build())
        for entry, status in (('{"lib/cart.ex"}', 0), ('{"lib/cart.ex", :call}', 0), ('{"lib/cart.ex", :call, 3}', 0),
                              ('{"lib/cart.ex", :call, 9}', 1), ('{"lib/cart.ex", :pattern_match}', 1),
                              ('{"lib/art.ex"}', 1)):
            with self.subTest(entry):
                write(self.folder, {".dialyzer_ignore.exs": f"# known\n[\n  {entry},\n  ~r/unknown/\n]\n"})
                self.assertIn("passed over 1 pattern", self.check(status).err)
