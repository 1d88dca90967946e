from itertools import combinations, product
from math import factorial
from random import Random

import pytest

from satcore import Circuit, Encodings, Formula, Models, to_clauses
from satcore.circuit import FALSE
from satcore.encodings.all_different import all_different, symmetric_all_different
from satcore.formula import cost_of
from satcore.linear import bdd
from satcore.linear.choice import AT_MOST_ONE, CARDINALITY
from tests.satcore import oracles

AT_MOST_ONES = [Encodings(name) for name in AT_MOST_ONE if name != "native"] + [
    Encodings("heule", heule_k=k) for k in (2, 4, 6)
]
AT_MOST_ONES += [Encodings("product", product_k=k) for k in (3, 8)]
each_at_most_one = pytest.mark.parametrize(
    "encodings", AT_MOST_ONES, ids=lambda e: f"{e.at_most_one}-{e.heule_k}-{e.product_k}"
)
each_network = pytest.mark.parametrize("name", ["network", "recursive"])


def at_most(encodings, size, bound):
    formula = Formula(size)
    encodings.at_most(formula, range(1, size + 1), bound)
    return formula


def within(size, bound):
    return {bits for bits in product((0, 1), repeat=size) if sum(bits) <= bound}


@each_at_most_one
def test_at_most_one_has_exactly_its_models(encodings):
    for size in range(10):
        assert oracles.projected_models(at_most(encodings, size, 1), size) == within(size, 1)


@each_at_most_one
def test_at_most_one_propagates_fully(encodings):
    formula = at_most(encodings, 50, 1)
    for var in range(1, 51):
        assert oracles.propagated(formula, [var]) >= {-v for v in range(1, 51) if v != var}


@pytest.mark.parametrize(("k", "variables"), [(2, 6 + 6), (3, 4 + 3 + 3), (8, 2 * 6)])
def test_a_product_has_a_variable_for_each_place_on_each_axis(k, variables):
    assert at_most(Encodings("product", product_k=k), 36, 1).variables == 36 + variables


@each_network
def test_networks_have_exactly_their_models(name):
    for size in range(10):
        for bound in range(-1, size + 1):
            formula = at_most(Encodings("network", name), size, bound)
            assert oracles.projected_models(formula, size) == within(size, bound)


@each_network
@pytest.mark.parametrize(("size", "bound"), [(13, 4), (30, 2), (37, 18), (41, 33), (70, 25)])
def test_networks_are_arc_consistent(name, size, bound):
    random, formula = Random(size), at_most(Encodings(cardinality=name), size, bound)
    for _ in range(8):
        order = random.sample(range(1, size + 1), size)
        true, others = order[:bound], {-var for var in order[bound:]}
        assert oracles.propagated(formula, true) >= others
        assert not oracles.propagated(formula, true[1:]) & others
        with oracles.outside_solver(formula) as solver:
            assert solver.solve(true)


def test_mixed_networks_are_smaller_than_recursive_ones():
    mixed, recursive = (at_most(Encodings(cardinality=n), 100, 10) for n in CARDINALITY[1:])
    assert mixed.variables < recursive.variables
    size = [5 * f.variables + f.flat_clauses.count(0) for f in (mixed, recursive)]
    assert size[0] < size[1]


@pytest.mark.parametrize("name", ["bdd", "split", "arc-split"])
def test_diagrams_have_exactly_their_models(name):
    for seed in range(100):
        random, formula = Random(seed), Formula(6)
        terms = oracles.random_terms(random, 6, random.randint(0, 9), heaviest=40)
        bound = random.randint(-10, 70)
        Encodings(sums=name).weighted_at_most(formula, terms, bound)
        expected = {b for b in product((0, 1), repeat=6) if cost_of((0, *b), terms) <= bound}
        assert oracles.projected_models(formula, 6) == expected


@pytest.mark.parametrize("name", ["bdd", "split", "arc-split"])
def test_diagrams_find_every_conflict_and_all_but_split_ones_every_forced_literal(name):
    for seed in range(20):
        random, formula = Random(seed), Formula(6)
        terms = [(random.randint(1, 30), var) for var in range(1, 7)]
        Encodings(sums=name).weighted_at_most(formula, terms, 45)
        for bits in product((0, 1), repeat=6):
            room = 45 - cost_of((0, *bits), terms)
            derived = oracles.propagated(formula, [var for var in range(1, 7) if bits[var - 1]])
            assert (derived is None) == (room < 0)
            if name != "split" and room >= 0:
                assert derived >= {-v for weight, v in terms if weight > room and not bits[v - 1]}


def test_diagrams_are_reduced_with_two_clauses_a_node():
    # 2a + 3b + 5c <= 6 is "not c, or neither a nor b": one node for each variable.
    assert len(bdd.diagram([(2, 1), (3, 2), (5, 3)], 6)) == 3
    terms = [(Random(var).randint(1, 30), var) for var in range(1, 13)]
    nodes = bdd.diagram(terms, 80)
    assert len(set(nodes)) == len(nodes)
    assert all(node.if_false != node.if_true for node in nodes)
    formula = Formula(12)
    Encodings(sums="bdd").weighted_at_most(formula, terms, 80)
    assert formula.flat_clauses.count(0) <= 2 * (formula.variables - 12) + 1


def test_coefficients_are_split_where_the_diagram_explodes():
    terms = [(Random(var).getrandbits(40), var) for var in range(1, 41)]
    bound, formula = sum(weight for weight, _ in terms) // 2, Formula(40)
    assert bdd.diagram(terms, bound, max_nodes=40_000) is None
    Encodings(sums="bdd").weighted_at_most(formula, terms, bound)
    assert formula.variables < 40_000


def test_to_clauses_keeps_the_models():
    for seed in range(40):
        formula = oracles.random_formula(Random(seed), constraints=6)
        expected = {tuple(model[1:]) for model in oracles.all_models(formula)}
        assert oracles.projected_models(to_clauses(formula), 8) == expected


@pytest.mark.parametrize("name", AT_MOST_ONE)
def test_all_different_counts_arrangements_and_pairings(name):
    for variables, values in ((4, 4), (3, 5)):
        circuit = Circuit(Encodings(name))
        takes = [circuit.formula.new_vars(values) for _ in range(variables)]
        all_different(circuit, takes)
        models = Models(circuit.formula, [lit for row in takes for lit in row])
        assert len(list(models)) == factorial(values) // factorial(values - variables)

    circuit = Circuit(Encodings(name))
    paired = {pair: circuit.new_var() for pair in combinations(range(6), 2)}
    symmetric_all_different(circuit, paired, dict.fromkeys(range(6), FALSE))
    assert len(list(Models(circuit.formula, list(paired.values())))) == 5 * 3


def test_an_unknown_encoding_lists_the_known():
    with pytest.raises(ValueError, match="ladder"):
        Encodings("lader")
