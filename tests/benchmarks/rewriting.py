"""Edits the compiled modules of a Mix project without compiling, so that none of its code runs."""

import re
import struct
import zlib
from pathlib import Path

ENUM = re.compile(rb"(?:\x64\x00|\x77)\x0bElixir\.Enum")  # as either kind of atom


def chunks_of(beam: bytes) -> dict[bytes, bytes]:
    chunks, at = {}, 12
    while at < len(beam):
        name, size = struct.unpack_from(">4sI", beam, at)
        chunks[name] = beam[at + 8:at + 8 + size]
        at += 8 + size + -size % 4
    return chunks


def code_of(beam: bytes) -> bytes:
    return zlib.decompress(chunks_of(beam)[b"Dbgi"][6:])


def calling(beam: bytes, module: str) -> bytes:
    atom = f"Elixir.{module}".encode()
    code = ENUM.sub(lambda _: bytes([0x77, len(atom)]) + atom, code_of(beam))
    chunks = {**chunks_of(beam), b"Dbgi": struct.pack(">BBI", 131, 80, len(code)) + zlib.compress(code)}
    body = b"".join(struct.pack(">4sI", name, len(data)) + data + bytes(-len(data) % 4)
                    for name, data in chunks.items())
    return b"FOR1" + struct.pack(">I", len(body) + 4) + b"BEAM" + body


def editable_modules(root: Path) -> list[tuple[Path, Path]]:
    """Those that call Enum, each with its source; the largest first."""
    found = []
    for source in root.glob("lib/**/*.ex"):
        text = source.read_text(encoding="utf-8")
        name = re.match(r"defmodule ([\w.]+)", text)
        if name and re.search(r"^(?!\s*#).*\bEnum\.", text, re.M):
            found += [(beam, source) for beam in root.glob(f"_build/dev/lib/*/ebin/Elixir.{name[1]}.beam")
                      if ENUM.search(code_of(beam.read_bytes()))]
    return sorted(found, key=lambda pair: -pair[0].stat().st_size)
