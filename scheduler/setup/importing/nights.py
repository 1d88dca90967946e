"""The weekdays on which a list's teams host, and its divisions play."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any

from scheduler.competition.game import Game
from scheduler.competition.values.fields import WEEKDAYS
from scheduler.league.model import League

# Of the hosts, this share must each keep to one weekday for the league to have home nights.
_STEADY_SHARE = 0.7


def weekday_names(games: Iterable[Game]) -> list[str]:
    return [WEEKDAYS[day] for day in sorted({g.date.weekday() for g in games if g.date})]


def home_nights(games: Sequence[Game]) -> dict[str, dict[str, Any]]:
    """As the [teams] table. Empty unless hosts keep to their own days, and those differ."""
    hosted: dict[str, list[Game]] = defaultdict(list)
    for game in games:
        hosted[game.home].append(game)
    days = {team: weekday_names(own) for team, own in hosted.items()}
    regulars = [team for team, own in hosted.items() if len(own) > 1]
    steady = [days[team][0] for team in regulars if len(days[team]) == 1]
    if len(set(steady)) < 2 or len(steady) < _STEADY_SHARE * max(len(regulars), len(hosted) / 2):
        return {}
    return {team: {"days": own} for team, own in days.items() if own}


def in_weeks(season: dict[str, Any], games: Sequence[Game]) -> dict[str, Any] | None:
    """The season with each round a week long. None if two rounds share a week."""
    used = sorted({game.date.weekday() for game in games if game.date})
    first = max(pairwise([used[-1] - 7, *used]), key=lambda days: days[1] - days[0])[1]

    def opening(date: dt.date) -> dt.date:
        return date - dt.timedelta((date.weekday() - first) % 7)

    dates = list(map(opening, season["dates"]))
    if len(set(dates)) < len(dates):
        return None
    spare = set(map(opening, season["reserve"])) - set(dates)
    reserve = sorted(week + dt.timedelta((day - first) % 7) for week in spare for day in used)
    return season | {"dates": dates, "reserve": reserve, "span": 7}


def reserve_rules(league: League) -> Iterator[dict[str, Any]]:
    """A reserve date is open to every host, so these keep make-ups to their own nights."""
    for day, name in enumerate(WEEKDAYS):
        dates = [date for date in league.calendar.reserve if date.weekday() == day]
        nights = {team: league.grounds.weekdays(team) for team in league.team_names}
        teams = [team for team, own in nights.items() if own and name not in own]
        if dates and teams:
            yield {"rule": "not-home", "teams": teams, "rounds": dates, "note": "Not a home night"}
