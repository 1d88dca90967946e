"""The round-robin annealer on random circuits, against the solver."""

from dataclasses import replace
from itertools import combinations, product
from random import Random

import pytest

from satcore.circuit import TRUE, Circuit
from satcore.formula import holds
from satcore.kernel import Status
from satcore.solver import Solver
from scheduler.kernel import Annealer
from scheduler.local_search.annealing import (
    WITH_GAPS,
    WITHOUT_GAPS,
    Annealing,
    Pairing,
    Reversal,
    Row,
)
from scheduler.local_search.gaps import GapParameters
from scheduler.local_search.timetable import Costs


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
    annealing = Annealing(circuit, rounds, list(ends.values()), pairings, rows, seed, Costs(), ())
    at_first = annealing.annealer.best_score()
    annealing.step(parameters, 0.5)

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
        Annealer(3, 1, [-1] * 6, [pairing], [], [], Costs(), [], 0)
