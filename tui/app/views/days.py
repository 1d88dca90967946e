"""A season by its days: a calendar of weeks, and for each day a sheet of pitches by times."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from scheduler import Game, League, words
from scheduler.competition import WEEKDAYS, Place, monday_of
from scheduler.editing import venue_of
from tui.app.views.annotations import Annotations
from tui.app.views.codes import team_codes
from tui.app.views.grid import STATE_SIGNS, with_fault
from tui.app.widgets.table import Cell, Row, Table, widest_name
from tui.app.widgets.text import shortened

_MOST_WIDE_DAYS = 2
"""With more playing days in a week than this, the calendar's cells have no room for words."""
_MOST_DAYS_WITH_MONTHS = 5
_SHORTEST_VENUE = 4
_WEEK = dt.timedelta(7)


class Ground(NamedTuple):
    venue: str
    pitch: str

    def name(self, league: League, width: int) -> str:
        """The venue gives way, since its pitches must be told apart."""
        pitch = league.where(Game(0, "", "", pitch=self.pitch))
        if not pitch:
            return self.venue
        return f"{shortened(self.venue, max(_SHORTEST_VENUE, width - len(pitch) - 2))}, {pitch}"


def places_on(league: League, date: dt.date) -> list[Place]:
    """All that any team could host on that day, at the league's named venues."""
    grounds, calendar = league.grounds, league.calendar
    found: dict[tuple[str, str, dt.time | None], Place] = {}
    for team in dict.fromkeys(map(grounds.alike, league.team_names)):
        in_round = any(date in grounds.match_days(team, n) for n in calendar.rounds_on(date))
        if (in_round or date in calendar.reserve) and not grounds.details(team).no_home:
            places = (place for place in grounds.places(team, date) if place.venue)
            found |= {(place.venue, place.pitch, place.time): place for place in places}
    return list(found.values())


def _place_of(league: League, game: Game) -> Place:
    name = game.venue or venue_of(league, game)
    venue = league.grounds.venues.get(name)
    if venue is None or game.home not in league.division_of or game.away not in league.division_of:
        return Place(game.date, game.time, name or f"At {game.home}", game.pitch, range(0))
    time, minutes = league.grounds.timing(game, venue)
    pitch = venue.all_pitches[0] if len(venue.all_pitches) == 1 else game.pitch
    return Place(game.date, game.time or time, name, pitch, minutes or range(0))


class Day:
    """One date's games and free places, by ground and start time."""

    def __init__(self, annotations: Annotations, date: dt.date, indexes: list[int]) -> None:
        self._annotations, self.date, self.indexes = annotations, date, indexes
        league, listed = annotations.draft.shaped, annotations.draft.listed
        self.games: dict[tuple[Ground, dt.time | None], list[int]] = defaultdict(list)
        free = places_on(league, date)
        self._offered = [(Ground(place.venue, place.pitch), place.time) for place in free]
        # A postponed game has left its place, and gives way in the cell to any that has come.
        for index in sorted(indexes, key=lambda index: listed[index].status == "postponed"):
            taken = _place_of(league, listed[index])
            self.games[Ground(taken.venue, taken.pitch), taken.time].append(index)
            if listed[index].status != "postponed":
                free = _left_by(league, taken, free)
        self.free = {(Ground(place.venue, place.pitch), place.time): place for place in free}
        cells = (*self._offered, *self.games)
        self.times = sorted({time for _, time in cells}, key=lambda time: time or dt.time.min)

    def table(self, width: int) -> Table:
        """Teams go by their full names if the sheet then fits the width."""
        league = self._annotations.draft.shaped
        ranks = {name: rank for rank, name in enumerate(league.grounds.venues)}
        grounds = sorted(
            dict.fromkeys(ground for ground, _ in (*self._offered, *self.games)),
            key=lambda g: (ranks.get(g.venue, len(ranks)), g.venue, len(g.pitch), g.pitch),
        )
        times = (words.clock(time) if time else "Any time" for time in self.times)
        headings = [[words.day(self.date), *times]]
        empty = f"Nothing is planned on {words.day(self.date)}."
        for names in ({}, team_codes(league)):
            rows = [
                Row(
                    ground,
                    [Cell(ground.name(league, widest_name(width))), *self._cells(ground, names)],
                )
                for ground in grounds
            ]
            table = Table(headings, rows, empty)
            first, *others = table.natural_widths()
            if (
                min(first, widest_name(width)) + len(others) * (max(others, default=0) + 1) + 3
                <= width
            ):
                break
        return table

    def _cells(self, ground: Ground, names: dict[str, str]) -> Iterator[Cell]:
        annotations = self._annotations
        for time in self.times:
            if indexes := self.games.get((ground, time)):
                game = annotations.draft.listed[indexes[0]]
                state = annotations.state_of(game)
                text = " v ".join(names.get(team, team) for team in game.teams)
                text += STATE_SIGNS[state] + ("+" if len(indexes) > 1 else " ")
                cell = Cell(text, "muted" if state in ("played", "postponed") else "home")
                yield with_fault(cell, annotations.faults_of(game))
            elif place := self.free.get((ground, time)):
                yield Cell("reserve" if place.reserve else "free", "good")
            else:
                yield Cell("·", "muted")


def _left_by(league: League, taken: Place, free: list[Place]) -> list[Place]:
    left = [place for place in free if not league.grounds.clash(place, taken)]
    if len(left) == len(free) and not taken.pitch:
        # It has not been given a pitch, but needs one.
        there = (p for p in free if p.venue == taken.venue and p.overlaps(taken.minutes))
        if needed := next(there, None):
            left.remove(needed)
    return left


def _match_days(league: League) -> Iterator[dt.date]:
    """Of a round that lasts several days, only those on which some team hosts."""
    grounds, calendar = league.grounds, league.calendar
    hosts = {grounds.weekdays(team): team for team in league.team_names}.values()
    for round in calendar.rounds:
        days = calendar.days(round)
        if len(days) > 1:
            days = tuple(date for host in hosts for date in grounds.match_days(host, round))
        yield from days


class Weeks:
    """The calendar: a row for each week, and a column for each weekday that is ever used."""

    def __init__(self, annotations: Annotations) -> None:
        self._annotations = annotations
        draft = annotations.draft
        calendar = draft.shaped.calendar
        self._games: dict[dt.date, list[int]] = defaultdict(list)
        for index, game in enumerate(draft.listed):
            if game.date:
                self._games[game.date].append(index)
        planned = {*calendar.reserve, *_match_days(draft.shaped)}
        self.dates = sorted(date for date in {*planned, *self._games} if date)
        self.weekdays = sorted({date.weekday() for date in self.dates})
        self.is_in_words = len(self.weekdays) <= _MOST_WIDE_DAYS

    def day(self, date: dt.date) -> Day:
        return Day(self._annotations, date, self._games.get(date, []))

    def table(self) -> Table:
        if not self.dates:
            return Table(empty="The season has no dates. Give it a first date under League.")
        monday, rows = monday_of(self.dates[0]), []
        while monday <= self.dates[-1]:
            cells = (self._cell(monday + dt.timedelta(weekday)) for weekday in self.weekdays)
            rows.append(Row(monday, [Cell(f"{monday.day:2} {monday:%b}", "muted"), *cells]))
            monday += _WEEK
        names = [WEEKDAYS[weekday] for weekday in self.weekdays]
        if not self.is_in_words:
            names = [name[:3] for name in names]
        return Table([["Week of", *names]], rows)

    def _cell(self, date: dt.date) -> Cell:
        is_wide = self.is_in_words
        label = f"{date.day:2}"
        if len(self.weekdays) <= _MOST_DAYS_WITH_MONTHS:
            label += f" {date:%b}"
        if date not in self.dates:
            return Cell(f"{label}  no play" if is_wide else label, "muted")
        day, annotations = self.day(date), self._annotations
        games = [annotations.draft.listed[index] for index in day.indexes]
        due = [game for game in games if game.status != "postponed"]
        counts = f"{len(due)}+{len(day.free)}" if day.free else str(len(due))
        text = f"{label}  {self.summary(day)}" if is_wide else f"{label}: {counts}"
        is_over = bool(games) and all(map(annotations.draft.past.is_played, due))
        broken = [v for game in games for v in annotations.faults_of(game) if v.invalidates]
        return with_fault(Cell(text, "muted" if is_over else "plain"), broken)

    def summary(self, day: Day) -> str:
        draft = self._annotations.draft
        off = sum(draft.listed[index].status == "postponed" for index in day.indexes)
        parts = []
        if len(day.indexes) > off:
            parts.append(words.plural(len(day.indexes) - off, "game"))
        if off:
            parts.append(f"{off} postponed")
        if day.free:
            parts.append(f"{len(day.free)} free")
        if day.date in draft.shaped.calendar.reserve:
            parts.append("catch-up date")
        return ", ".join(parts) or "no games"
