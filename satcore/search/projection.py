"""The part of a formula that speaks only of some variables."""

from collections.abc import Collection, Iterable, Sequence

from satcore.circuit import TRUE, Circuit
from satcore.formula import Formula


class Projection:
    """A relaxation: every model of the circuit that makes `true` hold gives a model of `formula`.

    It has the `wanted` variables, numbered from 2 in their order, and the gates that they settle.
    """

    def __init__(self, circuit: Circuit, wanted: Sequence[int], true: Collection[int]) -> None:
        self._true = {TRUE, *true}
        self._inner = {TRUE: TRUE, -TRUE: -TRUE}
        self.formula = Formula(1)
        self.formula.add_clause([TRUE])
        for var in wanted:
            self._add(var)
        for gate, inputs, *_ in circuit.gates():
            if gate not in self._inner and self._covers(inputs):
                self._add(gate)
        for lit in self._true:
            if lit in self._inner:
                self.formula.add_clause([self._inner[lit]])
            else:
                self._inner[lit], self._inner[-lit] = TRUE, -TRUE
        self._copy(circuit.formula)

    def __getitem__(self, lit: int) -> int:
        """The literal that stands for one of the circuit's."""
        return self._inner[lit]

    def _add(self, var: int) -> None:
        self._inner[var] = self.formula.new_var()
        self._inner[-var] = -self._inner[var]

    def _covers(self, lits: Iterable[int]) -> bool:
        return all(lit in self._inner or lit in self._true or -lit in self._true for lit in lits)

    def _copy(self, whole: Formula) -> None:
        inner, known = self._inner, set(self._inner)
        for clause in filter(known.issuperset, whole.clauses()):
            if self._true.isdisjoint(clause):
                self.formula.add_clause(inner[lit] for lit in clause)
        for lits, most in whole.counts():
            if not known.isdisjoint(lits):
                self.formula.add_at_most([inner[lit] for lit in lits if lit in known], most)
        for terms, bound in whole.sums:
            if known.issuperset(lit for _, lit in terms):
                self.formula.add_sum([(weight, inner[lit]) for weight, lit in terms], bound)
