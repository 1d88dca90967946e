"""The native local search."""

from scheduler.kernel._annealers import Annealer, StarterSearch, TimetableAnnealer

__all__ = ["Annealer", "StarterSearch", "TimetableAnnealer"]
