"""Every model, told apart by chosen variables. A clause blocks each one as it is found."""

from collections.abc import Iterator, Mapping, Sequence

from satcore.formula import Formula, Model
from satcore.kernel import Status, Stop
from satcore.linear.reencode import copied
from satcore.solver import NEVER, Solver


class Models:
    """An iterable. `complete` turns true once it is proved that there are no more."""

    def __init__(
        self,
        formula: Formula,
        variables: Sequence[int] | None = None,
        *,
        options: Mapping[str, float] | None = None,
        stop: Stop = NEVER,
    ) -> None:
        self.complete = False
        self._size = formula.variables + 1
        self._variables = range(1, self._size) if variables is None else variables
        self._solver = Solver(copied(formula), options)
        self._stop = stop

    def __iter__(self) -> Iterator[Model]:
        solver = self._solver
        while (status := solver.solve(stop=self._stop)) == Status.SATISFIABLE:
            model = solver.model()
            solver.formula.add_clause([-var if model[var] else var for var in self._variables])
            yield model[: self._size]
        self.complete = status == Status.UNSATISFIABLE
