"""OPB, the format of the pseudo-Boolean competitions, with negations and products."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from satcore.formats.cnf import expect_count, expect_declared, header_numbers
from satcore.formats.problem import Problem
from satcore.formats.text import Source, quoted
from satcore.formats.wcnf import breach_literal
from satcore.formula import Formula, Terms, guarded
from satcore.linear.choice import Encodings, add_linear
from satcore.linear.normal_form import coefficients

_HEADER = re.compile(r"\*\s*#variable=\s*(\S+)\s+#constraint=\s*(\S+)")
_WORD = re.compile(r"min\s*:|[<>]?=|;|[-+]?[^\s;<>=+-]+|\S")
_LITERAL = re.compile(r"(~?)x([1-9][0-9]{0,18})")
_DETACHED_SIGN = re.compile(r"([-+])\s+(?=[0-9])")
_TIMES = re.compile(r"(?<=[0-9])\s*\*\s*(?=~?x[0-9])")
"""The competition of 2005 wrote `+1*x1`."""
_EXAMPLE = '"+2 x1 -3 x2 >= 1 ;"'


@dataclass
class _Statement:
    line: int
    products: list[tuple[int, list[int]]] = field(default_factory=list)
    relation: str = ""
    """`min` for the objective."""
    bound: int | None = None


class _Parser:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.statements: list[_Statement] = []
        self.variables = 0
        self._header_line = self._promised = 0
        self._open: _Statement | None = None

    def parse(self) -> None:
        for line in self.source:
            if not line.startswith("*"):
                for word in _WORD.findall(_DETACHED_SIGN.sub(r"\1", _TIMES.sub(" ", line))):
                    self._take(word)
            elif (header := _HEADER.match(line)) and not (self.statements or self._open):
                self.variables, self._promised = header_numbers(self.source, [*header.groups()])
                self._header_line = self.source.line
        if self._open:
            raise self.source.error(
                'this statement is unfinished. End it with ";".', self._open.line
            )
        if self._header_line:
            found = sum(statement.relation != "min" for statement in self.statements)
            expect_count(self.source, self._header_line, self._promised, found, "constraints")
        elif not self.statements:
            raise self.source.error(f"holds no constraint. One looks like {_EXAMPLE}.", 0)

    def _take(self, word: str) -> None:
        statement = self._open = self._open or _Statement(self.source.line)
        if statement.bound is not None and word != ";":
            raise self.source.error('this constraint lacks its closing ";"', statement.line)
        if literal := _LITERAL.fullmatch(word):
            self._take_literal(statement, int(literal[2]), negative=bool(literal[1]))
        elif statement.products and not statement.products[-1][1]:
            raise self.source.error(f"expected a variable, such as x1, but found {quoted(word)}")
        elif word == ";":
            self._close(statement)
        elif statement.relation not in ("", "min"):
            statement.bound = self.source.integer(word)
        elif word in (">=", "<=", "="):
            if statement.relation:
                raise self.source.error('the objective lacks its closing ";"', statement.line)
            statement.relation = word
        elif word.startswith("min") and word.endswith(":"):
            if self.statements or statement.products or statement.relation:
                raise self.source.error("the objective must come first, and only once")
            statement.relation = "min"
        elif word.startswith("max"):
            raise self.source.error('OPB only minimises. Write "min:" and negate each coefficient.')
        elif word[0] in "+-0123456789":
            statement.products.append((self.source.integer(word), []))
        else:
            raise self.source.error(f"unexpected {quoted(word)}. Write constraints as {_EXAMPLE}.")

    def _take_literal(self, statement: _Statement, var: int, negative: bool) -> None:
        if statement.relation not in ("", "min"):
            raise self.source.error(
                "only a number may follow the relation. Move terms to its left."
            )
        if not statement.products:
            raise self.source.error(f'x{var} needs a coefficient, as in "+1 x{var}"')
        if var > self.variables:
            self.source.expect_variables(var)
            if self._header_line:
                expect_declared(self.source, [var], self.variables)
            self.variables = var
        statement.products[-1][1].append(-var if negative else var)

    def _close(self, statement: _Statement) -> None:
        if statement.relation != "min" and statement.bound is None:
            raise self.source.error(f"a constraint ends in a relation and a number: {_EXAMPLE}")
        self.source.expect_weights(sum(abs(w) for w, _ in statement.products), statement.line)
        self.statements.append(statement)
        self._open = None


def read_opb(source: Source, switched: bool) -> Problem:
    parser = _Parser(source)
    parser.parse()
    formula, native = Formula(parser.variables), Encodings()
    gates: dict[frozenset[int], int] = {}

    def conjunction(lits: list[int]) -> int:
        if len(lits) == 1:
            return lits[0]
        if (key := frozenset(lits)) not in gates:
            gates[key] = breach_literal(formula, [-lit for lit in lits])
        return gates[key]

    objective, switches = None, []
    for statement in parser.statements:
        terms = [(weight, conjunction(lits)) for weight, lits in statement.products]
        if statement.bound is None:
            objective = terms
            continue
        if switched:
            switches.append(formula.new_var())
        for side in _upper_limits(terms, statement.relation, statement.bound):
            add_linear(formula, *(guarded(*side, switches[-1]) if switched else side), native)
    return Problem("opb", formula, parser.variables, objective, switches)


def _upper_limits(terms: Terms, relation: str, bound: int) -> Iterator[tuple[Terms, int]]:
    for sign, opposite in ((1, ">="), (-1, "<=")):
        if relation != opposite:
            signed = [(sign * weight, lit) for weight, lit in terms]
            # Any bound below the least total says the same, and this one cannot overflow.
            least = sum(weight for weight, _ in signed if weight < 0)
            yield signed, max(sign * bound, least - 1)


def opb_lines(formula: Formula, objective: Terms | None) -> Iterator[str]:
    """In the strict linear form: no negations, and `>=` only."""
    rows: list[tuple[Terms, int]] = [([(1, lit) for lit in c], 1) for c in formula.clauses()]
    rows += [([(-1, lit) for lit in lits], -most) for lits, most in formula.counts()]
    rows += [([(-weight, lit) for weight, lit in terms], -most) for terms, most in formula.sums]
    variables = max(formula.variables, 1)
    costs, constant = coefficients(objective or ())
    if constant:  # an objective has no constant term, so a true variable carries it
        variables += 1
        costs[variables] = constant
        rows.append(([(1, variables)], 1))
    constraints = []
    largest = sum(map(abs, costs.values()))
    for terms, least in rows:
        weights, constant = coefficients(terms)
        largest = max(largest, sum(map(abs, weights.values())) + abs(least - constant))
        constraints.append(f"{_written(weights)} >= {least - constant} ;")
    # intsize: the bits that the sum of the magnitudes in any one line needs.
    bits = max(largest.bit_length(), 1)
    yield f"* #variable= {variables} #constraint= {len(rows)} #equal= 0 intsize= {bits}"
    if objective is not None:
        yield f"min: {_written(costs)} ;"
    yield from constraints


def _written(weights: dict[int, int]) -> str:
    return " ".join(f"{weight:+} x{var}" for var, weight in weights.items()) or "+0 x1"
