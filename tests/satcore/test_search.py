import subprocess
import sys
from itertools import combinations
from random import Random

import pytest

import satcore
from benchmarks.toolkit import generators
from benchmarks.toolkit.decision_tree import Example, fit
from benchmarks.toolkit.peers import rc2
from satcore import Corrections, Formula, Models, Status, Stop, solve
from satcore.formula import cost_of, holds
from satcore.search.learning import SCHEMES, choose_scheme, classify, features
from satcore.search.maxsat import METHODS
from tests.satcore import oracles


@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.parametrize("method", METHODS)
def test_optimisers_match_brute_force(method, workers):
    for seed in range(40):
        random, reported = Random(seed), []
        formula, objective = oracles.random_formula(random), oracles.random_terms(random, 8, 10)
        outcome = solve(formula, objective, method=method, workers=workers, on_cost=reported.append)
        assert outcome.cost == oracles.least_cost(formula, objective)
        if outcome.model is None:
            assert outcome.status == Status.UNSATISFIABLE
            continue
        assert outcome.optimal and formula.is_satisfied_by(outcome.model)
        assert cost_of(outcome.model, objective) == outcome.cost == reported[-1]
        assert reported == sorted(set(reported), reverse=True)


@pytest.mark.parametrize(
    "instance",
    [
        generators.facility_location(5, 0),
        generators.binary_csp(9, 0, density=0.9),
        generators.max_1_plus_p_sat(18, 0),
        generators.partial_max2sat(20, 0),
        generators.max_cut(16, 0),
        generators.bin_packing(5, 0, side=5),
    ],
)
def test_optimisers_match_rc2(instance):
    expected = rc2(instance, seconds=600)
    assert expected.proved and expected.cost > 0
    for method in METHODS:
        outcome = solve(*instance, method=method)
        assert outcome.optimal and outcome.cost == expected.cost


@pytest.mark.parametrize("method", METHODS)
def test_an_upper_bound_never_changes_the_answer_even_if_it_is_wrong(method):
    for seed in range(20):
        random = Random(seed)
        formula, objective = oracles.random_formula(random), oracles.random_terms(random, 8, 10)
        least = oracles.least_cost(formula, objective)
        for error in (-100, -3, -1, 0, 2, 100):
            known, seen = (least or 0) + error, []
            outcome = solve(
                formula, objective, method=method, upper_bound=known, on_cost=seen.append
            )
            assert outcome.cost == least
            if least is None:
                assert outcome.status == Status.UNSATISFIABLE
            else:
                assert outcome.optimal and cost_of(outcome.model, objective) == least == seen[-1]


def test_an_upper_bound_passes_over_dearer_models():
    instance, all_costs, bounded_costs = generators.knapsack(14, 0), [], []
    least = solve(*instance, method="linear", on_cost=all_costs.append).cost
    solve(*instance, method="linear", upper_bound=least, on_cost=bounded_costs.append)
    assert len(all_costs) > 1 and bounded_costs == [least]


def test_an_unfinished_search_claims_nothing():
    instance = generators.max_cut(150, 0)
    outcome = solve(*instance, method="linear", effort=1000)
    assert outcome.model is not None and not outcome.optimal
    assert outcome.bound < outcome.cost
    assert solve(*instance, stop=Stop(0)).status == Status.UNKNOWN


def test_the_closest_model_matches_brute_force():
    for seed in range(30):
        random = Random(seed)
        formula, old = oracles.random_formula(random), [random.choice((v, -v)) for v in range(1, 9)]
        outcome = satcore.solve_close_to(formula, old)
        assert outcome.cost == oracles.least_cost(formula, [(1, -lit) for lit in old])
        assert outcome.optimal or outcome.status == Status.UNSATISFIABLE


def test_enumeration_lists_each_model_once():
    for seed in range(20):
        formula = oracles.random_formula(Random(seed), constraints=8)
        models, expected = Models(formula), oracles.all_models(formula)
        assert sorted(models) == expected
        assert models.complete
        projected = sorted(model[:4] for model in Models(formula, [1, 2, 3]))
        assert projected == sorted({model[:4] for model in expected})


def test_corrections_and_subsets_match_brute_force():
    wanted, clashes = range(1, 8), 0
    for seed in range(30):
        formula = oracles.random_formula(Random(seed), constraints=8)
        models = oracles.all_models(formula)
        failing = {frozenset(lit for lit in wanted if not holds(m, lit)) for m in models}
        minimal = [sorted(one) for one in failing if not any(other < one for other in failing)]
        corrections = Corrections(formula, wanted)
        assert sorted(corrections) == sorted(minimal)
        assert corrections.complete

        status, conflict = satcore.unsatisfiable_subset(formula, wanted)
        assert (status == Status.SATISFIABLE) == oracles.can_hold(models, wanted)
        if conflict and conflict.lits:
            clashes += 1
            assert conflict.minimal and not oracles.can_hold(models, conflict.lits)
            for fewer in combinations(conflict.lits, len(conflict.lits) - 1):
                assert oracles.can_hold(models, fewer)
    assert clashes > 10


def test_stopped_listings_are_not_complete():
    for listing in (Models(Formula(2), stop=Stop(0)), Corrections(Formula(2), [1], stop=Stop(0))):
        assert list(listing) == []
        assert not listing.complete


def test_the_tree_counts_pigeons_and_leaves_clauses_alone():
    assert choose_scheme(generators.pigeonhole(30).formula) in SCHEMES[1:]
    assert choose_scheme(generators.random_3sat(50, 0).formula) == "clauses"
    assert features(generators.pigeonhole(4).formula)["at_most_one_share"] == 4 / 9


def test_fitting_finds_the_feature_that_decides():
    def example(x):
        losses = {"clauses": float(x > 7), "hybrid": float(x <= 7)}
        return Example({"noise": x % 2, "size": x}, losses)

    tree = fit([example(x) for x in range(16)])
    assert tree == {"feature": "size", "threshold": 7.5, "low": "clauses", "high": "hybrid"}
    assert classify(tree, {"size": 9}) == "hybrid"


def test_public_names_resolve_and_load_only_on_demand():
    assert all(getattr(satcore, name).__name__ == name for name in satcore.__all__)
    script = "import sys, satcore.circuit; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"satcore.formats", "satcore.search", "satcore.linear.bdd"} & set(loaded)
