"""Random values, patterns and guards, as Erlang text."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random

RECORD = "-record(r, {a, b})."
ATOMS = ["a", "b", "r", "true", "false"]
INTEGERS = ["-2", "-1", "0", "1", "2", "3", "8", "255", "256", "100000000000000000000"]
FLOATS = ["-1.0", "0.5", "1.0", "2.0"]
BITS = ["<<>>", "<<1>>", "<<1, 2>>", "<<2, 0, 1>>", "<<1:3>>", "<<1, 1:1>>"]
FUNS = ["fun erlang:self/0", "fun erlang:abs/1", "fun erlang:max/2"]
KEYS = ["a", "b", "1", "1.0", "{a}", "<<1>>"]
SCALARS = [ATOMS, INTEGERS, INTEGERS[1:5], FLOATS, BITS, ["[]", "{}"]]
TYPE_TESTS = [f"is_{name}" for name in
              "atom boolean integer float number binary bitstring list tuple map function pid".split()]
COMPARISONS = ["=:=", "=/=", "==", "/=", "<", "=<", ">", ">="]
SIZES = ["tuple_size", "map_size", "length", "byte_size", "bit_size", "size"]
SEGMENTS = {"?": ["<<1>>", "<<255>>"], "?:3": ["<<1:3>>"], "?/signed": ["<<-1>>"], "?/utf8": ["<<256/utf8>>", "<<1>>"],
            "?:16/little": ["<<1, 0>>"], "?:32/float": ["<<1.0:32/float>>", "<<-1:32>>"], "?:1/binary": ["<<1>>"]}
LAST_SEGMENTS = {"?/binary": BITS[:4], "?/bits": BITS}


def random_value(random: Random, depth: int = 2) -> str:
    def parts(least: int) -> list[str]:
        return [random_value(random, depth - 1) for _ in range(random.randint(least, 3))]

    match random.randrange(12 if depth > 0 else 7):
        case 6:
            return random.choice(FUNS + ["#{}"])
        case 7:
            return f"{{{', '.join(parts(1))}}}"
        case 8:
            return f"{{r, {random_value(random, depth - 1)}, {random_value(random, 0)}}}"
        case 9:
            return f"[{', '.join(parts(1))}]"
        case 10:
            return f"[{', '.join(parts(1))} | {random_value(random, 0)}]"
        case 11:
            return f"#{{{', '.join(f'{random.choice(KEYS)} => {part}' for part in parts(1))}}}"
        case scalar:
            return random.choice(SCALARS[scalar])


@dataclass(frozen=True)
class Pattern:
    text: str
    sample: Callable[[dict[str, str]], str]  # a value that likely matches, given those of the variables


class ClauseMaker:
    """Makes the pattern and guard of one clause."""

    def __init__(self, random: Random) -> None:
        self.random = random
        self.variables: list[str] = []
        self.hints: dict[str, list[str]] = {}  # for each variable, values that the guard may well accept

    def variable(self) -> str:
        if self.variables and self.random.random() < 0.15:
            return self.random.choice(self.variables)
        self.variables.append(f"X{len(self.variables)}")
        return self.variables[-1]

    def pattern(self, depth: int) -> Pattern:
        def compound(shape: str, count: int, value_shape: str | None = None) -> Pattern:
            parts = [self.pattern(depth - 1) for _ in range(count)]
            return Pattern(shape % tuple(part.text for part in parts),
                           lambda bound: (value_shape or shape) % tuple(part.sample(bound) for part in parts))

        random = self.random
        match random.randrange(14 if depth > 0 else 5):
            case 0:
                literal = random.choice(random.choice(SCALARS))
                return Pattern(literal, lambda _: literal)
            case 5 | 6:
                count = random.randint(1, 3)
                return compound("{" + ", ".join(["%s"] * count) + "}", count)
            case 7:
                return compound("[%s | %s]", 2)
            case 8:
                return compound("[%s, %s]", 2) if random.random() < 0.7 else compound("[1, 2] ++ %s", 1, "[1, 2 | %s]")
            case 9:
                first, second = random.sample(KEYS, 2)
                return compound(f"#{{{first} := %s}}", 1, f"#{{{second} => 1, {first} => %s}}")
            case 10:
                return compound("#r{a = %s}", 1, "{r, %s, b}")
            case 11:
                return self.binary_pattern()
            case 12:
                inner = self.pattern(depth - 1)
                return Pattern(f"({inner.text} = {self.variable()})", inner.sample)
            case _:
                name = self.variable()
                return Pattern(name, lambda bound: bound[name])

    def binary_pattern(self) -> Pattern:
        random = self.random
        segments = random.choices(list(SEGMENTS.items()), k=random.randint(0, 2))
        segments += random.choices(list(LAST_SEGMENTS.items()), k=random.randint(0, 1))
        texts = [text.replace("?", self.variable() if random.random() < 0.6 else
                              random.choice(["_"] if "/bi" in text else ["1", "_"])) for text, _ in segments]
        return Pattern(f"<<{', '.join(texts)}>>",
                       lambda _: f"<<{', '.join(f'({random.choice(values)})/bits' for _, values in segments)}>>")

    def selector(self, wanted: list[str], depth: int = 2) -> str:
        """A variable or a part of one, which is hinted to be one of `wanted`."""
        random = self.random
        if depth == 0 or random.random() < 0.65:
            name = random.choice(self.variables)
            self.hints.setdefault(name, []).extend(wanted)
            return name
        text, holder = random.choice([
            ("element(1, %s)", "{%s}"), ("element(2, %s)", "{a, %s}"), ("hd(%s)", "[%s]"), ("tl(%s)", "[a | %s]"),
            ("map_get(a, %s)", "#{a => %s}"), ("map_get(1, %s)", "#{1 => %s, b => 2}"), ("(%s)#r.b", "{r, a, %s}"),
            (f"element({random.choice(self.variables)}, %s)", "{%s, 1}"),
            (f"map_get({random.choice(self.variables)}, %s)", "#{1 => %s, a => 1}")])
        return text % self.selector([holder % value for value in wanted], depth - 1)

    def some_values(self) -> list[str]:
        return [random_value(self.random, 1) for _ in range(3)]

    def operand(self, depth: int = 1) -> str:
        random = self.random
        match random.randrange(10 if depth > 0 else 6):
            case 0 | 1:
                return f"{random.choice(SIZES)}({self.selector(['{a, b}', '[1, 2]', '#{a => 1}', '<<1, 2>>'])})"
            case 6 | 7:
                operator = random.choice(["+", "-", "*", "/", "div", "rem", "band", "bor", "bxor"])
                return f"({self.operand(0)} {operator} {random.choice([self.operand(0), *INTEGERS[:5], '1.0'])})"
            case 8:
                return f"{random.choice(['abs', '-', 'bnot', 'trunc', 'round', 'float'])}({self.operand(0)})"
            case 9:
                return random.choice(["{%s, a}", "[%s]", "#{a => %s}"]) % self.operand(0)
            case _:
                return self.selector(random.sample(INTEGERS + FLOATS, 3))

    def comparison(self) -> str:
        random = self.random
        constant = random.choice(INTEGERS[1:6]) if random.random() < 0.5 else random_value(random, 1)
        if "fun" in constant:
            constant = "a"
        sides = random.choice([[self.operand(), constant], [self.selector([constant]), constant],
                               [self.operand(), self.operand(0)]])
        random.shuffle(sides)
        return f"({sides[0]} {random.choice(COMPARISONS)} {sides[1]})"

    def test(self, depth: int) -> str:
        random = self.random
        match random.randrange(14 if depth > 0 else 8):
            case 0 | 1 | 2:
                return f"{random.choice(TYPE_TESTS)}({self.selector(self.some_values())})"
            case 3:
                text, wanted = random.choice([
                    ("is_function(%s, 1)", FUNS), ("is_record(%s, r)", ["{r, 1, 2}", "{r, 1}"]),
                    (f"is_function(%s, {random.choice(self.variables)})", FUNS), ("%s", ["true", "false"]),
                    (f"is_map_key({random.choice(KEYS + self.variables)}, %s)", ["#{a => 1}", "#{1 => a}"])])
                return text % self.selector(wanted)
            case 8:
                return f"(not {self.test(depth - 1)})"
            case 9 | 10 | 11 | 12:
                connective = random.choice(["and", "or", "xor", "andalso", "andalso", "orelse", "orelse"])
                return f"({self.test(depth - 1)} {connective} {self.test(depth - 1)})"
            case 13:
                return f"({self.test(depth - 1)} {random.choice(COMPARISONS[:4])} {random.choice(ATOMS[2:])})"
            case _:
                return self.comparison()

    def guard(self) -> str:
        """With its `when`; possibly nothing."""
        if not self.variables or self.random.random() < 0.1:
            return ""
        return " when " + "; ".join(
            ", ".join(self.test(self.random.randint(0, 2)) for _ in range(self.random.choice([1, 1, 2])))
            for _ in range(self.random.choice([1, 1, 2])))

    def sample(self, pattern: Pattern) -> str:
        """Mostly a value near to what the clause accepts."""
        random = self.random
        if random.random() < 0.15:
            return random_value(random)
        return pattern.sample({name: random.choice(self.hints[name]) if name in self.hints and random.random() < 0.7
                               else random_value(random) for name in self.variables})
