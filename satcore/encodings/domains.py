"""Variables over the values 0 to size - 1 (Cabiscol, chapter 4).

In every model a variable has exactly one value. Each kind stores it in its own way, and derives
the other views only when they are asked for.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import pairwise

from satcore.circuit import FALSE, TRUE, Circuit
from satcore.formula import Model, holds


class Variable(ABC):
    def __init__(self, circuit: Circuit, size: int) -> None:
        if size < 1:
            raise ValueError("a variable needs at least one value")
        self.circuit = circuit
        self.size = size

    @abstractmethod
    def differs(self, value: int) -> list[int]:
        """A clause that rules this value out, and no other."""

    def equals(self, value: int) -> int:
        return -self.circuit.any_of(self.differs(value))

    def at_least(self, value: int) -> int:
        return self._thresholds[max(0, min(value, self.size))]

    def value_in(self, model: Model) -> int:
        return next(
            value
            for value in range(self.size)
            if not any(holds(model, lit) for lit in self.differs(value))
        )

    @cached_property
    def _thresholds(self) -> list[int]:
        descending = [FALSE]
        for value in range(self.size - 1, 0, -1):
            descending.append(self.circuit.any_of([self.equals(value), descending[-1]]))
        thresholds = [TRUE, *reversed(descending)]
        for value in range(self.size):
            self.circuit.clause(-self.equals(value), -thresholds[value + 1])
        return thresholds


class DirectVariable(Variable):
    """A literal for each value. Given `lits`, the caller sees to it that exactly one is true."""

    def __init__(self, circuit: Circuit, size: int, lits: Sequence[int] | None = None) -> None:
        super().__init__(circuit, size)
        self.lits = lits or circuit.formula.new_vars(size)
        if not lits:
            circuit.exactly_one(self.lits)

    def differs(self, value: int) -> list[int]:
        return [-self.lits[value]]


class MultivaluedVariable(Variable):
    """A literal for each value, with no at-most-one (section 4.5). The least true one is the value.

    Several models may so stand for one value, and those with spare true literals may break more
    soft clauses than they need to. The cheapest cost is the same.
    """

    def __init__(self, circuit: Circuit, size: int) -> None:
        super().__init__(circuit, size)
        self.lits = circuit.formula.new_vars(size)
        circuit.clause(*self.lits)

    def differs(self, value: int) -> list[int]:
        return [-self.lits[value]]

    def equals(self, value: int) -> int:
        return self.circuit.all_of([self.lits[value], *(-lit for lit in self.lits[:value])])


class LogVariable(Variable):
    """The value in binary."""

    def __init__(self, circuit: Circuit, size: int) -> None:
        super().__init__(circuit, size)
        highest = size - 1
        self.bits = circuit.formula.new_vars(highest.bit_length())
        for place, bit in enumerate(self.bits):
            if not highest >> place & 1:
                ones = [b for at, b in enumerate(self.bits) if at > place and highest >> at & 1]
                circuit.clause(-bit, *(-one for one in ones))

    def differs(self, value: int) -> list[int]:
        return [-bit if value >> place & 1 else bit for place, bit in enumerate(self.bits)]


class RegularVariable(Variable):
    """A literal for each "at least this value"."""

    def __init__(self, circuit: Circuit, size: int) -> None:
        super().__init__(circuit, size)
        steps = circuit.formula.new_vars(size - 1)
        for lower, higher in pairwise(steps):
            circuit.clause(-higher, lower)
        self._thresholds = [TRUE, *steps, FALSE]

    def differs(self, value: int) -> list[int]:
        return [-self.at_least(value), self.at_least(value + 1)]


VARIABLE_KINDS: dict[str, Callable[[Circuit, int], Variable]] = {
    "direct": DirectVariable,
    "multivalued": MultivaluedVariable,
    "log": LogVariable,
    "regular": RegularVariable,
}
