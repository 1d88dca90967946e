"""Close solutions, minimal conflicts, soft assumptions and annealing, against enumeration."""

from dataclasses import replace
from itertools import combinations, product
from random import Random

import pytest

from satcore.circuit import TRUE, Circuit
from satcore.formula import Formula, holds
from satcore.kernel import Annealer, Status, Stop
from satcore.search.annealing import WITH_GAPS, WITHOUT_GAPS, Annealing, Pairing, Reversal, Row
from satcore.search.close import CloseSearch
from satcore.search.gaps import GapParameters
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


@pytest.mark.parametrize(
    "parameters", [WITHOUT_GAPS, replace(WITH_GAPS, gaps=GapParameters(price=1))]
)
@pytest.mark.parametrize("seed", range(10))
def test_annealing_keeps_the_tournament_free_of_clashes_and_its_score_true(seed, parameters):
    random, circuit, players, rounds = Random(seed), Circuit(), 5, 7
    ends = {key: circuit.new_var() for key in product(range(players), range(rounds), range(3))}
    pairs = list(combinations(range(players), 2))
    lits = {pair: list(circuit.formula.new_vars(rounds)) for pair in pairs}
    pairings = [
        Pairing(a, b, [0] * rounds, lits[a, b], Reversal.TOGETHER, [((a + b) % 5, 0)])
        for a, b in pairs
    ]
    pool = [*ends.values(), *(lit for own in lits.values() for lit in own)]
    for player, round in product(range(players), range(rounds)):  # gates that read one cell alone
        meets = [lits[pair][round] for pair in pairs if player in pair]
        either = circuit.any_of(random.sample(meets, 2))
        pool += [either, circuit.all_of((-either, ends[player, round, random.randrange(3)]))] * 2
    for _ in range(60):
        first, second, third = (lit * random.choice((-1, 1)) for lit in random.sample(pool, 3))
        pool += [circuit.any_of((first, second, third)), circuit.choose(first, second, third)]
    rows = [Row(random.sample(pool, 5), (), 2, 3, random.randrange(4)) for _ in range(60)]
    annealing = Annealing(circuit, rounds, list(ends.values()), pairings, rows, seed)
    at_first = annealing.annealer.best_score()
    annealing.step(parameters, 0.5, Stop())

    true, taken = {TRUE}, []
    for pair, (round, host) in zip(pairs, annealing.annealer.best(), strict=True):
        if round < 0:
            continue
        taken += [(player, round) for player in pair]
        true |= {lits[pair][round], ends[pair[host], round, 0], ends[pair[1 - host], round, 1]}
        true |= {ends[player, round, 2] for player in pair}
    assert len(set(taken)) == len(taken)
    solver = Solver(circuit.formula)
    inputs = range(2, 2 + len(ends) + len(pairs) * rounds)
    assert solver.solve([var if var in true else -var for var in inputs]) == Status.SATISFIABLE
    counts = [sum(holds(solver.model(), lit) for lit in row.lits) for row in rows]
    misses = [
        (row.penalty, max(2 - count, count - 3, 0)) for row, count in zip(rows, counts, strict=True)
    ]
    score = (
        sum(miss for penalty, miss in misses if not penalty) + 3 * (len(pairs) - len(taken) // 2),
        sum(p * miss for p, miss in misses),
    )
    assert annealing.annealer.best_score() == score < at_first
    assert annealing.is_complete() == (len(taken) == 2 * len(pairs))


@pytest.mark.parametrize(
    "pairing",
    [(0, 0, [0], [2], 0, []), (0, 1, [0], [9], 0, []), (0, 1, [0], [2], 0, [(0, 0), (0, 1)])],
)
def test_the_annealer_refuses_a_malformed_tournament(pairing):
    with pytest.raises(ValueError, match=r"pairing|literal|clashes"):
        Annealer(3, 1, [-1] * 6, [pairing], [], [], 0)
