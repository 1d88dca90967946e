from itertools import product
from random import Random

import pytest

from benchmarks.toolkit.generators import binary_csp
from satcore import Circuit, Models, solve
from satcore.encodings.domains import VARIABLE_KINDS, DirectVariable
from satcore.encodings.relations import RELATION_ENCODINGS, require, soft_clauses, violation
from satcore.formula import holds
from satcore.linear.choice import CLAUSES_ONLY
from tests.satcore import oracles

each_kind = pytest.mark.parametrize("kind", VARIABLE_KINDS)
each_single_valued = pytest.mark.parametrize("kind", ["direct", "log", "regular"])
each_encoding = pytest.mark.parametrize("encoding", RELATION_ENCODINGS)


def relations(kind):
    """Two variables and the pairs of values that they may take, from empty to full."""
    largest = 4 if kind == "multivalued" else 6
    for seed in range(12):
        random, circuit = Random(seed), Circuit(CLAUSES_ONLY)
        x, y = (VARIABLE_KINDS[kind](circuit, random.randint(1, largest)) for _ in range(2))
        pairs = product(range(x.size), range(y.size))
        yield x, y, {pair for pair in pairs if random.random() < seed / 11}


def member_of(pairs):
    return lambda a, b: (a, b) in pairs


@each_kind
def test_a_variable_has_the_models_of_its_values_and_its_views_agree(kind):
    for size in range(1, 9):
        circuit = Circuit()
        x = VARIABLE_KINDS[kind](circuit, size)
        views = [(x.equals(value), x.at_least(value)) for value in range(size)]
        models = list(Models(circuit.formula))
        assert set(map(x.value_in, models)) == set(range(size))
        assert len(models) == (2**size - 1 if kind == "multivalued" else size)
        for model, (value, (equals, at_least)) in product(models, enumerate(views)):
            assert holds(model, equals) == (x.value_in(model) == value)
            assert holds(model, at_least) == (x.value_in(model) >= value)


@each_kind
@each_encoding
def test_a_hard_constraint_allows_exactly_its_pairs(kind, encoding):
    for x, y, pairs in relations(kind):
        require(x, y, member_of(pairs), encoding)
        assert {(x.value_in(m), y.value_in(m)) for m in Models(x.circuit.formula)} == pairs


@each_single_valued
@each_encoding
def test_a_broken_constraint_breaks_exactly_one_soft_clause(kind, encoding):
    for x, y, pairs in relations(kind):
        clauses = soft_clauses(x, y, member_of(pairs), encoding)
        for model in Models(x.circuit.formula):
            broken = sum(not any(holds(model, lit) for lit in clause) for clause in clauses)
            assert broken == ((x.value_in(model), y.value_in(model)) not in pairs)


@each_encoding
def test_the_violation_literal_can_be_false_exactly_where_the_constraint_holds(encoding):
    for x, y, pairs in relations("direct"):
        x.circuit.clause(-violation(x, y, member_of(pairs), encoding))
        assert {(x.value_in(m), y.value_in(m)) for m in Models(x.circuit.formula)} == pairs


@pytest.mark.parametrize(("encoding", "prunes"), [("support", True), ("direct", False)])
def test_support_clauses_are_arc_consistent_where_conflict_clauses_are_not(encoding, prunes):
    circuit = Circuit(CLAUSES_ONLY)
    x, y = DirectVariable(circuit, 6), DirectVariable(circuit, 6)
    require(x, y, lambda a, b: b - a >= 2, encoding)
    derived = oracles.propagated(circuit.formula, [-y.equals(5)])
    assert ({-x.equals(3), -x.equals(4), -y.equals(1)} <= derived) == prunes


def test_every_encoding_of_a_max_csp_has_the_same_optimum():
    costs = {
        solve(*binary_csp(6, 0, values=4, density=1, kind=kind, encoding=encoding)).cost
        for kind, encoding in product(VARIABLE_KINDS, RELATION_ENCODINGS)
    }
    assert len(costs) == 1
    assert costs.pop() > 0
