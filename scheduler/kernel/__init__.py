"""The native local search."""

from scheduler.kernel._annealers import (
    Annealer,
    Cover,
    CoverAnnealer,
    ItemPrices,
    StarterSearch,
    TimetableAnnealer,
)

__all__ = ["Annealer", "Cover", "CoverAnnealer", "ItemPrices", "StarterSearch", "TimetableAnnealer"]
