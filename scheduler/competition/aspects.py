"""The aspects of a division's structure that can be named in a clash and bent, like hard rules."""

from typing import Literal, NamedTuple

from scheduler.competition.tables import REPLAYING_ORDERS, Division

Aspect = Literal["order", "turns", "legs"]
ASPECTS: tuple[Aspect, ...] = ("order", "turns", "legs")


class Structure(NamedTuple):
    """One aspect of one division.

    The order deviates by the rounds that are not replayed as it asks; turns by the pairs that do
    not take turns to host, or host unevenly, and in a calendar season by such teams too; legs by
    the pairs that do not meet once in each.
    """

    aspect: Aspect
    division: str


Bendable = int | Structure
"""A hard rule's number, or an aspect of the structure."""


def structure_of(division: Division) -> list[Structure]:
    """The aspects that it has. Each rests on those after it: a replay swaps the hosts of a leg."""
    repeats = division.leg_count > 1
    has = {
        "order": repeats and division.order in REPLAYING_ORDERS,
        "turns": division.matches is None,
        "legs": repeats and division.has_legs,
    }
    return [Structure(aspect, division.name) for aspect in ASPECTS if has[aspect]]


def name_of(aspect: Aspect, division: Division) -> str:
    """For the middle of a sentence."""
    if aspect == "order":
        return f"the {division.order} order of {division.name}"
    if aspect == "legs":
        return f"the legs of {division.name}"
    return f"the turns to host in {division.name}"


def sentence_of(aspect: Aspect, division: Division) -> str:
    if aspect == "order":
        what = "each round as a whole" if division.order == "paired" else "the one before"
        return f"{division.name} has the {division.order} order: a later leg replays {what}"
    if aspect == "legs":
        return f"In {division.name}, each pair meets once in each leg"
    if division.has_legs and division.take_turns:
        return f"In {division.name}, each pair takes turns to host"
    return f"In {division.name}, each pair hosts as evenly as can be"
