"""Home-away patterns that differ little from a given one, and keep every rule about patterns."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from random import Random
from typing import NamedTuple

from satcore.formula import Formula, Model
from satcore.kernel import Status, Stop
from satcore.solver import Solver
from scheduler.planning.repair.parameters import WALK


class Cell(NamedTuple):
    """One variable of a pattern, as the literal that the published list makes true."""

    published: int
    team: str
    round: int


class _Grouping(NamedTuple):
    """Cells that are set free together."""

    of_variable: dict[int, list[int]]
    share: float
    """Of the cells in a core, whose groups are set free. One always is."""


class NearbyPatterns:
    """All cells are held at first, and each unsatisfiable core sets some of them free."""

    def __init__(self, formula: Formula, cells: Sequence[Cell], random: Random) -> None:
        self._solver = Solver(formula, {"seed": random.randrange(2**31), "mode": 0})
        self._random, self._cells = random, cells
        self._published = {abs(cell.published): cell.published for cell in cells}
        self._groupings = [
            self._grouped([cell.team for cell in cells], 0),
            self._grouped([cell.round for cell in cells], 0),
            self._grouped(
                [(cell.team, cell.round // WALK.block_of_rounds) for cell in cells], 0.25
            ),
            self._grouped(cells, 1),
        ]
        self._work = 0
        self.has_none = False
        """Whether it is proved that no pattern keeps the rules."""

    def take_work(self) -> int:
        work, self._work = self._work, 0
        return work + self._solver.take_work()

    def changed(self, model: Model) -> list[int]:
        """The published literals that the model makes false."""
        return [lit for var, lit in self._published.items() if model[var] != (lit > 0)]

    def near_published(self, stop: Stop) -> Model | None:
        return self._near(dict(self._published), self._published, [], WALK.first_conflicts, stop)

    def completed(self, lits: Sequence[int], stop: Stop) -> Model | None:
        found = self._solver.solve(lits, conflicts=WALK.conflicts, stop=stop)
        return self._solver.model() if found == Status.SATISFIABLE else None

    def neighbour(self, model: Model, stop: Stop) -> Model | None:
        """With one cell turned, and as few others as that takes. None if this try fails."""
        random, changed = self._random, self.changed(model)
        held = {var: var if model[var] else -var for var in self._published}
        if changed and random.random() < WALK.undoing:
            turned = random.choice(changed)
        else:
            turned = -held[abs(random.choice(self._cells).published)]
        wanted = self._published if random.random() < WALK.towards_published else dict(held)
        found = self._near(held, wanted, [turned], WALK.conflicts, stop)
        most = len(changed) + random.expovariate(1 / WALK.more_changes)
        return found if found and len(self.changed(found)) <= most else None

    def _near(
        self,
        held: dict[int, int],
        wanted: dict[int, int],
        turned: list[int],
        conflicts: int,
        stop: Stop,
    ) -> Model | None:
        """Free cells take their `wanted` values, in a random order, as far as they can."""
        solver, random, free = self._solver, self._random, list[int]()
        grouping, culprits = random.choice(self._groupings), [abs(lit) for lit in turned]
        while True:
            for culprit in culprits:
                free += [wanted[var] for var in grouping.of_variable[culprit] if held.pop(var, 0)]
            random.shuffle(free)
            solver.kernel.prefer(free)
            self._work += WALK.work_of_a_try
            status = solver.solve([*turned, *held.values()], conflicts=conflicts, stop=stop)
            if status != Status.UNSATISFIABLE:
                return solver.model() if status == Status.SATISFIABLE else None
            if not (core := [abs(lit) for lit in solver.core() if abs(lit) in held]):
                self.has_none = not turned
                return None
            culprits = random.sample(core, max(1, round(grouping.share * len(core))))

    def _grouped(self, keys: Sequence[Hashable], share: float) -> _Grouping:
        groups: dict[Hashable, list[int]] = defaultdict(list)
        for key, var in zip(keys, self._published, strict=True):
            groups[key].append(var)
        return _Grouping({var: group for group in groups.values() for var in group}, share)
