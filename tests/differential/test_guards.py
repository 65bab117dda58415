#!/usr/bin/env python3
"""Run random patterns and guards on the VM, and show: surely accepted <= really accepted <= potentially accepted.

    test(V) -> case V of Pattern when Guard -> {yes, V, Variables}; _ -> {no, V} end.

Given the signature `term() -> _`, the checker types V by the potentially accepted type in the first branch,
and by the complement of the surely accepted type in the second. So both inclusions hold for a value exactly
if the VM's result lies in the printed result. Each clause is also applied to literals, whose types are known.
"""

from random import Random

from harness import Bench, Call, Outcome, main, seeded_parser
from printed_types import WILDCARD, Arrow, admits, read_arrows
from random_clauses import RECORD, ClauseMaker

VALUES = 24
LITERALS = 2


def make_module(random: Random, count: int) -> tuple[dict[str, str], list[Call]]:
    """The source of each function, and the calls to make."""
    functions, calls = {}, []
    for number in range(count):
        maker = ClauseMaker(random)
        pattern = maker.pattern(random.randint(0, 2))
        head = pattern.text + maker.guard()
        body = f"case V of {head} -> {{yes, V, {{{', '.join(maker.variables)}}}}}; _ -> {{no, V}} end."
        values = [maker.sample(pattern) for _ in range(VALUES)]
        functions[f"any{number}"] = f"any{number}(V) -> {body}"
        calls += [Call(f"any{number}", [value]) for value in dict.fromkeys(values)]
        for index, value in enumerate(values[:LITERALS]):
            functions[f"known{number}_{index}"] = f"known{number}_{index}() -> V = {value}, {body}"
            calls.append(Call(f"known{number}_{index}", []))
    return functions, calls


def count_precision(bench: Bench, arrow: Arrow, outcome: Outcome) -> None:
    """Bounds that said nothing would pass too."""
    _, verdict, value, *_ = outcome.value
    bench.counts["values"] += 1
    bench.counts[f"values really {'accepted' if verdict == 'yes' else 'rejected'}"] += 1
    if verdict == "yes" and not arrow.gives(["tuple", "no", value]):
        bench.counts["values surely accepted"] += 1
    if verdict == "no" and not arrow.gives(["tuple", "yes", value, WILDCARD]):
        bench.counts["values not potentially accepted"] += 1


def try_seed(bench: Bench, seed: int) -> None:
    module = f"guards{seed}"
    functions, calls = make_module(Random(seed), bench.options.count)
    signatures = [f'-beamty("{name}: {"term()" if name.startswith("any") else "()"} -> _").' for name in functions]
    source = [f"-module({module}).", "-compile([export_all, nowarn_export_all]).", RECORD, *signatures]
    outcomes = bench.execute(module, "\n".join([*source, *functions.values(), ""]), calls)
    printed = bench.types(module)
    types = {name: read_arrows(text) for name, text in printed.items()}
    bench.counts["clauses"] += bench.options.count
    for outcome in outcomes:
        name = outcome.call.function
        if (arrows := types.get(name)) is None:
            continue
        if outcome.ending == "returned" and admits(arrows, outcome.arguments, outcome.value):
            count_precision(bench, arrows[0], outcome)
            continue
        del types[name]
        bench.failures.append(f"seed {seed}: {functions[name]}\n{outcome.call} {outcome.ending} {outcome.shown}\n"
                              f"but has the type {printed[name]}")


def test(bench: Bench) -> None:
    options = bench.options
    for seed in range(options.seed, options.seed + options.seeds):
        try_seed(bench, seed)
    bench.require({"values": 10, "values surely accepted": 1, "values not potentially accepted": 3},
                  bench.counts["clauses"])


if __name__ == "__main__":
    main(seeded_parser(__doc__, count=400), test)
