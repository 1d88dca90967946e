"""A live solver that follows a growing formula."""

from collections.abc import Mapping, Sequence

from satcore.formula import Formula, Model, Terms, guarded
from satcore.kernel import Kernel, Status, Stop

NEVER = Stop()


class Solver:
    """Whatever is added to the formula counts from the next call on; lemmas are kept."""

    def __init__(self, formula: Formula, options: Mapping[str, float] | None = None) -> None:
        self.formula = formula
        self._kernel = Kernel(options or {})
        self._clauses = self._counts = self._sums = self._work = 0
        self._bounds: list[int] = []
        if spare := formula.new_vars(int((options or {}).get("lazy_variables", 0))):
            self._kernel.reserve(spare[-1])
            self._kernel.lend_variables(spare)

    @property
    def kernel(self) -> Kernel:
        """The kernel, brought up to date with the formula."""
        formula, kernel = self.formula, self._kernel
        # Another thread may be adding to the formula, so its size is read once, variables last.
        clauses, counts = len(formula.flat_clauses), len(formula.flat_counts)
        sums = len(formula.sums)
        kernel.reserve(formula.variables)
        if self._clauses < clauses:
            kernel.add_clauses(formula.flat_clauses[self._clauses : clauses])
        if self._counts < counts:
            kernel.add_counts(formula.flat_counts[self._counts : counts])
        for terms, bound in formula.sums[self._sums : sums]:
            kernel.add_sum(*_columns(terms), bound)
        self._clauses, self._counts, self._sums = clauses, counts, sums
        return kernel

    def solve(
        self, assumptions: Sequence[int] = (), *, conflicts: int = -1, stop: Stop = NEVER
    ) -> Status:
        return self.kernel.solve(assumptions, conflicts, stop)

    def model(self) -> Model:
        return self._kernel.model()

    def core(self) -> list[int]:
        return self._kernel.core()

    def set_objective(self, terms: Terms) -> None:
        self.kernel.set_objective(*_columns(terms))

    def fix(self, lits: Sequence[int]) -> None:
        """Make the literals true for good, in this solver alone."""
        for lit in lits:
            self.kernel.add_clauses([lit, 0])

    def bound_literal(self, terms: Terms, bound: int) -> int:
        """A new literal that, when assumed, holds the sum to `bound`. Only this solver knows it."""
        guard = self.formula.new_var()
        terms, bound = guarded(terms, bound, guard)
        self.kernel.add_sum(*_columns(terms), bound)
        self._kernel.force_phases([-guard])
        self._bounds.append(guard)
        return guard

    def retire(self, guard: int) -> None:
        """Switch a bound literal off for good, so that its sum costs no more time."""
        self.fix([-guard])

    def retire_bounds(self) -> None:
        while self._bounds:
            self.retire(self._bounds.pop())

    def take_work(self) -> int:
        """The propagations made since the last call, and at least 1."""
        before, self._work = self._work, self._kernel.counters()["propagations"]
        return max(1, self._work - before)


def _columns(terms: Terms) -> tuple[list[int], list[int]]:
    return [lit for _, lit in terms], [weight for weight, _ in terms]
