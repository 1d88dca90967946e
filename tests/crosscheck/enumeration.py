"""Every schedule of a tiny league, by plain enumeration. It uses the checker and no formula."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, islice, product

from scheduler.checker.structure import structure_findings
from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game
from scheduler.competition.schedule import Schedule
from scheduler.league.model import League

_MOST_CANDIDATES = 2500


class TooManyError(Exception):
    """The league is too large to enumerate."""


def _limited(items):
    found = list(islice(items, _MOST_CANDIDATES + 1))
    if len(found) > _MOST_CANDIDATES:
        raise TooManyError
    return found


def _meetings(league: League, first: str, second: str) -> range:
    """How often the pair might meet. Too wide a range only costs time."""
    division = league.division_of[first]
    tables = [division] if second in division.teams else league.crossovers
    if any(table.matches is not None for table in tables):
        listed = sum({*match} == {first, second} for t in tables for match in t.matches)
        return range(listed, listed + 1)
    if second not in division.teams:
        return range(1 + len(tables))
    most = division.leg_count
    return range(0 if division.joined else most - bool(division.part_cycle), most + 1)


def _timetables(league, pairs, games):
    if not pairs:
        yield games
        return
    pair, busy = pairs[0], {(game.round, team) for game in games for team in game.teams}
    free = [r for r in league.calendar.rounds if not any((r, team) in busy for team in pair)]
    for count in _meetings(league, *pair):
        for rounds, ways in product(
            combinations(free, count), product((pair, pair[::-1]), repeat=count)
        ):
            own = [Game(round, *way) for round, way in zip(rounds, ways, strict=True)]
            yield from _timetables(league, pairs[1:], games + own)


def _placements(league: League, game: Game, other_dates, reserves) -> Iterator[Game]:
    grounds = league.grounds
    provider = grounds.provider(*game.teams)
    dates = grounds.match_days(provider, game.round) if league.calendar.dated else [None]
    start = league.calendar.start_time(game.round)
    for date, venue in product([*dates, *other_dates], grounds.own_venues(provider) or [None]):
        if venue and venue.name in grounds.booked:
            yield from (
                replace(game, date=date, time=place.time, venue=place.venue, pitch=place.pitch)
                for place, _ in league.permits.on(venue.name, date)
                if start in (None, place.time) and (reserves or not place.reserve)
            )
            continue
        times, pitches = grounds.times(provider, venue), venue.all_pitches if venue else [""]
        for time, pitch in product(times or [None], pitches):
            yield replace(
                game, date=date, time=time, venue=venue.name if venue else "", pitch=pitch
            )


def candidates(league: League, other_dates=None) -> list[list[Game]]:
    """A superset of the valid schedules, with every date, time, venue and pitch filled in.

    With `other_dates`, which gives those of a game, they are repairs, and may use reserve slots.
    """

    def placements(game):
        return _placements(
            league, game, other_dates(game) if other_dates else (), bool(other_dates)
        )

    timetables = _limited(_timetables(league, list(combinations(league.team_names, 2)), []))
    timetables = [
        games
        for games in timetables
        if not any(structure_findings(Schedule(league, games, Past())))
    ]
    return _limited(
        list(placed) for games in timetables for placed in product(*map(placements, games))
    )
