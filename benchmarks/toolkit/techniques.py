"""Each technique against its alternatives, and beside CaDiCaL, RC2 and CP-SAT."""

import argparse
from collections.abc import Callable, Mapping
from functools import partial

from benchmarks.toolkit import generators as make
from benchmarks.toolkit.generators import Instance
from benchmarks.toolkit.peers import Run, cadical, cp_sat, ours, rc2
from benchmarks.toolkit.report import cell, expect_agreement, hardware, publish, table
from satcore import Encodings
from satcore.encodings.domains import VARIABLE_KINDS
from satcore.encodings.relations import RELATION_ENCODINGS
from satcore.linear.choice import AT_MOST_ONE, CARDINALITY, SUMS
from satcore.linear.reencode import reencoded
from satcore.search.learning import SCHEMES
from satcore.search.maxsat import METHODS

Runner = Callable[[Instance, float], Run]


def _compare(
    instances: Mapping[str, Instance], runners: Mapping[str, Runner], seconds: float
) -> str:
    rows = []
    for name, instance in instances.items():
        runs = [runner(instance, seconds) for runner in runners.values()]
        expect_agreement(name, runs)
        rows.append([name, *(cell(run, bool(instance.objective)) for run in runs)])
    return table(["Instance", *runners], rows)


def _linear(**options: float) -> Runner:
    """One solver, which learns clauses unless told otherwise."""
    return partial(ours, method="linear", options={"learning": 0, **options})


def _encoded(encodings: Encodings) -> Runner:
    return lambda instance, seconds: _linear()(
        instance._replace(formula=reencoded(instance.formula, encodings)), seconds
    )


def at_most_one(seconds: float) -> str:
    instances = {
        "round robin 16": make.round_robin(16, 0, forbidden=0.55),
        "pigeonhole 8": make.pigeonhole(8),
        "bin packing 7": make.bin_packing(7, 1),
    }
    return _compare(instances, {n: _encoded(Encodings(n)) for n in AT_MOST_ONE}, seconds)


def cardinality(seconds: float) -> str:
    instances = {
        "random counts 44": make.random_sums(44, 0, heaviest=1, ratio=1.5),
        "pigeonhole 4, 3 to a hole": make.pigeonhole(4, capacity=3),
    }
    runners = {name: _encoded(Encodings(cardinality=name)) for name in CARDINALITY}
    return _compare(instances, runners, seconds)


def sums(seconds: float) -> str:
    instances = {
        "random sums 75": make.random_sums(75, 0),
        "random sums 60, 30-bit": make.random_sums(60, 0, heaviest=2**30),
        "knapsack 24": make.knapsack(24, 0),
    }
    return _compare(instances, {name: _encoded(Encodings(sums=name)) for name in SUMS}, seconds)


def lazy(seconds: float) -> str:
    instances = {
        "pigeonhole 4, 3 to a hole": make.pigeonhole(4, capacity=3),
        "Max-Cut 32": make.max_cut(32, 0),
        "partial Max-2-SAT 30": make.partial_max2sat(30, 0),
        "knapsack 28": make.knapsack(28, 0),
        "random sums 90": make.random_sums(90, 0),
    }
    return _compare(instances, {"native": _linear(), "lazy": _linear(lazy_variables=2000)}, seconds)


def learning(seconds: float) -> str:
    instances = {
        "pigeonhole 30": make.pigeonhole(30),
        "round robin 16": make.round_robin(16, 0, forbidden=0.55),
        "4-colouring 130": make.colouring(130, 0),
        "random sums 80": make.random_sums(80, 0),
    }
    runners = {name: _linear(learning=number) for number, name in enumerate(SCHEMES)}
    peers: dict[str, Runner] = {"default": ours, "CaDiCaL": cadical, "CP-SAT": cp_sat}
    return _compare(instances, runners | peers, seconds)


def bounds(seconds: float) -> str:
    instances = {f"facility location {n}": make.facility_location(n, 0) for n in (6, 8, 10)}
    runners = {
        "none": _linear(objective_bound=0),
        "static": _linear(objective_bound=1),
        "static, long reasons": _linear(objective_bound=1, short_reasons=0),
        "dynamic": _linear(objective_bound=2),
    }
    return _compare(instances, runners | {"RC2": rc2, "CP-SAT": cp_sat}, seconds)


def maxsat(seconds: float) -> str:
    instances = {
        "Max-CSP 14": make.binary_csp(14, 0),
        "Max-1+p-SAT 80": make.max_1_plus_p_sat(80, 0),
        "partial Max-2-SAT 60": make.partial_max2sat(60, 0),
        "Max-Cut 60": make.max_cut(60, 0),
        "bin packing 8": make.bin_packing(8, 1),
        "knapsack 28": make.knapsack(28, 0),
    }
    runners: dict[str, Runner] = {name: partial(ours, method=name) for name in METHODS}
    return _compare(instances, runners | {"RC2": rc2, "CP-SAT": cp_sat}, seconds)


def domains(seconds: float) -> str:
    problems: dict[str, Callable[..., Instance]] = {
        "CSP 28": partial(make.binary_csp, 28, 0, values=10, tightness=0.25, soft=False),
        "Max-CSP 13": partial(make.binary_csp, 13, 0),
    }
    rows = []
    for name, problem in problems.items():
        for kind in VARIABLE_KINDS:
            runs = [ours(problem(kind=kind, encoding=e), seconds) for e in RELATION_ENCODINGS]
            expect_agreement(name, runs)
            rows.append([name, kind, *(cell(run, name.startswith("Max")) for run in runs)])
    return table(["Instance", "Variables", *RELATION_ENCODINGS], rows)


_TABLES = {
    measure.__name__: measure
    for measure in (at_most_one, cardinality, sums, lazy, learning, bounds, maxsat, domains)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=_TABLES, default=list(_TABLES))
    parser.add_argument("--seconds", type=float, default=3, help="the limit for each run")
    parser.add_argument("--docs", action="store_true", help="put the tables in docs/techniques.md")
    arguments = parser.parse_args()
    for name in arguments.only:
        caption = f"`{name}`: at most {arguments.seconds:g} s a run, on {hardware()}."
        publish(name, f"{_TABLES[name](arguments.seconds)}\n\n{caption}", to_docs=arguments.docs)


if __name__ == "__main__":
    main()
