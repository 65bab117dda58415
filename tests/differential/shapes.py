"""The simple types that steer the making of random programs, with their values and typespecs."""

from dataclasses import dataclass
from random import Random

KEYS = ("a", "b")
LITERALS = {
    "integer()": ["-7", "-1", "0", "1", "2", "3", "10", "300"],
    "0..3": ["0", "1", "2", "3"],
    "float()": ["-1.5", "1.0", "2.5"],
    "boolean()": ["true", "false"],
    "a | b": ["a", "b"],
    "undefined": ["undefined"],
    "binary()": ["<<>>", "<<1>>", "<<2, 3>>"],
}


@dataclass(frozen=True)
class Shape:
    kind: str  # a key of LITERALS, or "tuple", "list", "map", "record", "union" or "fun"
    parts: tuple["Shape", ...] = ()
    name: str = ""  # of a record

    def spec(self) -> str:
        parts = [part.spec() for part in self.parts]
        match self.kind:
            case "tuple":
                return f"{{{', '.join(parts)}}}"
            case "list":
                return f"[{parts[0]}]"
            case "map":
                return f"#{{{', '.join(f'{key} := {part}' for key, part in zip(KEYS, parts))}}}"
            case "record":
                return f"#{self.name}{{}}"
            case "union":
                return " | ".join(parts)
            case "fun":
                return f"fun(({parts[0]}) -> {parts[1]})"
        return self.kind

    def build(self, parts: list[str], arrow: str = "=>") -> str:
        """A tuple, map, record or list of these parts."""
        if self.kind == "record":
            return f"#{self.name}{{{', '.join(f'{key} = {part}' for key, part in zip(KEYS, parts))}}}"
        if self.kind == "map":
            return f"#{{{', '.join(f'{key} {arrow} {part}' for key, part in zip(KEYS, parts))}}}"
        return f"{{{', '.join(parts)}}}" if self.kind == "tuple" else f"[{', '.join(parts)}]"

    def value(self, random: Random) -> str:
        if self.kind in LITERALS:
            return random.choice(LITERALS[self.kind])
        if self.kind == "union":
            return random.choice(self.parts).value(random)
        if self.kind == "record":  # A file of terms has no record syntax.
            return f"{{{self.name}, {', '.join(part.value(random) for part in self.parts)}}}"
        parts = self.parts * random.randint(0, 3) if self.kind == "list" else self.parts
        return self.build([part.value(random) for part in parts])

    def is_within(self, other: "Shape") -> bool:
        return self == other or (self, other) == (SMALL, INTEGER) or (
            other.kind == "union" and any(self.is_within(part) for part in other.parts))


INTEGER, SMALL, FLOAT, BOOLEAN, ATOM, UNDEFINED, BINARY = map(Shape, LITERALS)
SCALARS = [INTEGER, INTEGER, INTEGER, SMALL, FLOAT, BOOLEAN, ATOM, BINARY]
TYPE_TESTS = {INTEGER.kind: "is_integer", SMALL.kind: "is_integer", FLOAT.kind: "is_float", BOOLEAN.kind: "is_boolean",
              ATOM.kind: "is_atom", UNDEFINED.kind: "is_atom", BINARY.kind: "is_binary",
              "tuple": "is_tuple", "list": "is_list", "map": "is_map"}


def list_of(element: Shape) -> Shape:
    return Shape("list", (element,))


def random_shape(random: Random, depth: int = 2) -> Shape:
    kind = random.choice(["tuple", "list", "list", "map", "union"]) if depth > 0 and random.random() < 0.5 else None
    if kind is None:
        return random.choice(SCALARS)
    if kind == "union":
        first = random.choice(SCALARS)
        second = random.choice([UNDEFINED, random_shape(random, depth - 1)])
        return first if second.kind in ("union", first.kind) else Shape(kind, (first, second))
    return Shape(kind, tuple(random_shape(random, depth - 1) for _ in range(1 if kind == "list" else 2)))
