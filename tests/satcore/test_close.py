"""Close solutions and soft assumptions, against enumeration."""

from itertools import product
from random import Random

import pytest

from satcore.formula import Formula, holds
from satcore.kernel import Status, Stop
from satcore.search.close import CloseSearch
from satcore.search.incumbent import Incumbent
from satcore.search.portfolio import Strategy, run
from satcore.search.preferences import search_by_preferences
from satcore.solver import Solver

SIZE = 9


def drawn(seed):
    random, formula = Random(seed), Formula(SIZE)

    def lits(count):
        return [var * random.choice((-1, 1)) for var in random.sample(range(1, SIZE + 1), count)]

    for _ in range(18):
        formula.add_clause(lits(3))
    formula.add_at_most(lits(6), 3)
    worlds = (bytes((0, *values)) for values in product((0, 1), repeat=SIZE))
    return formula, [world for world in worlds if formula.is_satisfied_by(world)], lits


@pytest.mark.parametrize("seed", range(30))
def test_the_nearest_model_is_found_again_after_each_edit(seed):
    formula, models, lits = drawn(seed)
    search, old = CloseSearch(formula), lits(SIZE)
    for _ in range(3):
        best = Incumbent([(1, -lit) for lit in old[:7]], Stop())
        run(search.strategies(old, best), 1, best.stop)
        distances = [sum(not holds(model, lit) for lit in old[:7]) for model in models]
        assert best.is_infeasible if not models else best.cost == best.bound == min(distances)
        formula.add_clause(edit := lits(2))
        models = [model for model in models if any(holds(model, lit) for lit in edit)]


@pytest.mark.parametrize("seed", range(15))
def test_preferences_reach_the_optimum_and_prove_it(seed):
    formula, models, lits = drawn(seed)
    terms = list(enumerate(lits(SIZE), 1))
    costs = [sum(weight for weight, lit in terms if holds(model, lit)) for model in models]
    best = Incumbent(terms, Stop())
    best.offer(models[costs.index(max(costs))])
    run([Strategy(search_by_preferences(Solver(formula), best, Random(seed)))], 1, best.stop)
    assert best.cost == best.bound == min(costs)


@pytest.mark.parametrize("seed", range(15))
def test_preferences_are_met_in_their_order(seed):
    formula, models, lits = drawn(seed)
    solver, preferred = Solver(formula), lits(SIZE)
    solver.kernel.prefer(preferred)
    assert solver.solve() == Status.SATISFIABLE
    assert solver.model() == max(models, key=lambda model: [holds(model, p) for p in preferred])


def test_imagining_passes_over_what_contradicts():
    formula = Formula(4)
    formula.add_clause([-1, 2])
    formula.add_clause([-3, -2, 4])
    formula.add_clause([-3, -2, -4])
    assert set(Solver(formula).kernel.imagine([1, -2, 3])) == {1, 2}
