"""Damaged, oversized and oddly named files: each is named with its cause, and the rest is still checked."""

import gzip
import os
import re
import struct
import tarfile
import unittest
import zipfile
import zlib

from support import Case, erlc, plain_build


def module_with_debug_info(term: bytes) -> bytes:
    data = b"\x83P" + struct.pack(">I", len(term)) + zlib.compress(term, 1)
    chunks = b"".join(name + struct.pack(">I", len(body)) + body + bytes(-len(body) % 4)
                      for name, body in ((b"AtU8", b"\0\0\0\1\3bad"), (b"ExpT", bytes(4)), (b"Dbgi", data)))
    return b"FOR1" + struct.pack(">I", len(chunks) + 4) + b"BEAM" + chunks


class BadInput(Case):
    def setUp(self) -> None:
        super().setUp()
        self.ebin = self.place("ebin", "money")

    def assert_named(self, status: int, name: str, cause: str, *paths: str) -> None:
        result = self.check(status, "ebin", *paths)
        self.assertEqual(result.modules, ["money"])
        self.assertRegex(result.err, f"{re.escape(name)}: .*{cause}")
        self.assertEqual([item["path"].rpartition("/")[2] for item in result.json["skipped"]], [name])

    def test_damaged_modules(self) -> None:
        whole = (plain_build() / "clean.beam").read_bytes()
        inside = whole.index(b"Dbgi") + 30
        for contents, cause in (
                (b"", "empty"), (whole[:200], "truncated"), (b"hello, world", "not a BEAM file"),
                (gzip.compress(whole)[:100], "gzip data is truncated"),
                (whole[:inside] + bytes(8) + whole[inside + 8:], "Dbgi chunk"),
                (b"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n", "git lfs pull"),
                (gzip.compress(bytes(1 << 20)) * 200, "limit of 128 MiB"),
                (module_with_debug_info(b"h\2" * 30_000 + b"j" * 30_001), "limit of 20000 levels")):
            with self.subTest(cause):
                (self.ebin / "bad.beam").write_bytes(contents)
                self.assert_named(2, "bad.beam", cause)

    def test_a_damaged_library_is_named_when_it_is_needed(self) -> None:
        (self.ebin / "money.beam").write_bytes(b"FOR1")
        result = self.check(2, self.place("own", "cart"), "--lib", "ebin")
        self.assertIn("money.beam: the file is truncated", result.err)

    def test_damaged_archives(self) -> None:
        with zipfile.ZipFile(self.folder / "whole.ez", "w") as archive:
            archive.write(plain_build() / "clean.beam", "a/ebin/clean.beam")
        entry = tarfile.TarInfo("empty").tobuf()
        for contents, cause in (((self.folder / "whole.ez").read_bytes()[:300], "truncated"), (b"", "empty"),
                                (b"#!/usr/bin/env escript\nmain(_) -> ok.\n", "no compiled code"),
                                (gzip.compress(entry * 1000) * 201, "limit of 200000 entries"),
                                (gzip.compress(bytes(1 << 20)) * 600, "limit of 512 MiB")):
            with self.subTest(cause):
                (self.folder / "bad.ez").write_bytes(contents)
                self.assert_named(2, "bad.ez", cause, "bad.ez")

    def test_links(self) -> None:
        for name, target, status, cause in (("gone.beam", "nowhere", 2, "dangling"), ("gone", "nowhere", 1, "dangling"),
                                            ("self.beam", "self.beam", 2, "loop"), ("again", ".", 1, "loops back")):
            with self.subTest(name):
                (self.ebin / name).symlink_to(target)
                self.assert_named(status, name, cause)
                (self.ebin / name).unlink()

    def test_a_named_pipe_does_not_block(self) -> None:
        os.mkfifo(self.ebin / "pipe.beam")
        self.assert_named(2, "pipe.beam", "not a regular file")

    def test_a_missing_path(self) -> None:
        self.assert_named(2, "ebim", "no such file", "ebim")

    @unittest.skipIf(os.geteuid() == 0, "root can read any file")
    def test_an_unreadable_file(self) -> None:
        (self.ebin / "secret.beam").touch(mode=0)
        self.assert_named(2, "secret.beam", "Permission denied")

    def test_a_long_list_literal_is_ordinary(self) -> None:
        numbers = ",".join(map(str, range(100_000)))
        erlc(self.folder / "long", {"long.erl": f"-module(long).\n-export([f/0]).\nf() -> [{numbers}]."})
        summary = self.check(0, "long").json["summary"]
        self.assertEqual((summary["modules"], summary["functions"], summary["functions_unchecked"]), (1, 1, 0))
