"""Where a published season departs from the one that its league alone would give.

A league describes a fresh season: a skipped date has no round, and the rounds are cut into equal
legs. Once a list is out, dates are lost and added under it, and cutting the season afresh would
move most of its games. So `check` and `repair` see the league in the shape that the list gave it.
"""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class PublishedShape:
    lost: frozenset[dt.date] = frozenset()
    """Each still has its round, whose games are postponed."""
    as_reserve: frozenset[dt.date] = frozenset()
    """Dates of rounds that the list does not have, which serve to make games up."""
    as_rounds: frozenset[dt.date] = frozenset()
    """Reserve dates that a leg needs, now that a team has joined."""
    leg_starts: Mapping[str, tuple[int, ...]] = field(default_factory=dict)
    """By division."""
    played_off_slots: frozenset[tuple[dt.date, dt.time | None]] = frozenset()
    """In a calendar season: when games were played whose slots have since gone."""
