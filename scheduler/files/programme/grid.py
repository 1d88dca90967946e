"""Teams by dates. A game stands under the date on which it is really played."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Sequence
from statistics import mode
from typing import NamedTuple

from scheduler.competition.dates.calendar import monday_of
from scheduler.competition.game import Game, games_per_team
from scheduler.files.programme.blocks import Tone, short_day
from scheduler.files.programme.content import Programme

# With more dates than this for each game of a team, a column a date would be mostly empty.
_MOST_DATES_A_GAME = 2


class Column(NamedTuple):
    date: dt.date | None
    """Its first day."""
    round: int = 0


class Square(NamedTuple):
    text: str = ""
    tone: Tone = ""


class Grid:
    """Of one division."""

    def __init__(self, programme: Programme, title: str, teams: Sequence[str]) -> None:
        self._programme, self.title, self.teams = programme, title, teams
        games = [game for team in teams for game in programme.of_team[team]]
        if programme.team:
            # One team's byes show only against the rest of its division.
            divisions = {game.division for game in games if game.home in teams}
            games += (game for game in programme.season if game.division in divisions)
        games = list(dict.fromkeys(games))
        self._column_of = _columns(programme, games)
        self.columns = sorted(set(self._column_of.values()), key=_position)
        self._dates: dict[Column, Counter[dt.date]] = defaultdict(Counter)
        self._rounds = {game.round for game in games}
        for game, column in self._column_of.items():
            if game.date:
                self._dates[column][game.date] += 1
        self._usual_dates = {
            column: date
            for column, dates in self._dates.items()
            for date, count in dates.items()
            if 2 * count > dates.total()
        }
        """Those of most of a column's games, where there is one."""

    def heading(self, column: Column) -> tuple[str, str]:
        """Its dates and its round; either may be empty."""
        round = f"Round {column.round}" if column.round else ""
        if not (dates := self._dates[column]):
            return short_day(column.date) if column.date else "", round
        if usual := self._usual_dates.get(column):
            return short_day(usual), round
        first, last = min(dates), max(dates)
        month = f" {first:%b}" if first.month != last.month else ""
        return f"{first.day}{month}–{last.day} {last:%b}", round

    def _byes(self, team: str) -> list[Column]:
        """Rounds that the team sits out. One from which its game has moved is no bye."""
        games, league = self._programme.of_team[team], self._programme.league
        rounds, busy = {game.round for game in games}, {self._column_of[game] for game in games}
        stay = league.stay.get(team) if league else None
        free = self._rounds - rounds - {0}
        return [
            column._replace(date=self._usual_dates.get(column, column.date))
            for column in self.columns
            if column.round in free
            and column not in busy
            and (stay is None or column.round in stay)
        ]

    def with_byes(self, team: str) -> list[Game | Column]:
        """The team's season in order."""
        return sorted([*self._programme.of_team[team], *self._byes(team)], key=_position)

    def squares(self, team: str) -> list[Square]:
        games: dict[Column, list[Game]] = defaultdict(list)
        for game in self._programme.of_team[team]:
            games[self._column_of[game]].append(game)
        byes = {column.round for column in self._byes(team)}
        squares = []
        for column in self.columns:
            if own := games[column]:
                text = " / ".join(self._text(team, game, column) for game in own)
                tone: Tone = "home" if own[0].home == team else "away"
                is_changed = any(map(self._programme.move_of, own))
                squares.append(Square(text, "changed" if is_changed else tone))
            else:
                squares.append(Square("bye", "bye") if column.round in byes else Square())
        return squares

    def _text(self, team: str, game: Game, column: Column) -> str:
        text = game.away if game.home == team else f"at {game.home}"
        if game.is_waiting:
            return f"{text} (postponed)"
        if game.date and game.date != self._usual_dates.get(column):
            return f"{text} ({game.date:%a} {game.date.day})"
        return text

    def bands(self, most: int) -> list[slice]:
        """Runs of columns, of nearly equal length, that each fit across a page."""
        count = -(-len(self.columns) // most)
        across = -(-len(self.columns) // count)
        return [slice(start, start + across) for start in range(0, len(self.columns), across)]


def grids(programme: Programme) -> list[Grid]:
    return [Grid(programme, name, teams) for name, teams in programme.divisions.items()]


def _position(entry: Game | Column) -> tuple[dt.date, dt.time, int]:
    time = entry.time if isinstance(entry, Game) else None
    return entry.date or dt.date.max, time or dt.time.min, entry.round


def _columns(programme: Programme, games: Sequence[Game]) -> dict[Game, Column]:
    calendar = programme.league.calendar if programme.league else None
    if programme.has_rounds and calendar and calendar.dated:
        rounds = {game: calendar.sitting(game.round, game.date).round for game in games}
        return {g: Column(calendar.date(n), n) if n else Column(g.date) for g, n in rounds.items()}
    starts = _first_days(games)
    if not programme.has_rounds:
        return {game: Column(starts.get(game.date)) for game in games}
    days: dict[int, list[dt.date | None]] = defaultdict(list)
    for game in games:
        days[game.round].append(starts.get(game.date))
    usual = {round: mode(own) for round, own in days.items()}
    round_on = {day: round for round, day in usual.items()}
    columns = {}
    for game in games:
        day = starts.get(game.date)
        is_in_round = day is None or day == usual[game.round]
        round = game.round if is_in_round else round_on.get(day, 0)
        columns[game] = Column(day or usual[game.round], round)
    return columns


def _first_days(games: Sequence[Game]) -> dict[dt.date | None, dt.date]:
    """Each date itself or, where games are spread over the week, its Monday."""
    dates = {game.date for game in games if game.date}
    most_games = max(games_per_team(games).values())
    if len(dates) <= _MOST_DATES_A_GAME * most_games:
        return {date: date for date in dates}
    return {date: monday_of(date) for date in dates}
