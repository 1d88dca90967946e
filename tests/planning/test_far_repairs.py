"""The cover that far repairs are searched in, against enumeration and the checker."""

from itertools import permutations
from random import Random

import pytest

import scheduler
from satcore.circuit import Circuit
from satcore.kernel import Status, Stop
from satcore.search.projection import Projection
from satcore.solver import Solver
from scheduler.kernel import Cover, CoverAnnealer
from scheduler.planning.repair.incremental import IncrementalFormula
from scheduler.planning.repair.nearest import NearestRepair
from scheduler.planning.repair.published import Published
from scheduler.planning.search import Search, Settings
from tests.planning.helpers import division, first_schedule, league


@pytest.mark.parametrize("seed", range(5))
def test_prices_and_annealing_find_the_cheapest_assignment(seed):
    random = Random(seed)
    costs = [[random.randrange(6) for _ in range(5)] for _ in range(5)]
    options = [(costs[i][j], [i, 5 + j], [], [1] * (i == j)) for i in range(5) for j in range(5)]
    options.append((0, [0, 5], [-1], []))  # the pattern does not offer it
    totals = {p: sum(costs[i][j] for i, j in enumerate(p)) for p in permutations(range(5))}

    prices = Cover(options, []).price(b"\0\1", None, 0.02, 20, 4000, 1e9)
    assert prices.estimate + 5 * 0.02 == pytest.approx(min(totals.values()), abs=0.2)

    for low, high in ((0, 1), (2, 3)):  # an item, and a row
        cover = Cover(options, [([1], [1], low, high)])
        annealer = CoverAnnealer(cover, b"\0\1", cover.price(b"\0\1", None, 0.1, 20, 200, 1e9), 0)
        annealer.run(100_000, 1, 3, 0.09, 0.002, (3, 0.1, 0.99))
        kept = (
            cost for p, cost in totals.items() if low <= sum(map(int.__eq__, p, range(5))) <= high
        )
        assert annealer.best_cost() == sum(options[o][0] for o in annealer.best()) == min(kept)


def test_a_projection_keeps_just_what_speaks_of_its_variables():
    circuit = Circuit()
    a, b, c, hidden, known = circuit.formula.new_vars(5)
    circuit.clause(-known, -circuit.all_of((a, b)))
    circuit.clause(a, hidden)
    circuit.at_most([b, c, hidden], 1)
    inner = Projection(circuit, [a, b, c], [known])
    solver = Solver(inner.formula)
    for lits, holds in (([a, b], False), ([b, c], False), ([-a, b], True), ([a, c], True)):
        assert (solver.solve([inner[lit] for lit in lits]) == Status.SATISFIABLE) == holds


@pytest.mark.parametrize(
    ("teams", "keys"),
    [(6, {}), (5, {}), (6, {"order": "mirrored"}), (6, {"order": "free"}), (6, {"legs": 3})],
)
def test_walks_alone_find_the_fewest_changes(teams, keys):
    own = league(division(teams, **keys), rules=[{"rule": "max-run", "max": 3}])
    games = first_schedule(own)
    game = next(game for game in games if game.round == 3)
    edited = own.with_rules({"rule": "not-home", "teams": game.home, "rounds": 3})
    proved = scheduler.repair(edited, games, engine="sat", options=False, workers=1)
    assert proved.status == "optimal" and proved.found_by == "sat"

    search, published = Search(Settings(workers=1)), Published(edited, games, None, {})
    formula = IncrementalFormula(published, search)
    nearest = NearestRepair(formula, published, search)
    nearest.best.raise_bound(proved.changed - nearest.new_games)
    search.run(nearest._by_walks(nearest.best), Stop(parent=nearest.best.stop), 3e7)
    assert (nearest.changed, nearest.best.found_by) == (proved.changed, "annealing")
    assert scheduler.check(edited, nearest.best.games()).valid
