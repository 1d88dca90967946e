from random import Random

import pytest

from benchmarks.toolkit import generators
from benchmarks.toolkit.peers import cp_sat
from satcore import Formula, Solver, Status, Stop
from satcore.formula import cost_of, holds
from satcore.kernel import Kernel
from satcore.solver import NEVER
from tests.satcore import oracles

VARIABLES = 8
SETTINGS = {
    "default": {},
    "aggressive": oracles.AGGRESSIVE,
    "cutting planes": {**oracles.AGGRESSIVE, "learning": 1},
    "cardinality": {**oracles.AGGRESSIVE, "learning": 2},
    "hybrid": {**oracles.AGGRESSIVE, "learning": 3},
    "only false": {**oracles.AGGRESSIVE, "learning": 1, "only_false": 1, "cost_order": 1},
    "fullest level": {"learning": 3, "backtracking": 1, "cost_order": 2},
    "most active level": {"learning": 1, "backtracking": 2},
    "lazy": {**oracles.AGGRESSIVE, "lazy_variables": 300, "lazy_share": 0},
    "static bound": {"objective_bound": 1},
    "dynamic bound": {"objective_bound": 2},
    "long reasons": {"objective_bound": 2, "short_reasons": 0},
    "everything": {
        **oracles.AGGRESSIVE,
        "learning": 3,
        "lazy_variables": 300,
        "lazy_share": 0,
        "objective_bound": 2,
    },
}
each_setting = pytest.mark.parametrize("options", SETTINGS.values(), ids=SETTINGS)


def branch_and_bound(instance, options):
    """The least cost by the embedded objective, checking each model on the way."""
    formula, objective = instance
    solver, cost = Solver(formula, options), None
    solver.set_objective(objective)
    while solver.solve() == Status.SATISFIABLE:
        assert formula.is_satisfied_by(solver.model())
        assert cost is None or solver.kernel.cost() < cost
        cost = cost_of(solver.model(), objective)
        solver.kernel.limit_objective(cost - 1)
    return cost, solver.kernel.counters()


@each_setting
def test_answers_and_cores_match_brute_force_as_the_formula_grows(options):
    seen = set()
    for seed in range(25):
        random, formula = Random(seed), Formula(VARIABLES)
        plain = Formula(VARIABLES)  # without the variables that lazy decomposition takes
        plain.flat_clauses, plain.flat_counts = formula.flat_clauses, formula.flat_counts
        plain.sums = formula.sums
        solver, models = Solver(formula, {**options, "seed": seed}), oracles.all_models(plain)
        while models:
            oracles.add_random_constraint(formula, random, VARIABLES)
            models = [model for model in models if plain.is_satisfied_by(model)]
            assumed = oracles.random_lits(random, VARIABLES, random.randint(0, 4))
            seen.add(status := solver.solve(assumed))
            if status == Status.SATISFIABLE:
                assert solver.model()[: VARIABLES + 1] in models
                assert all(holds(solver.model(), lit) for lit in assumed)
            else:
                assert set(solver.core()) <= set(assumed)
                assert not oracles.can_hold(models, solver.core())
    assert seen == {Status.SATISFIABLE, Status.UNSATISFIABLE}


@each_setting
def test_objective_limits_lead_to_the_least_cost(options):
    for seed in range(25):
        random = Random(seed)
        formula, objective = oracles.random_formula(random), oracles.random_terms(random, 8, 10)
        expected = oracles.least_cost(formula, objective)
        assert branch_and_bound((formula, objective), options)[0] == expected


@pytest.mark.parametrize(
    "make",
    [
        lambda seed: generators.facility_location(4, seed),
        lambda seed: generators.knapsack(16, seed),
        lambda seed: generators.bin_packing(5, seed, side=5),
        lambda seed: generators.random_sums(36, seed),
        lambda seed: generators.random_sums(30, seed, heaviest=2**36),
        lambda seed: generators.random_sums(28, seed, heaviest=1, ratio=2.2),
    ],
    ids=["facilities", "knapsack", "packing", "sums", "huge sums", "counts"],
)
def test_every_technique_agrees_with_cp_sat_beyond_brute_force(make):
    for seed in range(3):
        expected = cp_sat(make(seed), seconds=600)
        assert expected.proved
        for name, options in SETTINGS.items():
            assert branch_and_bound(make(seed), options)[0] == expected.cost, (name, seed)


def test_explore_finds_the_best_model_of_a_neighbourhood():
    explored = 0
    for seed in range(60):
        random = Random(seed)
        formula = oracles.random_formula(random, constraints=8)
        objective, fixed = oracles.random_terms(random, 8, 10), oracles.random_lits(random, 8, 2)
        near = [m for m in oracles.all_models(formula) if oracles.can_hold([m], fixed)]
        if not near:
            continue
        best, solver = min(cost_of(model, objective) for model in near), Solver(formula)
        solver.set_objective(objective)
        assert solver.kernel.explore(fixed, best - 1, -1, NEVER) == (False, True)
        assert solver.kernel.explore(fixed, best + 20, -1, NEVER) == (True, True)
        assert solver.model() in near
        assert solver.kernel.cost() == best
        explored += 1
    assert explored > 20


@pytest.mark.parametrize("learning", [1, 2, 3])
def test_counting_schemes_refute_31_pigeons_in_few_conflicts(learning):
    solver = Solver(generators.pigeonhole(30).formula, {"learning": learning})
    assert solver.solve(conflicts=1000) == Status.UNSATISFIABLE


def test_a_counting_clash_under_assumptions_gives_its_core():
    formula = Formula()
    sits = [formula.new_vars(20) for _ in range(21)]
    present, bystander = formula.new_vars(21), formula.new_var()
    for pigeon, switch in zip(sits, present, strict=True):
        formula.add_clause([-switch, *pigeon])
    for hole in zip(*sits, strict=True):
        formula.add_at_most(hole, 1)
    solver = Solver(formula, {"learning": 1})
    assert solver.solve([bystander, *present], conflicts=1000) == Status.UNSATISFIABLE
    assert sorted(solver.core()) == list(present)


def test_lazy_decomposition_saves_conflicts_where_partial_totals_matter():
    def conflicts(options):
        # Each of 14 pairs needs a true literal, and only 13 are allowed.
        formula = Formula(28)
        for first in range(1, 28, 2):
            formula.add_clause([first, first + 1])
        formula.add_at_most(range(1, 29), 13)
        solver = Solver(formula, {"reduce_interval": 50, **options})
        assert solver.solve() == Status.UNSATISFIABLE
        return solver.kernel.counters()["conflicts"]

    assert 3 * conflicts({"lazy_variables": 200}) < conflicts({})


def test_lower_bounds_save_conflicts_on_facility_location():
    plain, static, dynamic = (
        branch_and_bound(generators.facility_location(5, 0), {"objective_bound": bound})[1]
        for bound in range(3)
    )
    assert static["conflicts"] < plain["conflicts"]
    assert dynamic["bound_conflicts"] > 0 == static["bound_conflicts"]


def test_budgets_and_stops_give_no_answer_and_leave_the_solver_usable():
    solver, stop = Solver(generators.pigeonhole(6).formula), Stop()
    stop.set()
    assert solver.solve(conflicts=5) == Status.UNKNOWN
    assert solver.solve(stop=Stop(parent=stop)) == Status.UNKNOWN
    assert solver.solve() == Status.UNSATISFIABLE


def test_a_seed_repeats():
    def counters(seed):
        solver = Solver(generators.random_3sat(100, 0).formula, {"seed": seed})
        solver.solve()
        return solver.kernel.counters()

    assert counters(1) == counters(1) != counters(2)


def test_misuse_raises():
    with pytest.raises(ValueError, match="unknown option"):
        Kernel({"learnig": 1})
    with pytest.raises(ValueError, match="must lie between"):
        Kernel({"learning": 9})
    kernel = Kernel({})
    kernel.reserve(2)
    with pytest.raises(ValueError, match="names no variable"):
        kernel.add_clauses([3, 0])
    with pytest.raises(OverflowError):
        kernel.add_sum([1, 2], [2**61, 1], 5)


@pytest.mark.parametrize("variant", [{"only_false": 1}, {"backtracking": 1}, {"backtracking": 2}])
def test_a_variant_of_learning_takes_another_path_to_the_same_optimum(variant):
    instance = generators.knapsack(14, 0)
    cost, counters = branch_and_bound(instance, {"learning": 3})
    other_cost, other_counters = branch_and_bound(instance, {"learning": 3, **variant})
    assert other_cost == cost and other_counters["conflicts"] != counters["conflicts"]


@pytest.mark.parametrize(("order", "paid"), [(1, 1), (2, 9)])
def test_the_cost_that_is_decided_last_is_the_one_paid(order, paid):
    formula = Formula(5)
    formula.add_clause([1, 2, 3, 4, 5])
    solver = Solver(formula, {"cost_order": order})
    solver.set_objective([(4, 1), (9, 2), (3, 3), (1, 4), (5, 5)])
    solver.kernel.force_phases([-1, -2, -3, -4, -5])
    assert solver.solve() == Status.SATISFIABLE and solver.kernel.cost() == paid
