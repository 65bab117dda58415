"""Reads the types that `beamty types` prints, as tests of values. It shares nothing with the checker's algebra.

A type is read as its upper bound: `dynamic()` and type variables hold everything, or nothing under a `not`.
A function type is tested by its arity alone.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass

from harness import Value

# The second argument says whether the upper bound is wanted, or the lower one.
Test = Callable[[Value, bool], bool]

TOKEN = re.compile(r"""\s*(<<.*?>>|:"[^"]*"|\.\.\.|\.\.|->|=>|%\{|-?\d+|:?[a-z_]\w*[(:]?|\S)""")
NIL = ["nil"]
WILDCARD = ["wildcard"]


def kind_of(value: Value) -> str:
    return str(value[0]) if isinstance(value, list) else type(value).__name__


def kind(*names: str) -> Test:
    return lambda value, _: kind_of(value) in names


def single(wanted: Value) -> Test:
    return lambda value, _: kind_of(value) == kind_of(wanted) and value == wanted


def integers(low: float, high: float) -> Test:
    return lambda value, _: isinstance(value, int) and low <= value <= high


def bits(base: int, unit: int) -> Test:
    def has_size(size: int) -> bool:
        return size >= base and (size - base) % unit == 0 if unit else size == base
    return lambda value, _: kind_of(value) == "bits" and has_size(value[1])


def either(*tests: Test) -> Test:
    return lambda value, upper: any(test(value, upper) for test in tests)


def both(*tests: Test) -> Test:
    return lambda value, upper: all(test(value, upper) for test in tests)


def cells(element: Test, end: Test = single(NIL)) -> Test:
    """Non-empty lists."""
    def test(value: Value, upper: bool) -> bool:
        if kind_of(value) != "cons":
            return False
        while kind_of(value) == "cons" and element(value[1], upper):
            value = value[2]
        return kind_of(value) != "cons" and end(value, upper)
    return test


def proper(element: Test) -> Test:
    return either(single(NIL), cells(element))


def product(elements: list[Test]) -> Test:
    def test(value: Value, upper: bool) -> bool:
        if kind_of(value) != "tuple" or len(value) != len(elements) + 1:
            return False
        return all(element(part, upper) for element, part in zip(elements, value[1:]))
    return test


def anything(_value: Value, _upper: bool) -> bool:
    return True


def unknown(_value: Value, upper: bool) -> bool:
    return upper


def iolist(value: Value, upper: bool) -> bool:
    element = either(integers(0, 255), bits(0, 8), iolist)
    return either(single(NIL), cells(element, either(single(NIL), bits(0, 8))))(value, upper)


INFINITY = float("inf")
NAMED: dict[str, Callable[..., Test]] = {
    "term": lambda: anything, "dynamic": lambda: unknown, "none": either,
    "atom": lambda: kind("str"), "boolean": lambda: either(single("true"), single("false")),
    "integer": lambda: kind("int"), "float": lambda: kind("float"), "number": lambda: kind("int", "float"),
    "pos_integer": lambda: integers(1, INFINITY), "non_neg_integer": lambda: integers(0, INFINITY),
    "neg_integer": lambda: integers(-INFINITY, -1), "byte": lambda: integers(0, 255),
    "char": lambda: integers(0, 0x10FFFF),
    "binary": lambda: bits(0, 8), "nonempty_binary": lambda: bits(8, 8),
    "bitstring": lambda: bits(0, 1), "nonempty_bitstring": lambda: bits(1, 1),
    "tuple": lambda: kind("tuple"), "map": lambda: kind("map"), "fun": lambda: kind("fun"),
    "function": lambda: kind("fun"), "pid": either, "port": either, "reference": either, "record": either,
    "list": lambda element=anything: proper(element), "nonempty_list": lambda element=anything: cells(element),
    "string": lambda: proper(NAMED["char"]()), "charlist": lambda: NAMED["string"](),
    "keyword": lambda element=anything: proper(product([kind("str"), element])),
    "iolist": lambda: iolist, "iodata": lambda: either(iolist, bits(0, 8)),
    "nonempty_improper_list": cells,
    "nonempty_maybe_improper_list": lambda element=anything, end=anything: cells(element, either(end, single(NIL))),
    "maybe_improper_list": lambda *parts: either(single(NIL), NAMED["nonempty_maybe_improper_list"](*parts)),
}


@dataclass(frozen=True)
class Field:
    key: Test
    value: Test
    is_required: bool


def fields(entries: list[Field]) -> Test:
    """The first field whose key type holds a key governs it; named keys are printed first."""
    def test(value: Value, upper: bool) -> bool:
        if kind_of(value) != "map":
            return False
        pairs = [pair[1:] for pair in value[1:]]
        for key, part in pairs:
            governing = next((entry for entry in entries if entry.key(key, upper)), None)
            if governing is None or not governing.value(part, upper):
                return False
        return all(any(entry.key(key, upper) for key, _ in pairs) for entry in entries if entry.is_required)
    return test


@dataclass(frozen=True)
class Arrow:
    parameters: list[Test]
    result: Test

    def takes(self, arguments: list[Value]) -> bool:
        return all(test(argument, True) for test, argument in zip(self.parameters, arguments, strict=True))

    def gives(self, result: Value) -> bool:
        return self.result(result, True)


class Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens: list[str] = TOKEN.findall(text)[::-1]

    def peek(self) -> str:
        return self.tokens[-1] if self.tokens else ""

    def accept(self, token: str) -> bool:
        return self.peek() == token and bool(self.tokens.pop())

    def expect(self, token: str) -> None:
        if not self.accept(token):
            raise ValueError(f"expected `{token}` before `{' '.join(self.tokens[:-6:-1])}` in {self.text}")

    def arrows(self) -> list[Arrow]:
        """Each arrow of an intersection is in parentheses, and nothing else has an arrow outside them."""
        depth = 0
        for token in reversed(self.tokens):
            depth += token.endswith("(") - (token == ")")
            if token == "->" and depth == 0:
                return [self.arrow()]
        arrows: list[Arrow] = []
        while not arrows or self.accept("and"):
            self.expect("(")
            arrows.append(self.arrow())
            self.expect(")")
        return arrows

    def arrow(self) -> Arrow:
        self.expect("(")
        parameters = self.series(")")
        self.expect(")")
        self.expect("->")
        return Arrow(parameters, self.union())

    def series(self, *ends: str) -> list[Test]:
        """Stops before one of `ends`."""
        items = []
        while self.peek() not in ends:
            items.append(self.union())
            if not self.accept(","):
                break
        return items

    def union(self) -> Test:
        members = [self.intersection()]
        while self.accept("or"):
            members.append(self.intersection())
        # The wildcard stands for whatever value suits.
        test = either(*members)
        return lambda value, upper: upper if value is WILDCARD else test(value, upper)

    def intersection(self) -> Test:
        members = [self.primary()]
        while self.accept("and"):
            members.append(self.primary())
        return both(*members)

    def primary(self) -> Test:
        token = self.tokens.pop()
        brackets = {"(": self.parenthesised, "{": self.tuple_type, "[": self.list_type, "%{": self.map_type}
        if token in brackets:
            return brackets[token]()
        if token == "not":
            negated = self.primary()
            return lambda value, upper: not negated(value, not upper)
        if token.startswith("<<"):
            base, unit = re.search(r"_::(\d+)", token), re.search(r"\*(\d+)", token)
            return bits(int(base[1]) if base else 0, int(unit[1]) if unit else 0)
        if token.endswith("("):
            arguments = self.series(")")
            self.expect(")")
            return NAMED[token[:-1]](*arguments)
        if token[-1].isdigit() and token.lstrip("-").isdigit():
            return integers(int(token), int(self.tokens.pop() if self.accept("..") else token))
        if token.startswith(":") or token in ("true", "false", "nil"):
            return single(token.strip(':"'))
        if not re.fullmatch(r"[a-z]\d*", token):
            raise ValueError(f"unexpected `{token}` in {self.text}")
        return unknown

    def parenthesised(self) -> Test:
        takes_any_arity = self.accept("...")
        items = self.series(")", "->")
        if not self.accept("->"):
            self.expect(")")
            return items[0]
        self.union()
        self.expect(")")
        is_top = takes_any_arity or not any(item(probe, True) for item in items for probe in (0, "a", NIL))
        arity = kind("fun") if takes_any_arity else single(["fun", len(items)])
        return arity if is_top else both(arity, unknown)

    def tuple_type(self) -> Test:
        elements = self.series("}")
        self.expect("}")
        return product(elements)

    def list_type(self) -> Test:
        test = single(NIL) if self.peek() == "]" else proper(self.union())
        self.expect("]")
        return test

    def map_type(self) -> Test:
        entries = []
        while not self.accept("}"):
            entries.append(self.field())
            self.accept(",")
        return fields(entries)

    def field(self) -> Field:
        if self.accept("..."):
            return Field(anything, anything, False)
        if self.peek().endswith(":"):
            return Field(single(self.tokens.pop()[:-1]), self.union(), True)
        is_optional = self.accept("optional(")
        is_tagged = is_optional or self.accept("required(")
        key = self.union()
        if is_tagged:
            self.expect(")")
        self.expect("=>")
        return Field(key, self.union(), not is_optional)


def read_arrows(text: str) -> list[Arrow]:
    """The arrows of a function's printed type."""
    parser = Parser(text)
    arrows = parser.arrows()
    if parser.tokens:
        parser.expect("when")
    return arrows


def admits(arrows: list[Arrow], arguments: list[Value], result: Value) -> bool:
    """Whether some arrow takes the arguments, and all that do give the result."""
    taking = [arrow for arrow in arrows if arrow.takes(arguments)]
    return bool(taking) and all(arrow.gives(result) for arrow in taking)
