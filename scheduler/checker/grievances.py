"""What a captain would complain of, whatever the rules say, and which teams have most of it."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from scheduler import words
from scheduler.checker.fairness import series_once
from scheduler.competition.schedule import Schedule, TeamGame


@dataclass(frozen=True)
class GrievanceParameters:
    """Below these nobody complains. Each unit beyond them counts the same, but for the last."""

    longest_run: int = 2
    soonest_rematch: int = 4
    """In the team's own games. A small division is allowed less."""
    hosting_gap: int = 1
    time_excess: float = 2
    """Games at one start time beyond an even share."""
    time_weight: float = 0.5
    """An awkward hour matters less than the others."""
    teams_named: int = 3


PARAMETERS = GrievanceParameters()


class Grievance(NamedTuple):
    weight: float
    text: str
    """It follows the team's name."""


def worst_treated(schedule: Schedule) -> list[str]:
    """A sentence for each of a few teams, the worst first. Empty if no team has a grievance."""
    found = {team: sorted(_grievances(schedule, team), reverse=True) for team in schedule.sequence}
    ranked = sorted(filter(found.get, found), key=lambda team: -sum(g.weight for g in found[team]))
    return [
        f"{team} {words.listing(grievance.text for grievance in found[team][:3])}."
        for team in ranked[: PARAMETERS.teams_named]
    ]


def _grievances(schedule: Schedule, team: str) -> Iterator[Grievance]:
    games = series_once(schedule, team)
    if games:
        for kind in (_runs, _rematches, _hosting, _start_times):
            yield from kind(schedule, team, games)


def _when(entry: TeamGame) -> str:
    return words.day(entry.sitting.date) if entry.sitting.date else f"round {entry.round}"


def _runs(schedule: Schedule, team: str, games: list[TeamGame]) -> Iterator[Grievance]:
    runs = [list(run) for _, run in groupby(games, key=lambda entry: entry.at_home)]
    if excess := sum(max(0, len(run) - PARAMETERS.longest_run) for run in runs):
        run = max(runs, key=len)
        side = "home" if run[0].at_home else "away"
        yield Grievance(excess, f"has {len(run)} {side} games in a row from {_when(run[0])}")


def _rematches(schedule: Schedule, team: str, games: list[TeamGame]) -> Iterator[Grievance]:
    soonest = min(PARAMETERS.soonest_rematch, len({entry.opponent for entry in games}) - 1)
    last_met, quick = dict[str, int](), []
    for index, entry in enumerate(games):
        if (gap := index - last_met.get(entry.opponent, -soonest)) < soonest:
            quick.append((gap, index))
        last_met[entry.opponent] = index
    if quick:
        gap, index = min(quick)
        later = "in its very next game" if gap == 1 else f"{gap} games later"
        text = f"meets {games[index].opponent} again {later} ({_when(games[index])})"
        yield Grievance(sum(soonest - gap for gap, _ in quick), text)


def _hosting(schedule: Schedule, team: str, games: list[TeamGame]) -> Iterator[Grievance]:
    home = sum(entry.at_home for entry in games)
    if (excess := abs(2 * home - len(games)) - PARAMETERS.hosting_gap) > 0:
        yield Grievance(excess, f"hosts {home} of its {len(games)} games")


def _start_times(schedule: Schedule, team: str, games: list[TeamGame]) -> Iterator[Grievance]:
    """A team that hosts at an hour of its own has chosen it."""
    grounds = schedule.league.grounds
    if not grounds.timed or grounds.details(team).times:
        return
    used = Counter(entry.game.time for entry in games if entry.game.time)
    venues = grounds.own_venues(team) or (None,)
    if not used or len({time for venue in venues for time in grounds.times(team, venue)}) < 2:
        return
    time, count = used.most_common(1)[0]
    excess = count - len(games) / len(grounds.start_times(team))
    if excess >= PARAMETERS.time_excess:
        text = f"starts {count} of its {len(games)} games at {words.clock(time)}"
        yield Grievance(excess * PARAMETERS.time_weight, text)
