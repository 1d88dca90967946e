"""A league without its rules: all that a rule, a formula or a schedule may look at."""

import datetime as dt
from collections.abc import Mapping, Sequence
from functools import cached_property

from scheduler.competition.grounds import Grounds
from scheduler.competition.plan import SeasonPlan


class Competition(SeasonPlan):
    @cached_property
    def grounds(self) -> Grounds:
        return Grounds(self)

    @cached_property
    def outside_games(self) -> Mapping[str, Sequence[tuple[int, dt.date]]]:
        """By team: its cup ties and the like, each as the number of its rule and its date."""
        return {}

    @property
    def tells_pitches_apart(self) -> bool:
        """Whether it matters which of a venue's pitches a game has."""
        return False
