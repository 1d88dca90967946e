"""Annealing from the published list, at a cost for each game that has left its place.

It finds repairs made of long exchanges between rounds or teams, which clause learning misses.
"""

from collections.abc import Iterable
from itertools import count

from satcore.search.incumbent import Incumbent
from satcore.search.portfolio import Steps
from scheduler.encoding.encoding import Encoding
from scheduler.encoding.requirements import Requirement
from scheduler.local_search.annealing import Row
from scheduler.planning.optimise.annealing import SeasonAnnealing, can_anneal, hard_rows, rows_of
from scheduler.planning.optimise.completion import Completion
from scheduler.planning.repair.parameters import ANNEALING
from scheduler.planning.repair.published import Published


def can_anneal_from(published: Published, encoding: Encoding) -> bool:
    """The list has to be a whole season in which only rules are broken, and none may bend."""
    is_whole = all(v.rule for v in published.report.violations if v.hard)
    is_plain = not (published.waiting or published.allowances)
    return is_whole and is_plain and can_anneal(encoding.variables)


def anneal_from(
    published: Published,
    encoding: Encoding,
    added: Iterable[Requirement],
    best: Incumbent,
    completion: Completion,
    seed: int,
) -> Steps:
    """Each run starts from the list again: one that has strayed far seldom comes back."""
    rows = hard_rows(encoding) + [row for needed in added for row in rows_of(needed.counts, 0)]
    rows += [Row([lit], (), 0, 0, weight) for weight, lit in best.terms]
    for run in count():
        annealing = SeasonAnnealing(encoding.variables, published.games, rows, seed * 101 + run)
        recipe = ANNEALING.recipes[run % len(ANNEALING.recipes)]
        for step in range(ANNEALING.steps):
            if best.stop.is_set():
                return
            work = annealing.step(recipe, step / ANNEALING.steps)
            broken, cost = annealing.annealer.best_score()
            if not broken and cost < best.cost:
                work += completion.offer(annealing.best_games())
            yield work
