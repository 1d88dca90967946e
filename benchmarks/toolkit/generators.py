"""Seeded problem generators: the kinds of problem that the papers measure."""

from collections.abc import Callable, Iterable
from itertools import combinations, product
from random import Random
from typing import NamedTuple

from satcore.circuit import FALSE, Circuit
from satcore.encodings.all_different import all_different, symmetric_all_different
from satcore.encodings.domains import VARIABLE_KINDS
from satcore.encodings.relations import require, soft_clauses
from satcore.formats.wcnf import breach_literal
from satcore.formula import Formula, Terms
from satcore.linear.choice import Encodings, add_linear


class Instance(NamedTuple):
    formula: Formula
    objective: Terms = ()


Family = Callable[[int], Instance]
"""From a seed."""


def _grid(formula: Formula, rows: int, columns: int) -> list[range]:
    return [formula.new_vars(columns) for _ in range(rows)]


def _random_clause(random: Random, variables: int, size: int) -> list[int]:
    return [random.choice((var, -var)) for var in random.sample(range(1, variables + 1), size)]


def _with_soft(formula: Formula, clauses: Iterable[list[int]]) -> Instance:
    return Instance(formula, [(1, breach_literal(formula, clause)) for clause in clauses])


def random_3sat(variables: int, seed: int, ratio: float = 4.26) -> Instance:
    random, formula = Random(seed), Formula(variables)
    for _ in range(round(ratio * variables)):
        formula.add_clause(_random_clause(random, variables, 3))
    return Instance(formula)


def pigeonhole(holes: int, capacity: int = 1) -> Instance:
    """One pigeon too many."""
    formula = Formula()
    sits = _grid(formula, holes * capacity + 1, holes)
    for pigeon in sits:
        formula.add_clause(pigeon)
    for hole in zip(*sits, strict=True):
        formula.add_at_most(hole, capacity)
    return Instance(formula)


def _perfect_matching(nodes: Iterable[object], edges: list[tuple[object, object]]) -> Instance:
    formula = Formula(len(edges))
    for node in nodes:
        lits = [lit for lit, edge in enumerate(edges, 1) if node in edge]
        formula.add_clause(lits)
        formula.add_at_most(lits, 1)
    return Instance(formula)


def mutilated_chessboard(side: int) -> Instance:
    """Dominoes on a board of even side that has lost two opposite corners."""
    cells = list(product(range(side), repeat=2))[1:-1]
    beside = [((x, y), other) for x, y in cells for other in ((x + 1, y), (x, y + 1))]
    return _perfect_matching(cells, [(cell, other) for cell, other in beside if other in cells])


def odd_matching(nodes: int, seed: int) -> Instance:
    """Pairing off an odd number of nodes, along the edges of two random cycles."""
    random, edges = Random(seed), list[tuple[object, object]]()
    for _ in range(2):
        order = random.sample(range(nodes), nodes)
        edges += [(order[position - 1], order[position]) for position in range(nodes)]
    return _perfect_matching(range(nodes), edges)


def overfull_bins(bins: int, seed: int) -> Instance:
    """Three items of random size for each bin, with just too little room in all."""
    random, formula = Random(seed), Formula()
    sizes = [random.randint(3, 12) for _ in range(3 * bins)]
    lies = _grid(formula, len(sizes), bins)
    for item in lies:
        formula.add_clause(item)
    for lits in zip(*lies, strict=True):
        formula.add_sum(list(zip(sizes, lits, strict=True)), (sum(sizes) - 1) // bins)
    return Instance(formula)


def set_cover(sets: int, seed: int) -> Instance:
    """Twice as many elements as sets, each in four of them."""
    random, formula = Random(seed), Formula()
    chosen = formula.new_vars(sets)
    for _ in range(2 * sets):
        formula.add_clause(random.sample(chosen, 4))
    return Instance(formula, [(random.randint(1, 20), lit) for lit in chosen])


def colouring(nodes: int, seed: int, colours: int = 4, degree: float = 8.4) -> Instance:
    random, formula = Random(seed), Formula()
    has = _grid(formula, nodes, colours)
    for node in has:
        formula.add_clause(node)
        formula.add_at_most(node, 1)
    for first, second in random.sample(list(combinations(has, 2)), round(nodes * degree / 2)):
        for lits in zip(first, second, strict=True):
            formula.add_clause([-lit for lit in lits])
    return Instance(formula)


def round_robin(teams: int, seed: int, forbidden: float = 0.6) -> Instance:
    """A single round robin in which a share of the (pair, round) choices is ruled out."""
    random, circuit = Random(seed), Circuit()
    pairs = list(combinations(range(teams), 2))
    meets = dict(zip(pairs, _grid(circuit.formula, len(pairs), teams - 1), strict=True))
    for team in range(teams):
        all_different(circuit, [meets[pair] for pair in pairs if team in pair])
    for slot in range(teams - 1):
        paired = {pair: lits[slot] for pair, lits in meets.items()}
        symmetric_all_different(circuit, paired, dict.fromkeys(range(teams), FALSE))
    for lits in meets.values():
        for lit in random.sample(lits, int(forbidden * len(lits))):
            circuit.clause(-lit)
    return Instance(circuit.formula)


def random_sums(variables: int, seed: int, heaviest: int = 20, ratio: float = 0.9) -> Instance:
    """Sums of twelve terms, each held to just under half of its total."""
    random, formula = Random(seed), Formula(variables)
    for _ in range(round(ratio * variables)):
        lits = _random_clause(random, variables, 12)
        terms = [(random.randint(1, heaviest), lit) for lit in lits]
        add_linear(formula, terms, round(0.48 * sum(weight for weight, _ in terms)), Encodings())
    return Instance(formula)


def knapsack(items: int, seed: int, dimensions: int = 2) -> Instance:
    """The cost is the value left behind."""
    random, formula = Random(seed), Formula()
    takes = formula.new_vars(items)
    for _ in range(dimensions):
        terms = [(random.randint(5, 60), item) for item in takes]
        formula.add_sum(terms, sum(weight for weight, _ in terms) // 2)
    return Instance(formula, [(random.randint(5, 60), -item) for item in takes])


def facility_location(sites: int, seed: int, customers_per_site: int = 2) -> Instance:
    """Uncapacitated, as in Poldner's chapter 5: pay to open sites, and to serve each customer."""
    random, formula = Random(seed), Formula()
    is_open = formula.new_vars(sites)
    costs = [(random.randint(20, 40), site) for site in is_open]
    for serves in _grid(formula, sites * customers_per_site, sites):
        formula.add_clause(serves)
        for lit, site in zip(serves, is_open, strict=True):
            formula.add_clause((-lit, site))
            costs.append((random.randint(10, 40), lit))
    return Instance(formula, costs)


def binary_csp(
    variables: int,
    seed: int,
    *,
    values: int = 5,
    density: float = 0.6,
    tightness: float = 0.5,
    kind: str = "direct",
    encoding: str = "minimal-support",
    soft: bool = True,
) -> Instance:
    """A random CSP of model B, or its Max-CSP (Cabiscol, chapters 4 and 5)."""
    random, circuit = Random(seed), Circuit()
    domains = [VARIABLE_KINDS[kind](circuit, values) for _ in range(variables)]
    scopes, tuples = list(combinations(domains, 2)), list(product(range(values), repeat=2))
    clauses = []
    for x, y in random.sample(scopes, round(density * len(scopes))):
        nogoods = frozenset(random.sample(tuples, round(tightness * len(tuples))))

        def allowed(a: int, b: int, nogoods: frozenset[tuple[int, ...]] = nogoods) -> bool:
            return (a, b) not in nogoods

        if soft:
            clauses += soft_clauses(x, y, allowed, encoding)
        else:
            require(x, y, allowed, encoding)
    return _with_soft(circuit.formula, clauses)


def max_1_plus_p_sat(variables: int, seed: int, ratio: float = 5, p: float = 0.7) -> Instance:
    """A share `p` of the clauses is binary, and the rest are units (Cabiscol, section 6.1.1)."""
    random, count = Random(seed), round(ratio * variables)
    sizes = [2 if index < p * count else 1 for index in range(count)]
    return _with_soft(Formula(variables), [_random_clause(random, variables, n) for n in sizes])


def partial_max2sat(variables: int, seed: int, hard: float = 0.6, soft: float = 5) -> Instance:
    """`hard` and `soft` clauses for each variable (Cabiscol, section 6.1.2)."""
    random, formula = Random(seed), Formula(variables)
    for _ in range(round(hard * variables)):
        formula.add_clause(_random_clause(random, variables, 2))
    wishes = [_random_clause(random, variables, 2) for _ in range(round(soft * variables))]
    return _with_soft(formula, wishes)


def max_cut(nodes: int, seed: int, degree: int = 6, p: float = 0.4) -> Instance:
    """A bipartite graph plus a share `p` of random edges (Cabiscol, section 6.1.3).

    The bipartite part is uniformly random, where hers is built for high expansion.
    """
    random, count = Random(seed), nodes * degree // 2
    pairs = list(combinations(range(1, nodes + 1), 2))
    edges = random.sample([pair for pair in pairs if sum(pair) % 2], round((1 - p) * count))
    edges += random.sample(sorted(set(pairs) - set(edges)), count - len(edges))
    return _with_soft(Formula(nodes), [c for a, b in edges for c in ([a, b], [-a, -b])])


def bin_packing(pieces: int, seed: int, side: int = 7) -> Instance:
    """Rectangles in a square bin, by corner cell; the cost is the area left out (Cabiscol's BP2).

    Overlaps are excluded by an at-most-one for each cell.
    """
    random, formula = Random(seed), Formula()
    covering: dict[tuple[int, int], list[int]] = {}
    costs = []
    for _ in range(pieces):
        height, width = random.randint(2, side // 2 + 1), random.randint(2, side // 2 + 1)
        corners = list(product(range(side - height + 1), range(side - width + 1)))
        packed, places = formula.new_var(), formula.new_vars(len(corners))
        formula.add_clause([-packed, *places])
        formula.add_at_most(places, 1)
        costs.append((height * width, -packed))
        for (top, left), lit in zip(corners, places, strict=True):
            for cell in product(range(top, top + height), range(left, left + width)):
                covering.setdefault(cell, []).append(lit)
    for lits in covering.values():
        formula.add_at_most(lits, 1)
    return Instance(formula, costs)
