"""Runs measured in work, which repeats exactly, whatever else the machine is doing."""

from collections.abc import Mapping
from typing import NamedTuple

from benchmarks.toolkit.generators import Instance
from satcore import Status, solve
from satcore.search.learning import work_of

BUDGET = 1_000_000
# In propagations a conflict. An inequality is derived even where only the clause is kept.
_CLAUSE_ANALYSIS, _INEQUALITY_ANALYSIS = 25, 100


class CountedRun(NamedTuple):
    work: int
    """The budget, if that did not suffice."""
    proved: bool
    cost: int | None
    counters: Mapping[str, int]


def counted(
    instance: Instance,
    seed: int = 0,
    method: str = "linear",
    upper_bound: int | None = None,
    **options: float,
) -> CountedRun:
    """Clauses are learned unless the options say otherwise."""
    options = {"learning": 0, "seed": seed, **options}
    outcome = solve(
        *instance, method=method, options=options, effort=BUDGET, upper_bound=upper_bound
    )
    analysis = _INEQUALITY_ANALYSIS if options["learning"] else _CLAUSE_ANALYSIS
    work = work_of(outcome.counters) + analysis * outcome.counters["conflicts"]
    proved = (outcome.optimal or outcome.status == Status.UNSATISFIABLE) and work <= BUDGET
    return CountedRun(max(1, work) if proved else BUDGET, proved, outcome.cost, outcome.counters)
