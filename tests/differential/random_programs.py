"""Random small Erlang programs that always end. They are well typed, but for slips made on purpose.

Each clause starts a line and is followed by a line break, so that a line names one branch.
"""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random
from typing import Any

from shapes import (ATOM, BINARY, BOOLEAN, FLOAT, INTEGER, KEYS, LITERALS, SMALL, TYPE_TESTS, UNDEFINED, Shape, list_of,
                    random_shape)

# The variables at hand. One that is listed twice is used more often.
Scope = tuple[tuple[str, Shape], ...]
COMPARISONS = ["<", "=<", ">", ">=", "=:=", "=/=", "==", "/="]


@dataclass(frozen=True)
class Function:
    name: str
    parameters: tuple[Shape, ...]
    result: Shape
    source: str

    def spec(self) -> str:
        return f"-spec {self.name}({', '.join(shape.spec() for shape in self.parameters)}) -> {self.result.spec()}."


@dataclass(frozen=True)
class Head:
    pattern: str
    guard: str = ""
    bound: Scope = ()

    def when(self) -> str:
        return f" when {self.guard}" if self.guard else ""


class ProgramMaker:
    def __init__(self, random: Random, name: str, slip_rate: float, record: Shape | None = None) -> None:
        self.random = random
        self.name = name
        self.slip_rate = slip_rate
        self.record = record
        self.functions: list[Function] = []
        self.variables = 0
        self.is_well_typed = True  # on every path, also those that no run can take

    def program(self) -> list[Function]:
        """Each function may call those before it. The last is the entry point."""
        for index in range(self.random.randint(0, 2)):
            make = self.random.choice([self.plain_function, self.list_recursion, self.countdown])
            self.functions.append(make(f"{self.name}_{index}", self.any_shape()))
        return [*self.functions, self.plain_function(self.name, self.any_shape())]

    def slips(self) -> bool:
        slips = self.random.random() < self.slip_rate
        self.is_well_typed &= not slips
        return slips

    def type_test(self, wanted: Shape, other: Shape) -> str:
        """The test for one part of a union. It is a slip if the other passes too, as `true` passes is_atom."""
        test = TYPE_TESTS[wanted.kind]
        self.is_well_typed &= test != TYPE_TESTS.get(other.kind) and (test, other) != ("is_atom", BOOLEAN)
        return test

    def any_shape(self) -> Shape:
        return self.record if self.record and self.random.random() < 0.3 else random_shape(self.random)

    def fresh(self) -> str:
        self.variables += 1
        return f"V{self.variables}"

    def plain_function(self, name: str, result: Shape) -> Function:
        first, second, variable = self.any_shape(), self.any_shape(), self.fresh()
        heads = self.heads(first) if self.random.random() < 0.4 else [self.binding(first)]
        clauses = [f"{name}({head.pattern}, {variable}){head.when()} -> "
                   f"{self.expression(result, (*head.bound, (variable, second)), 3 if len(heads) == 1 else 2)}"
                   for head in heads]
        return Function(name, (first, second), result, ";\n".join(clauses) + ".")

    def recursion(self, name: str, result: Shape, driver: Shape, step: Head, smaller: str, stop: str) -> Function:
        carried: Scope = (("Acc", result),)
        scope = (*carried, *step.bound)
        call = f"{name}({smaller}, {self.expression(result, scope, 1)})"
        body = call if self.random.random() < 0.4 else \
            f"Rest = {call}, {self.expression(result, (*scope, ('Rest', result), ('Rest', result)), 2)}"
        source = (f"{name}({step.pattern}, Acc){step.when()} -> {body};\n"
                  f"{name}({stop}, Acc) -> {self.expression(result, carried, 1)}.")
        return Function(name, (driver, result), result, source)

    def list_recursion(self, name: str, result: Shape) -> Function:
        element = random_shape(self.random, 1)
        step = Head("[Head | Tail]", bound=(("Head", element), ("Tail", list_of(element))))
        return self.recursion(name, result, list_of(element), step, "Tail", "[]")

    def countdown(self, name: str, result: Shape) -> Function:
        step = Head("N", "N > 0, N < 4", (("N", INTEGER),))
        return self.recursion(name, result, INTEGER, step, "N - 1", "_")

    # Patterns

    def binding(self, shape: Shape, guard: str = "") -> Head:
        name = self.fresh()
        return Head(name, guard.replace("?", name), ((name, shape),))

    def destructuring(self, shape: Shape) -> Head:
        """A pattern that takes every value of the shape."""
        if shape.kind not in ("tuple", "map", "record") or self.random.random() < 0.3:
            return self.binding(shape)
        parts = [self.destructuring(part) for part in shape.parts]
        return Head(shape.build([part.pattern for part in parts], ":="), "", sum((part.bound for part in parts), ()))

    def heads(self, shape: Shape) -> list[Head]:
        """Clauses that together take every value of the shape."""
        heads = self.covering(shape)
        if len(heads) > 1 and self.slips():
            del heads[self.random.randrange(len(heads))]
        if self.slips():
            heads.insert(self.random.randint(0, len(heads)), self.covering(self.any_shape())[0])
        return heads

    def covering(self, shape: Shape) -> list[Head]:
        random = self.random
        match shape.kind:
            case "union":
                first, second = random.sample(shape.parts, 2)
                return [self.binding(first, f"{self.type_test(first, second)}(?)"), self.destructuring(second)]
            case "list":
                head, tail = self.destructuring(shape.parts[0]), self.binding(shape)
                return random.sample([Head("[]"), Head(f"[{head.pattern} | {tail.pattern}]", "",
                                                       head.bound + tail.bound)], 2)
            case "tuple" | "map" | "record":
                other = self.binding(shape.parts[1])
                return [Head(shape.build([head.pattern, other.pattern], ":="), head.guard, head.bound + other.bound)
                        for head in self.covering(shape.parts[0])]
            case BINARY.kind:
                byte, rest = self.binding(INTEGER), self.binding(BINARY)
                return [Head("<<>>"), Head(f"<<{byte.pattern}, {rest.pattern}/binary>>", "", byte.bound + rest.bound)]
            case INTEGER.kind if random.random() < 0.4:
                return [self.binding(SMALL, f"? >= 0, ? {'=<' if self.slips() else '<'} 4"), self.binding(shape)]
            case INTEGER.kind | FLOAT.kind:
                limit = random.choice(LITERALS[shape.kind])
                return [self.binding(shape, f"? {random.choice(COMPARISONS)} {limit}"), self.binding(shape)]
        literals = LITERALS[shape.kind]
        return [Head(literal) for literal in random.sample(literals, len(literals))]

    # Expressions

    def expression(self, shape: Shape, scope: Scope, depth: int) -> str:
        random = self.random
        if self.slips():
            return self.slip(shape, scope, depth)
        at_hand = [text for text, known in scope if known.is_within(shape)]
        at_hand += [f"{text}#{known.name}.{key}" for text, known in scope if known.kind == "record"
                    for key, part in zip(KEYS, known.parts) if part.is_within(shape)]
        if at_hand and random.random() < (0.9 if depth <= 0 else 0.25):
            return random.choice(at_hand)
        if depth <= 0 or shape.kind == "fun" or random.random() < 0.45:
            return self.construction(shape, scope, depth)
        forms: list[Callable[[Shape, Scope, int], str]] = [
            self.case, self.case, self.conditional, self.block, self.block, self.attempt, self.application,
            self.local_call, self.local_call, self.selection, self.fold, self.saved_test, self.comparing_match,
            self.exporting_case]
        return random.choice(forms)(shape, scope, depth - 1)

    def slip(self, shape: Shape, scope: Scope, depth: int) -> str:
        """An expression of another shape, always or on one branch."""
        other = random_shape(self.random, 1)
        if self.random.random() < 0.5:
            return self.expression(other, scope, depth)
        test = f"erlang:phash2({self.random.choice(scope)[0] if scope else 0}, 2)"
        return self.fill(f"case {test} of\n0 -> %s;\n_ -> %s\nend", scope, depth - 1, shape, other)

    def fill(self, template: str, scope: Scope, depth: int, *shapes: Shape) -> str:
        return template % tuple(self.expression(shape, scope, depth) for shape in shapes)

    def some_shape(self, scope: Scope) -> Shape:
        """Mostly one that is at hand, so that the arguments matter."""
        known = [shape for _, shape in scope if shape.kind != "fun"]
        known += [part for shape in known if shape.kind == "record" for part in shape.parts]
        return self.random.choice(known) if known and self.random.random() < 0.75 else self.any_shape()

    def clauses(self, subject: Shape, shape: Shape, scope: Scope, depth: int, form: str = "%s") -> str:
        return "\n" + ";\n".join(
            f"{form % head.pattern}{head.when()} -> {self.expression(shape, scope + head.bound, depth)}"
            for head in self.heads(subject)) + "\nend"

    def case(self, shape: Shape, scope: Scope, depth: int) -> str:
        subject = self.some_shape(scope)
        return f"case {self.expression(subject, scope, depth - 1)} of{self.clauses(subject, shape, scope, depth)}"

    def conditional(self, shape: Shape, scope: Scope, depth: int) -> str:
        if not scope:
            return self.case(shape, scope, depth)
        name, known = self.random.choice(scope)
        first = second = scope
        guard = f"{name} {self.random.choice(COMPARISONS)} {self.random.choice([self.random.choice(scope)[0], '1'])}"
        if known.kind == "union":
            guard = f"{self.type_test(*known.parts)}({name})"
            first, second = ((*scope, (name, part)) for part in known.parts)
        return f"if\n{guard} -> {self.expression(shape, first, depth)};\n" \
               f"true -> {self.expression(shape, second, depth)}\nend"

    def saved_test(self, shape: Shape, scope: Scope, depth: int) -> str:
        subject = Shape("union", (INTEGER, self.random.choice([UNDEFINED, BINARY])))
        name, test = self.fresh(), self.fresh()
        check = self.random.choice([f"is_integer({name})", f"not (not is_number({name}))", f"{name} < a"])
        # A branch that only the order of terms rules out is still a path.
        self.is_well_typed &= "<" not in check
        yes, no = (self.expression(shape, (*scope, (name, part), (name, part)), depth) for part in subject.parts)
        return (f"begin {name} = {self.expression(subject, scope, depth)}, {test} = {check}, "
                f"case {test} of\ntrue -> {yes};\nfalse -> {no}\nend end")

    def comparing_match(self, shape: Shape, scope: Scope, depth: int) -> str:
        """A pattern that is a variable with a value already."""
        if not scope:
            return self.case(shape, scope, depth)
        name, known = self.random.choice(scope)
        return self.fill(f"case %s of\n{name} -> %s;\n_ -> %s\nend", scope, depth, known, shape, shape)

    def exporting_case(self, shape: Shape, scope: Scope, depth: int) -> str:
        """Each branch binds the same two variables, whose values then go together."""
        first, second = self.binding(self.some_shape(scope)), self.binding(shape)
        branch = f"{first.pattern} = %s, {second.pattern} = %s"
        case = self.fill(f"case %s of\ntrue -> {branch};\nfalse -> {branch}\nend", scope, depth - 1,
                         BOOLEAN, *(first.bound[0][1], shape) * 2)
        return f"begin {case}, {self.expression(shape, scope + first.bound + second.bound * 2, depth)} end"

    def block(self, shape: Shape, scope: Scope, depth: int) -> str:
        subject = self.some_shape(scope) if self.random.random() < 0.5 else shape
        head = self.covering(subject)[0] if self.slips() else self.destructuring(subject)
        return f"begin {head.pattern} = {self.expression(subject, scope, depth)}, " \
               f"{self.expression(shape, scope + head.bound, depth)} end"

    def attempt(self, shape: Shape, scope: Scope, depth: int) -> str:
        template = self.random.choice([
            "try\n%s\ncatch\nerror:_ -> %s\nend",
            f"try\ncase {self.expression(BOOLEAN, scope, 1)} of\ntrue -> throw(early);\nfalse -> %s\nend\n"
            "catch\nthrow:early -> %s\nend"])
        return self.fill(template, scope, depth, shape, shape)

    def application(self, shape: Shape, scope: Scope, depth: int) -> str:
        parameter, name = self.some_shape(scope), self.fresh()
        function = Shape("fun", (parameter, shape))
        return self.fill(f"begin {name} = %s, {name}(%s) end", scope, depth, function, parameter)

    def local_call(self, shape: Shape, scope: Scope, depth: int) -> str:
        if not self.functions:
            return self.case(shape, scope, depth)
        callee = self.random.choice(self.functions)
        call = self.fill(f"{callee.name}(%s, %s)", scope, depth - 1, *callee.parameters)
        if callee.result.is_within(shape):
            return call
        return f"case {call} of{self.clauses(callee.result, shape, scope, depth)}"

    def selection(self, shape: Shape, scope: Scope, depth: int) -> str:
        other = random_shape(self.random, 0)
        selections: list[tuple[Any, ...]] = [
            ("element(2, %s)", Shape("tuple", (other, shape))), ("maps:get(a, %s)", Shape("map", (shape, other))),
            ("element(1 + %s rem 1, %s)", SMALL, Shape("tuple", (shape, other))),
            ("hd(%s ++ [%s])", list_of(shape), shape), ("maps:get(c, %s, %s)", Shape("map", (other, other)), shape),
            ("maps:get(%s, %s)", ATOM, Shape("map", (shape, shape))), ("lists:last([%s | %s])", shape, list_of(shape)),
            ("maps:get(%s, #{%s => %s}, %s)", other, other, shape, shape)]
        template, *shapes = self.random.choice(selections)
        return self.fill(template, scope, depth, *shapes)

    def fold(self, shape: Shape, scope: Scope, depth: int) -> str:
        element, carried = self.binding(self.some_shape(scope)), self.binding(shape)
        step = self.expression(shape, scope + element.bound + carried.bound * 2, depth)
        rest = self.fill("%s, %s", scope, depth - 1, shape, list_of(element.bound[0][1]))
        return f"lists:foldl(fun\n({element.pattern}, {carried.pattern}) -> {step}\nend, {rest})"

    def construction(self, shape: Shape, scope: Scope, depth: int) -> str:
        random = self.random
        match shape.kind:
            case "union":
                return self.expression(random.choice(shape.parts), scope, depth)
            case "fun" if random.random() < 0.3:
                return "fun" + self.clauses(shape.parts[0], shape.parts[1], scope, depth - 1, "(%s)")
            case "fun":
                head = self.destructuring(shape.parts[0])
                return f"fun\n({head.pattern}) -> {self.expression(shape.parts[1], scope + head.bound, depth)}\nend"
            case "tuple" | "map" | "record" if depth <= 0 or random.random() < 0.6:
                return shape.build([self.expression(part, scope, depth - 1) for part in shape.parts])
            case "list" if depth > 0 and random.random() < 0.3:
                return self.comprehension(shape.parts[0], scope, depth - 1)
        operations = self.operations(shape, self.some_shape(scope)) if depth > 0 else []
        if not operations:
            return shape.value(random) if shape.kind != INTEGER.kind else f"({shape.value(random)})"
        template, *shapes = random.choice(operations)
        return self.fill(template, scope, depth - 1, *shapes)

    def comprehension(self, element: Shape, scope: Scope, depth: int) -> str:
        source = self.some_shape(scope)
        head = self.random.choice(self.covering(source))
        inner = scope + head.bound
        filters = [head.guard] if head.guard else []
        filters += [self.expression(BOOLEAN, inner, depth) for _ in range(self.random.randint(0, 1))]
        generator = f"{head.pattern} <- {self.expression(list_of(source), scope, depth)}"
        return f"[{self.expression(element, inner, depth)} || {', '.join([generator, *filters])}]"

    def operations(self, shape: Shape, other: Shape) -> list[tuple[Any, ...]]:
        """Templates that give the shape, with the shapes of their operands. No divisor is zero."""
        random = self.random
        match shape.kind:
            case INTEGER.kind:
                return [(f"(%s {random.choice(['+', '-', 'band', 'bor', 'bxor'])} %s)", shape, shape)] * 4 + [
                    (f"(%s {random.choice(['*', 'div', 'rem'])} {random.choice(['-3', '2', '5'])})", shape),
                    (f"(%s {random.choice(['bsl', 'bsr'])} {random.choice(['-1', '2'])})", shape),
                    ("(%s * %s rem 100)", shape, shape), (f"({random.choice(['-', 'bnot', 'abs'])}(%s))", shape),
                    (f"{random.choice(['min', 'max'])}(%s, %s)", shape, shape), ("round(%s)", FLOAT),
                    ("length(%s)", list_of(other)), ("byte_size(%s)", BINARY)]
            case SMALL.kind:
                return [("(%s band 3)", INTEGER), ("(abs(%s) rem 4)", INTEGER), ("(3 - %s)", shape),
                        ("(%s div 2 + 2)", shape), ("(%s + 1)" if self.slips() else "(%s bsr 1)", shape)]
            case FLOAT.kind:
                return [("(%s + %s)", shape, random.choice([shape, INTEGER])), ("(%s / 2)", INTEGER),
                        ("(%s * 0.5)", INTEGER), ("float(%s)", INTEGER)]
            case BOOLEAN.kind:
                return [(f"(%s {random.choice(COMPARISONS)} %s)", other, other)] * 2 + [
                    (f"(%s {random.choice(['andalso', 'orelse', 'and', 'xor'])} %s)", shape, shape),
                    ("(not %s)", shape), (f"{random.choice(list(TYPE_TESTS.values()))}(%s)", other)]
            case BINARY.kind:
                return [("<<(%s):8, (%s)/binary>>", INTEGER, shape), ("integer_to_binary(%s)", INTEGER)]
            case "tuple":
                return [("setelement(1, %s, %s)", Shape("tuple", (other, shape.parts[1])), shape.parts[0])]
            case "record":
                return [(f"(%s)#{shape.name}{{{key} = %s}}", shape, part) for key, part in zip(KEYS, shape.parts)]
            case "map":
                old = Shape("map", (other, shape.parts[1]))
                return [(f"(%s)#{{{KEYS[0]} {random.choice([':=', '=>'])} %s}}", old, shape.parts[0]),
                        (f"maps:put({KEYS[0]}, %s, %s)", shape.parts[0], old),
                        ("maps:merge(%s, maps:remove(b, %s))", old, Shape("map", (shape.parts[0], other)))]
            case "list":
                element = shape.parts[0]
                return [("[%s | %s]", element, shape), ("[%s, %s]", element, element), ("(%s ++ %s)", shape, shape),
                        ("lists:reverse(%s)", shape), ("(%s -- %s)", shape, shape),
                        ("tl([%s | %s])", other, shape), ("maps:values(%s)", Shape("map", (element, element))),
                        ("tuple_to_list(%s)", Shape("tuple", (element, element))),
                        ("lists:map(%s, %s)", Shape("fun", (other, element)), list_of(other)),
                        ("lists:filter(%s, %s)", Shape("fun", (element, BOOLEAN)), shape)]
        return []
