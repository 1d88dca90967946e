"""Each technique against its alternatives, in work, over several seeds."""

import argparse
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from statistics import geometric_mean

from benchmarks.toolkit import generators as make
from benchmarks.toolkit.generators import Family, Instance
from benchmarks.toolkit.report import expect_agreement, publish, table, with_unfinished
from benchmarks.toolkit.work import CountedRun, counted
from satcore import Encodings, solve
from satcore.encodings.domains import VARIABLE_KINDS
from satcore.encodings.relations import RELATION_ENCODINGS
from satcore.linear.choice import AT_MOST_ONE, CARDINALITY, SUMS
from satcore.linear.reencode import reencoded
from satcore.search.learning import SCHEMES
from satcore.search.maxsat import METHODS

Runner = Callable[[Instance, int], CountedRun]
"""From an instance and a seed."""

_SEEDS = range(5)


def _cell(runs: Sequence[CountedRun]) -> str:
    thousands = geometric_mean(run.work for run in runs) / 1000
    text = with_unfinished(f"{thousands:.{int(thousands < 10)}f}", runs)
    if merges := sum(run.counters["merges"] for run in runs):
        return f"{text}; {merges} merges"
    return text


def _row(name: str, columns: Sequence[Sequence[CountedRun]]) -> list[str]:
    for runs in zip(*columns, strict=True):
        expect_agreement(name, runs)
    return [name, *map(_cell, columns)]


def _compare(families: Mapping[str, Family], runners: Mapping[str, Runner]) -> str:
    rows = [
        _row(name, [[run(family(seed), seed) for seed in _SEEDS] for run in runners.values()])
        for name, family in families.items()
    ]
    return table(["Instances", *runners], rows)


def _encoded(encodings: Encodings) -> Runner:
    return lambda instance, seed: counted(
        instance._replace(formula=reencoded(instance.formula, encodings)), seed
    )


def _knowing_the_optimum(instance: Instance, seed: int) -> CountedRun:
    return counted(instance, seed, upper_bound=solve(*instance).cost)


def at_most_one() -> str:
    families: dict[str, Family] = {
        "round robin 14": partial(make.round_robin, 14, forbidden=0.55),
        "pigeonhole 7": lambda _: make.pigeonhole(7),
        "bin packing 6": partial(make.bin_packing, 6, side=6),
    }
    runners = {name: _encoded(Encodings(name)) for name in AT_MOST_ONE}
    runners["product, k = 3"] = _encoded(Encodings("product", product_k=3))
    return _compare(families, runners)


def cardinality() -> str:
    families: dict[str, Family] = {
        "random counts 32": partial(make.random_sums, 32, heaviest=1, ratio=1.5),
        "pigeonhole 4, 3 to a hole": lambda _: make.pigeonhole(4, capacity=3),
    }
    return _compare(families, {name: _encoded(Encodings(cardinality=name)) for name in CARDINALITY})


def sums() -> str:
    families: dict[str, Family] = {
        "random sums 40": partial(make.random_sums, 40),
        "knapsack 16": partial(make.knapsack, 16),
    }
    return _compare(families, {name: _encoded(Encodings(sums=name)) for name in SUMS})


def lazy() -> str:
    families: dict[str, Family] = {
        "pigeonhole 4, 3 to a hole": lambda _: make.pigeonhole(4, capacity=3),
        "Max-Cut 22": partial(make.max_cut, 22),
        "knapsack 24": partial(make.knapsack, 24),
        "random sums 80": partial(make.random_sums, 80),
    }
    return _compare(families, {"native": counted, "lazy": partial(counted, lazy_variables=2000)})


def learning() -> str:
    families: dict[str, Family] = {
        "pigeonhole 12": lambda _: make.pigeonhole(12),
        "round robin 14": partial(make.round_robin, 14, forbidden=0.55),
        "random sums 60": partial(make.random_sums, 60),
        "knapsack 20": partial(make.knapsack, 20),
    }
    runners: dict[str, Runner] = {
        name: partial(counted, learning=number) for number, name in enumerate(SCHEMES)
    }
    runners["hybrid, `only_false`"] = partial(counted, learning=3, only_false=1)
    for level in (1, 2):
        runners[f"hybrid, `backtracking={level}`"] = partial(
            counted, learning=3, backtracking=level
        )
    return _compare(families, runners)


def bounds() -> str:
    families: dict[str, Family] = {
        "facility location 7": partial(make.facility_location, 7),
        "set cover 40": partial(make.set_cover, 40),
        "knapsack 20": partial(make.knapsack, 20),
    }
    runners: dict[str, Runner] = {
        "no bound": partial(counted, objective_bound=0),
        "static": counted,
        "dynamic": partial(counted, objective_bound=2),
        "long reasons": partial(counted, short_reasons=0),
        "dearest first": partial(counted, cost_order=1),
        "cheapest first": partial(counted, cost_order=2),
        "optimum known": _knowing_the_optimum,
    }
    return _compare(families, runners)


def maxsat() -> str:
    families: dict[str, Family] = {
        "Max-CSP 12": partial(make.binary_csp, 12),
        "Max-1+p-SAT 40": partial(make.max_1_plus_p_sat, 40),
        "partial Max-2-SAT 30": partial(make.partial_max2sat, 30),
        "bin packing 6": partial(make.bin_packing, 6, side=6),
        "knapsack 20": partial(make.knapsack, 20),
    }
    return _compare(families, {name: partial(counted, method=name) for name in METHODS})


def domains() -> str:
    problems: dict[str, Callable[..., Instance]] = {
        "CSP 18": partial(make.binary_csp, 18, values=8, tightness=0.33, soft=False),
        "Max-CSP 10": partial(make.binary_csp, 10),
    }
    rows = []
    for name, problem in problems.items():
        for kind in VARIABLE_KINDS:
            columns = [
                [counted(problem(seed, kind=kind, encoding=encoding), seed) for seed in _SEEDS]
                for encoding in RELATION_ENCODINGS
            ]
            rows.append(_row(f"{name}, {kind} variables", columns))
    return table(["Instances", *RELATION_ENCODINGS], rows)


_TABLES = {
    measure.__name__: measure
    for measure in (at_most_one, cardinality, sums, lazy, learning, bounds, maxsat, domains)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=_TABLES, default=list(_TABLES))
    parser.add_argument("--docs", action="store_true", help="put the tables in the manual")
    arguments = parser.parse_args()
    for name in arguments.only:
        publish(name, _TABLES[name](), to_docs=arguments.docs)


if __name__ == "__main__":
    main()
