"""The native search kernel."""

from satcore.kernel._kernel import (
    Annealer,
    Kernel,
    Status,
    Stop,
    TimetableAnnealer,
    add_carry_over,
    add_tours,
    even_starter,
    option_table,
)

__all__ = [
    "Annealer",
    "Kernel",
    "Status",
    "Stop",
    "TimetableAnnealer",
    "add_carry_over",
    "add_tours",
    "even_starter",
    "option_table",
]
