"""Weighted CNF, one clause a line: the form of 2022 with `h` for hard, or the older with a header.

A soft clause becomes a term of the objective whose literal is true exactly when it is broken.
"""

from collections.abc import Iterator, Sequence
from math import inf

from satcore.formats.cnf import clause_line, expect_count, expect_declared, header_numbers
from satcore.formats.problem import Problem
from satcore.formats.text import MAX_VARIABLES, Source
from satcore.formula import Formula, Terms
from satcore.linear.normal_form import normalised
from satcore.linear.reencode import to_clauses


def breach_literal(formula: Formula, clause: Sequence[int]) -> int:
    """A literal that is true exactly when the clause is false."""
    if len(clause) == 1:
        return -clause[0]
    breach = formula.new_var()
    formula.add_clause([*clause, breach])
    for lit in clause:
        formula.add_clause((-breach, -lit))
    return breach


def read_wcnf(source: Source, switched: bool) -> Problem:
    formula = Formula()
    soft: list[tuple[int, list[int]]] = []
    header_line = promised = found = total = 0
    top: float = inf
    for line in source:
        if line.startswith("c"):
            continue
        if line.startswith("p"):
            words = line.split()
            if header_line or found or words[:2] != ["p", "wcnf"] or len(words) not in (4, 5):
                raise source.error('a header is "p wcnf VARIABLES CLAUSES TOP", once, at the top')
            header_line = source.line
            formula.variables, promised, *rest = header_numbers(source, words[2:])
            top = rest[0] if rest else inf
            continue
        weight, clause = _weighted_clause(source, line)
        expect_declared(source, clause, formula.variables if header_line else MAX_VARIABLES)
        formula.variables = max([formula.variables, *map(abs, clause)])
        found += 1
        if weight is None or weight >= top:
            formula.add_clause(clause)
        else:
            soft.append((weight, clause))
            source.expect_weights(total := total + weight)
    if header_line:
        expect_count(source, header_line, promised, found, "clauses")
    variables = formula.variables
    objective = [(weight, breach_literal(formula, clause)) for weight, clause in soft]
    switches = []
    if switched:  # equal soft clauses would share a literal, and each needs a switch of its own
        switches = list(formula.new_vars(len(soft)))
        for switch, (_, breach) in zip(switches, objective, strict=True):
            formula.add_clause((-switch, -breach))
    return Problem("wcnf", formula, variables, objective, switches)


def _weighted_clause(source: Source, line: str) -> tuple[int | None, list[int]]:
    """The weight is None for a clause marked as hard."""
    first, *rest = line.split(maxsplit=1)
    weight = None if first == "h" else source.integer(first)
    if weight is not None and weight < 0:
        raise source.error('a clause starts with "h" or with a weight, which cannot be negative')
    lits = source.integers("".join(rest))
    if not lits or lits[-1] != 0 or lits.count(0) > 1:
        raise source.error("write one clause on each line, and end it with 0")
    return weight, lits[:-1]


def wcnf_lines(formula: Formula, objective: Terms, *, old_form: bool = False) -> Iterator[str]:
    formula = to_clauses(formula)
    terms, constant = normalised(objective)
    soft = [clause_line(weight, -lit) for weight, lit in terms]
    if constant < 0:
        yield f"c WCNF has no negative costs: subtract {-constant} from each cost of this file"
    elif constant > 0:  # not an empty clause, which many solvers refuse
        unavoidable = formula.new_var()
        formula.add_clause([unavoidable])
        soft.append(clause_line(constant, -unavoidable))
    hard: object = "h"
    if old_form:
        hard = sum(weight for weight, _ in terms) + max(constant, 0) + 1
        yield f"p wcnf {formula.variables} {formula.flat_clauses.count(0) + len(soft)} {hard}"
    elif formula.variables:  # with no header, only a clause can tell how many variables there are
        yield clause_line(hard, formula.variables, -formula.variables)
    for clause in formula.clauses():
        yield clause_line(hard, *clause)
    yield from soft
