"""A formula with constants, gates and a choice of encodings, for those who model a problem."""

from collections.abc import Iterable, Sequence

from satcore.formula import Formula, Terms, guarded
from satcore.linear.choice import Encodings

TRUE = 1
FALSE = -1


class Circuit:
    """Gates are shared and folded, and are equivalences: they may be used in either polarity."""

    def __init__(self, encodings: Encodings | None = None) -> None:
        self.formula = Formula(variables=1)
        self.formula.add_clause([TRUE])
        self.encodings = encodings or Encodings()
        self.new_var = self.formula.new_var
        self._gates: dict[frozenset[int], int] = {}
        self._choices: dict[tuple[int, int, int], int] = {}

    def clause(self, *lits: int) -> None:
        if TRUE not in lits:
            self.formula.flat_clauses += (*lits, 0)

    def any_of(self, lits: Iterable[int]) -> int:
        inputs = frozenset(lits)
        if TRUE in inputs:
            return TRUE
        if FALSE in inputs:
            inputs -= {FALSE}
        if len(inputs) < 2:
            return next(iter(inputs), FALSE)
        if (gate := self._gates.get(inputs)) is None:
            gate = self._gates[inputs] = self.new_var()
            flat = self.formula.flat_clauses
            flat += (-gate, *inputs, 0)
            for lit in inputs:
                flat += (gate, -lit, 0)
        return gate

    def all_of(self, lits: Iterable[int]) -> int:
        return -self.any_of([-lit for lit in lits])

    def choose(self, condition: int, then: int, otherwise: int) -> int:
        if condition == TRUE or then == otherwise:
            return then
        if condition == FALSE:
            return otherwise
        if otherwise == FALSE:
            return self.all_of((condition, then))
        if condition < 0:
            condition, then, otherwise = -condition, otherwise, then
        if then < 0:
            return -self.choose(condition, -then, -otherwise)
        if (gate := self._choices.get((condition, then, otherwise))) is None:
            gate = self._choices[condition, then, otherwise] = self.new_var()
            self.equate(gate, then, when=condition)
            self.equate(gate, otherwise, when=-condition)
            if then != -otherwise:  # implied, but propagates while the condition is open
                self.clause(-then, -otherwise, gate)
                self.clause(then, otherwise, -gate)
        return gate

    def same(self, first: int, second: int) -> int:
        """True when the two literals agree."""
        return self.choose(first, second, -second)

    def gates(self) -> list[tuple[int, Sequence[int], Sequence[int], int]]:
        """Each as (output, inputs, weights, table): it is bit min(weighted sum, 7) of the table."""
        gates: list[tuple[int, Sequence[int], Sequence[int], int]]
        gates = [
            (gate, tuple(inputs), (), 0b11111110) for inputs, gate in list(self._gates.items())
        ]
        gates += [
            (gate, inputs, (4, 2, 1), 0b11001010) for inputs, gate in list(self._choices.items())
        ]
        return sorted(gates)

    def equate(self, first: int, second: int, when: int = TRUE) -> None:
        if first != second:
            self.clause(-when, -first, second)
            self.clause(-when, first, -second)

    def at_most(self, lits: Sequence[int], bound: int, when: int = TRUE) -> None:
        if TRUE in lits or FALSE in lits:
            bound -= lits.count(TRUE)
            lits = [lit for lit in lits if lit > TRUE or lit < FALSE]
        if bound >= len(lits):
            return
        if bound < 0:
            self.clause(-when)
        elif bound == 0:
            for lit in lits:
                self.clause(-when, -lit)
        elif bound == len(lits) - 1:
            self.clause(-when, *[-lit for lit in lits])
        elif when == TRUE:
            self.encodings.at_most(self.formula, lits, bound)
        else:
            self.weighted_at_most([(1, lit) for lit in lits], bound, when)

    def at_least(self, lits: Sequence[int], bound: int, when: int = TRUE) -> None:
        if bound == 1:
            self.clause(-when, *[lit for lit in lits if lit != FALSE])
        elif bound > 1:
            self.at_most([-lit for lit in lits], len(lits) - bound, when)

    def between(self, lits: Sequence[int], low: int, high: int, when: int = TRUE) -> None:
        self.at_most(lits, high, when)
        self.at_least(lits, low, when)

    def exactly_one(self, lits: Sequence[int]) -> None:
        self.between(lits, 1, 1)

    def weighted_at_most(self, terms: Terms, bound: int, when: int = TRUE) -> None:
        if when != TRUE:
            terms, bound = guarded(terms, bound, when)
        self.encodings.weighted_at_most(self.formula, terms, bound)
