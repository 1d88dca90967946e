"""Slow, plain answers to compare satcore with. Nothing here uses the kernel."""

from itertools import product

from pysat.solvers import Minisat22

from satcore.formula import Formula, cost_of, holds

AGGRESSIVE = {
    "reduce_interval": 1,
    "restart_gap": 1,
    "luby_unit": 1,
    "mode_interval": 3,
    "rephase_interval": 2,
    "core_glue": 0,
    "vivify_effort": 10,
}
"""Options under which small formulas reach every periodic step."""


def all_models(formula):
    candidates = (bytes((0, *bits)) for bits in product((0, 1), repeat=formula.variables))
    return [model for model in candidates if formula.is_satisfied_by(model)]


def least_cost(formula, objective):
    return min((cost_of(model, objective) for model in all_models(formula)), default=None)


def can_hold(models, lits):
    return any(all(holds(model, lit) for lit in lits) for model in models)


def outside_solver(formula):
    assert not formula.flat_counts and not formula.sums
    solver = Minisat22()
    for clause in formula.clauses():
        solver.add_clause(clause)
    return solver


def projected_models(formula, variables):
    """The values of variables 1 to `variables` that extend to a model of a formula of clauses."""
    with outside_solver(formula) as solver:
        return {
            bits
            for bits in product((0, 1), repeat=variables)
            if solver.solve([var if bit else -var for var, bit in enumerate(bits, 1)])
        }


def propagated(formula, lits):
    """All that unit propagation derives from the literals, or None on a conflict."""
    true, clauses, size = set(lits), list(formula.clauses()), -1
    while size != len(true):
        size = len(true)
        for clause in clauses:
            possible = {lit for lit in clause if -lit not in true}
            if not possible:
                return None
            if len(possible) == 1:
                true |= possible
    return true


def random_lits(random, variables, count):
    """Repeats and opposites included."""
    return [random.choice((1, -1)) * random.randint(1, variables) for _ in range(count)]


def random_terms(random, variables, count, heaviest=9):
    lits = random_lits(random, variables, count)
    return [(random.randint(-heaviest // 3, heaviest), lit) for lit in lits]


def add_random_constraint(formula, random, variables):
    kind = random.random()
    if kind < 0.6:
        formula.add_clause(random_lits(random, variables, random.randint(2, 5)))
    elif kind < 0.8:
        size = random.randint(3, variables)
        formula.add_at_most(random_lits(random, variables, size), (size + 1) // 2)
    else:
        terms = random_terms(random, variables, variables, random.choice((9, 2**50)))
        formula.add_sum(terms, sum(weight for weight, _ in terms) * 3 // 5)


def random_formula(random, variables=8, constraints=12):
    formula = Formula(variables)
    for _ in range(constraints):
        add_random_constraint(formula, random, variables)
    return formula
