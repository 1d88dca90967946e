"""A league for a list that does not fall into rounds: its season is the dates that it uses."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

from scheduler.competition.game import Game, games_per_team
from scheduler.competition.slots import Place, Slot, tables_of
from scheduler.competition.tables import Slots
from scheduler.competition.values.fields import minute_of

_RESERVE_WEEKS = 2
_LONGEST_MINUTES = 120
# With no times to tell them apart, fewer than this are likelier to be slips than double-headers.
_FEWEST_UNTIMED = 3
_UNNAMED_VENUE = "Venue"
_WEEK = dt.timedelta(7)


def double_headers(games: Sequence[Game]) -> dict[tuple[str, dt.date], list[Game]]:
    days: dict[tuple[str, dt.date], list[Game]] = defaultdict(list)
    for game in games:
        for team in game.teams:
            if game.date:
                days[team, game.date].append(game)
    return {day: own for day, own in days.items() if len(own) > 1}


def look_intended(doubles: Mapping[tuple[str, dt.date], Sequence[Game]]) -> bool:
    untimed = 0
    for own in doubles.values():
        times = [game.time for game in own if game.time]
        if len(set(times)) < len(times):
            return False
        untimed += not times and len({frozenset(game.teams) for game in own}) > 1
    return untimed == 0 or untimed >= _FEWEST_UNTIMED


def games_a_day(games: Sequence[Game]) -> dict[dt.date, int]:
    """How many rounds each date needs, if each game takes the first that its teams have free."""
    taken: dict[tuple[str, dt.date], set[int]] = defaultdict(set)
    needed: dict[dt.date, int] = {}
    for game in sorted(games, key=lambda game: game.time or dt.time.min):
        if date := game.date:
            busy = taken[game.home, date] | taken[game.away, date]
            turn = min(set(range(len(busy) + 1)) - busy)
            for team in game.teams:
                taken[team, date].add(turn)
            needed[date] = max(needed.get(date, 0), turn + 1)
    return needed


def own_rounds(games: Sequence[Game], dates: Sequence[dt.date], per_day: int) -> list[int]:
    """One on each date, and more only where the list has a team play again."""
    needed = games_a_day(games)
    return [
        index * per_day + turn + 1
        for index, date in enumerate(dates)
        for turn in range(needed.get(date, 1))
    ]


def minutes_of(games: Sequence[Game]) -> int:
    """The least time between two starts on one pitch, or of one team."""
    starts: dict[object, set[int]] = defaultdict(set)
    for game in games:
        for user in (*game.teams, (game.venue, game.pitch)):
            if game.time and user != ("", ""):
                starts[user, game.date].add(minute_of(game.time))
    gaps = (b - a for own in starts.values() for a, b in pairwise(sorted(own)))
    return min([_LONGEST_MINUTES, *gaps])


def season_of_dates(games: Sequence[Game]) -> dict[str, Any]:
    """With a further date for each game that has none yet."""
    dates = sorted({game.date for game in games if game.date})
    waiting = Counter(team for game in games if not game.date for team in game.teams)
    dates += [dates[-1] + _WEEK * (week + 1) for week in range(max(waiting.values(), default=0))]
    weekdays = {date.weekday() for date in dates}
    reserve = [date for date in _days_after(dates[-1]) if date.weekday() in weekdays]
    return {"dates": dates, "reserve": reserve, "span": 1}


def _days_after(last: dt.date) -> list[dt.date]:
    return [last + dt.timedelta(offset + 1) for offset in range(7 * _RESERVE_WEEKS)]


def is_on_shared_pitches(games: Sequence[Game]) -> bool:
    """Whether it plays at set times, in places that belong to no team."""
    if not all(game.date and game.time and (game.venue or game.pitch) for game in games):
        return False
    hosts: dict[str, set[str]] = defaultdict(set)
    for game in games:
        hosts[game.where].add(game.home)
    teams = games_per_team(games)
    is_one_clubs = 2 * max(teams.values()) > len(games) > 6
    return not is_one_clubs and 4 * sum(len(hosts[g.where]) > 2 for g in games) > 3 * len(games)


def booked_slots(games: Sequence[Game], division_of: Mapping[str, str]) -> list[Slots]:
    """Those that the list uses, and its weekly pattern again as reserves after the season."""
    times: dict[tuple[str, str], dict[dt.date, set[dt.time]]] = defaultdict(
        lambda: defaultdict(set)
    )
    users: dict[tuple[str, str], set[str]] = defaultdict(set)
    for game, pitch in _with_pitches(games):
        if game.date and game.time:
            ground = game.venue or _UNNAMED_VENUE, pitch
            times[ground][game.date].add(game.time)
            users[ground].add(division_of[game.home])
    last = max(game.date for game in games if game.date)
    slots, minutes, everyone = [], minutes_of(games), set(division_of.values())
    for ground, days in times.items():
        divisions = None if users[ground] == everyone else frozenset(users[ground])
        fullest = {date.weekday(): days[date] for date in sorted(days, key=lambda d: len(days[d]))}
        spare = {date: fullest.get(date.weekday(), set()) for date in _days_after(last)}
        for date, own in (days | spare).items():
            for time in own:
                stretch = range(minute_of(time), minute_of(time) + minutes)
                slots.append(Slot(Place(date, time, *ground, stretch, date > last), divisions))
    return tables_of(slots)


def _with_pitches(games: Sequence[Game]) -> Iterator[tuple[Game, str]]:
    """Where the list names none, a venue has as many as it has games at once."""
    at_once = Counter((game.venue, game.date, game.time) for game in games if not game.pitch)
    crowded = {venue for (venue, _, _), count in at_once.items() if count > 1}
    taken: Counter[object] = Counter()
    for game in games:
        if game.pitch or game.venue not in crowded:
            yield game, game.pitch
        else:
            taken[game.venue, game.date, game.time] += 1
            yield game, str(taken[game.venue, game.date, game.time])
