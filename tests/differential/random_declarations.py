"""Specs and record declarations for random programs: some true, some too narrow, and some plain wrong."""

from dataclasses import dataclass
from random import Random

from random_programs import Function
from shapes import ATOM, BINARY, BOOLEAN, INTEGER, KEYS, SMALL, Shape, random_shape

NARROWER = {INTEGER.kind: ["0..3", "pos_integer()", "neg_integer()"], SMALL.kind: ["0", "1..3", "0..1"],
            BOOLEAN.kind: ["true", "false"], ATOM.kind: ["a", "b"], BINARY.kind: ["<<>>", "<<_:8, _:_*8>>"]}


@dataclass(frozen=True)
class Declaration:
    text: str  # one line
    is_true: bool  # of a program without slips


def narrowed(random: Random, shape: Shape) -> str:
    """A type that leaves out some of the shape's values, where a typespec can."""
    match shape.kind:
        case "union":
            return random.choice(shape.parts).spec()
        case "list":
            return random.choice(["[]", f"[{shape.parts[0].spec()}, ...]", f"[{narrowed(random, shape.parts[0])}]"])
        case "tuple" | "map" | "record":
            parts = [part.spec() for part in shape.parts]
            index = random.randrange(len(parts))
            parts[index] = narrowed(random, shape.parts[index])
            if shape.kind == "record":
                return f"#{shape.name}{{{KEYS[index]} :: {parts[index]}}}"
            return shape.build(parts, ":=")
    return random.choice(NARROWER.get(shape.kind, [shape.spec()]))


def declared_types(random: Random, shapes: tuple[Shape, ...]) -> tuple[list[str], bool]:
    """A type for each shape, and whether all of them are true."""
    true = [shape.spec() for shape in shapes]
    types = list(true)
    for index in random.sample(range(len(shapes)), random.choice([0, 1, 1, 2])):
        types[index] = narrowed(random, shapes[index]) if random.random() < 0.6 else random_shape(random).spec()
    return types, types == true


def declare_spec(random: Random, function: Function) -> Declaration:
    (*parameters, result), is_true = declared_types(random, (*function.parameters, function.result))
    # What a record's name stands for is up to its own declaration.
    is_true = is_true and all(shape.kind != "record" for shape in (*function.parameters, function.result))
    return Declaration(f"-spec {function.name}({', '.join(parameters)}) -> {result}.", is_true)


def declare_record(random: Random, record: Shape) -> Declaration:
    types, is_true = declared_types(random, record.parts)
    fields = ", ".join(f"{key} :: {each}" for key, each in zip(KEYS, types))
    return Declaration(f"-record({record.name}, {{{fields}}}).", is_true)
