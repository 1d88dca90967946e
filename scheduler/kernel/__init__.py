"""The native local search."""

from scheduler.kernel._annealers import (
    Annealer,
    StarterSearch,
    TimetableAnnealer,
    add_carry_over,
    add_tours,
)

__all__ = ["Annealer", "StarterSearch", "TimetableAnnealer", "add_carry_over", "add_tours"]
