"""DIMACS CNF. The header is held to, since a wrong count is how a cut-off file shows."""

from collections.abc import Iterator

from satcore.formats.problem import Problem
from satcore.formats.text import Source
from satcore.formula import Formula
from satcore.linear.reencode import to_clauses

_HEADER = "p cnf VARIABLES CLAUSES"


def read_cnf(source: Source, switched: bool) -> Problem:
    lines = (line for line in source if not line.startswith("c"))
    words = next(lines, "").split()
    if words[:2] != ["p", "cnf"] or len(words) != 4:
        raise source.error(f'expected the header "{_HEADER}" before any clause')
    header_line = source.line
    variables, promised = header_numbers(source, words[2:])
    formula = Formula(variables)
    last_line = header_line
    for line in lines:
        if line == "%":  # how the SATLIB files end
            break
        lits = source.integers(line)
        expect_declared(source, lits, variables)
        formula.flat_clauses += lits
        last_line = source.line
    if formula.flat_clauses and formula.flat_clauses[-1] != 0:
        raise source.error("the last clause is unfinished. End it with 0.", last_line)
    expect_count(source, header_line, promised, formula.flat_clauses.count(0), "clauses")
    if not switched:
        return Problem("cnf", formula, variables)
    optional = Formula(variables)
    switches = optional.new_vars(promised)
    for clause, switch in zip(formula.clauses(), switches, strict=True):
        optional.add_clause([*clause, -switch])
    return Problem("cnf", optional, variables, switches=switches)


def header_numbers(source: Source, words: list[str]) -> list[int]:
    """The first is the number of variables."""
    numbers = [source.integer(word) for word in words]
    if min(numbers) < 0:
        raise source.error("the numbers of the header cannot be negative")
    source.expect_variables(numbers[0])
    return numbers


def expect_declared(source: Source, lits: list[int], variables: int) -> None:
    if lits and (highest := max(max(lits), -min(lits))) > variables:
        source.expect_variables(highest)
        raise source.error(
            f"variable {highest} is beyond the {variables} that the header declares. "
            "Raise the header's count."
        )


def expect_count(source: Source, header_line: int, promised: int, found: int, what: str) -> None:
    if promised != found:
        raise source.error(
            f"the header promises {promised} {what}, but the file has {found}. "
            "If the file is complete, correct the header.",
            header_line,
        )


def clause_line(*numbers: object) -> str:
    return " ".join(map(str, (*numbers, 0)))


def cnf_lines(formula: Formula) -> Iterator[str]:
    formula = to_clauses(formula)
    yield f"p cnf {formula.variables} {formula.flat_clauses.count(0)}"
    for clause in formula.clauses():
        yield clause_line(*clause)
