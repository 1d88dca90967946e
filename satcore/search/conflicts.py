"""Minimal conflicts: shrinking a set of assumptions that cannot hold together."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from satcore.kernel import Status, Stop
from satcore.solver import Solver

Shortcut = Callable[[Sequence[int]], Sequence[int] | None]
"""Given assumptions: those of them that clash, if that can be told without search."""


@dataclass(frozen=True)
class ShrinkParameters:
    first_conflicts: int = 500
    """For each literal in the first pass: few, so that the easy ones go first."""
    growth: int = 3
    """From pass to pass: steep, so that the passes before the last cost little."""


_PARAMETERS = ShrinkParameters()


class Conflict(NamedTuple):
    lits: list[int]
    minimal: bool
    """True once it is proved that none can be left out."""


def drop_runs(items: Sequence[int], clash: Callable[[list[int]], object], stop: Stop) -> list[int]:
    """Shrinks a clash that is told by a test which names no culprits, in ever shorter runs."""
    kept, size = list(items), len(items)
    while size and not stop.is_set():
        for start in reversed(range(0, len(kept), size)):
            rest = kept[:start] + kept[start + size :]
            if not stop.is_set() and clash(rest):
                kept = rest
        size = 0 if size == 1 else -(-size // 2)
    return kept


def shrink(
    solver: Solver,
    clashing: Sequence[int],
    stop: Stop,
    background: Sequence[int] = (),
    shortcut: Shortcut = lambda _: None,
) -> Conflict:
    """`clashing` and `background` are known to clash. Earlier literals are dropped first.

    A literal that is hard to decide is put off, since it gets easier as others go.
    """
    needed: list[int] = []
    undecided, conflicts = list(clashing), _PARAMETERS.first_conflicts
    while undecided and not stop.is_set():
        for lit in list(undecided):
            if lit not in undecided or stop.is_set():
                continue
            rest = [*background, *needed, *(other for other in undecided if other != lit)]
            core = shortcut(rest)
            if core is None:
                status = solver.solve(rest, conflicts=conflicts, stop=stop)
                if status == Status.SATISFIABLE:
                    needed.append(lit)
                    undecided.remove(lit)
                core = solver.core() if status == Status.UNSATISFIABLE else None
            if core is not None:
                kept = set(core)
                undecided = [other for other in undecided if other in kept]
        conflicts *= _PARAMETERS.growth
    return Conflict(needed + undecided, minimal=not undecided)
