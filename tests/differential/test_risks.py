#!/usr/bin/env python3
"""Random functions pass a value that may be `undefined` through tests, wrappers and helpers. All their inputs are
run on the VM, and a function with a risk must raise for one of them."""

import random
from itertools import product

from harness import Bench, Call, main, seeded_parser

HELPERS = """
look(Key) -> case binary:match(atom_to_binary(Key), <<"t">>) of nomatch -> undefined; _ -> {7} end.
same(X) -> X.
or_else(undefined, Other) -> Other; or_else(X, _) -> X.
is_there(X) -> X =/= undefined.
is_row(X) when is_tuple(X), tuple_size(X) =:= 1 -> true; is_row(_) -> false.
wrap(X) -> {ok, X}.
unwrap({ok, X}) -> X.
first({X}) -> {X}.
"""

# Each `@` is another expression, `$` a variable, `?` a flag and `!` a test.
EXPRESSIONS = [
    "$", "$", "$", "{1}", "same(@)", "or_else(@, @)", "unwrap(wrap(@))", "first($)", "{element(1, $)}",
    "case ! of true -> @; false -> @ end", "case ! of true -> @; false -> @ end",
    "case $ of undefined -> @; _ -> @ end", "case $ of {_} -> @; _ -> @ end",
    "case {$, ?} of {undefined, true} -> @; {undefined, false} -> @; _ -> @ end",
    "case {$, $} of {undefined, _} -> @; {_, undefined} -> @; _ -> @ end",
    "if $ =:= undefined; ? -> @; true -> @ end", "maps:get(key, #{key => @})", "(#box{item = @})#box.item",
    "try @ catch error:_ -> {2} end", "hd([@ || !] ++ [{3}])", "(fun() -> @ end)()",
]
TESTS = ["?", "?", "is_there($)", "is_row($)", "is_atom($)", "($ == undefined)", "(not !)", "(! andalso !)",
         "(! orelse !)", "lists:member($, [undefined, none])", "($ =:= $)"]
FLAGS = ["B", "C"]


def expand(chance: random.Random, text: str, variables: list[str], depth: int) -> str:
    def fill(letter: str) -> str:
        if letter in "$?":
            return chance.choice(variables if letter == "$" else FLAGS)
        if letter not in "@!":
            return letter
        choices = EXPRESSIONS if letter == "@" else TESTS
        flat = [each for each in choices if "@" not in each and "!" not in each]
        return expand(chance, chance.choice(choices if depth > 0 else flat), variables, depth - 1)

    return "".join(map(fill, text))


def function(chance: random.Random, name: str) -> str:
    variables = ["V0"]
    steps = ["V0 = look(A)"]
    for number in range(1, chance.randint(2, 4)):
        steps.append(f"V{number} = {expand(chance, '@', variables, 2)}")
        variables.append(f"V{number}")
    steps.append(f"first({variables[-1]}).")
    return f"{name}(A, B, C) when is_boolean(B), is_boolean(C) ->\n    " + ",\n    ".join(steps)


def test(bench: Bench) -> None:
    options = bench.options
    for seed in range(options.seed, options.seed + options.seeds):
        chance = random.Random(seed)
        functions = {f"f{number}": function(chance, f"f{number}") for number in range(options.count)}
        source = "\n".join(["-module(chances).", "-compile([export_all, nowarn_export_all]).", "-record(box, {item}).",
                            HELPERS, *functions.values(), ""])
        calls = [Call(name, list(flags)) for name in functions for flags in product(["true", "false"], repeat=3)]
        raising = {each.call.function for each in bench.execute("chances", source, calls) if each.ending == "error"}
        found = bench.beamty("check", "chances.beam", "--risks")["diagnostics"]
        risky = {each["function"] for each in found if each["level"] == "risk"}
        bench.failures += [f"seed {seed}: a risk that no input shows:\n{functions[name]}" for name in risky - raising]
        bench.counts.update({"that raise": len(raising), "that never raise": len(functions) - len(raising),
                             "with a risk": len(risky)})
    bench.require({"that never raise": 0.1, "with a risk": 0.4}, options.count * options.seeds)


if __name__ == "__main__":
    main(seeded_parser(__doc__, 200), test)
