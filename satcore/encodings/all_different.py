"""All-different and its symmetric form, over one literal per choice (Abío, section 7.5.2)."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

from satcore.circuit import Circuit

Item = TypeVar("Item")


def all_different(circuit: Circuit, takes: Sequence[Sequence[int]]) -> None:
    """`takes[i][j]`: variable i takes value j. Each takes one value, and no two the same."""
    for row in takes:
        circuit.exactly_one(row)
    for column in zip(*takes, strict=True):
        # With no value to spare every value is taken, and saying so propagates more.
        circuit.between(column, int(len(takes) >= len(takes[0])), 1)


def symmetric_all_different(
    circuit: Circuit, paired: Mapping[tuple[Item, Item], int], alone: Mapping[Item, int]
) -> None:
    """Every item in `alone` has exactly one partner, or else its literal there is true."""
    choices = {item: [lit] for item, lit in alone.items()}
    for (first, second), lit in paired.items():
        choices[first].append(lit)
        choices[second].append(lit)
    for lits in choices.values():
        circuit.exactly_one(lits)
