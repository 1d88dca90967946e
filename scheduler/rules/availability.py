"""When and where a team must, or cannot, play."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import TYPE_CHECKING, ClassVar, Literal

from pydantic import Field

from scheduler import words
from scheduler.checker.findings import Finding
from scheduler.formula.count import Count
from scheduler.league.fields import Names, Times
from scheduler.rules.base import (
    Problems,
    Side,
    TeamRoundRule,
    off_date_problems,
    when_words,
)

if TYPE_CHECKING:
    from scheduler.checker.diary import Diary
    from scheduler.formula.board import Board
    from scheduler.league.model import League


class _Demand(TeamRoundRule):
    side: ClassVar[Side]

    def sentence(self, league: League) -> str:
        where = "at home" if self.side == "home" else "away"
        return f"{self.who} must play {where}{when_words(self.rounds, 'in every round')}"

    def problems(self, league: League) -> Problems:
        return off_date_problems(league, self.rounds)

    def score(self, diary: Diary) -> Iterator[Finding]:
        periods = diary.calendar.periods(self.rounds)
        for team, period in product(self.concerns(diary.league), periods):
            cell = diary.team_cell(team, period, self.side)
            if not cell.hits and diary.league.takes_part(team, period.when):
                message = f"{team} has no {self.side} game {diary.calendar.at(period.when)}"
                yield Finding(1, not cell.is_open, message, (team,), period.when)

    def counts(self, board: Board) -> Iterator[Count]:
        for team, period in product(board.among(self.teams), board.calendar.periods(self.rounds)):
            if board.league.takes_part(team, period.when):
                yield Count(board.games_of(team, period, self.side), 1, None, (team,), period.when)


class Home(_Demand):
    """Must play at home in each of the rounds."""

    rule: Literal["home"] = "home"
    side = "home"


class Away(_Demand):
    """Must play away in each of the rounds."""

    rule: Literal["away"] = "away"
    side = "away"


class NotHome(TeamRoundRule):
    """Cannot host in the rounds."""

    rule: Literal["not-home"] = "not-home"

    def sentence(self, league: League) -> str:
        return f"{self.who} cannot host{when_words(self.rounds, 'at all')}"

    def score(self, diary: Diary) -> Iterator[Finding]:
        for team, period in product(self.concerns(diary.league), diary.periods(self.rounds)):
            for entry in diary.during(team, period):
                if entry.at_home:
                    message = f"{team} hosts {entry.opponent} {diary.calendar.at(period.when)}"
                    yield Finding(1, entry.played, message, (team,), period.when)

    def counts(self, board: Board) -> Iterator[Count]:
        for team, period in product(board.among(self.teams), board.periods(self.rounds)):
            yield Count(board.games_of(team, period, "home"), 0, 0, (team,), period.when)


class Unavailable(TeamRoundRule):
    """Cannot play at all in the rounds."""

    rule: Literal["unavailable"] = "unavailable"

    def sentence(self, league: League) -> str:
        return f"{self.who} cannot play{when_words(self.rounds, 'at all')}"

    def score(self, diary: Diary) -> Iterator[Finding]:
        for team, period in product(self.concerns(diary.league), diary.periods(self.rounds)):
            if entries := diary.during(team, period):
                message = f"{team} plays {entries[0].opponent} {diary.calendar.at(period.when)}"
                played = any(entry.played for entry in entries)
                yield Finding(1, played, message, (team,), period.when)

    def counts(self, board: Board) -> Iterator[Count]:
        for team, period in product(board.among(self.teams), board.periods(self.rounds)):
            yield Count([board.has_game(team, period)], 0, 0, (team,), period.when)


class NotAt(TeamRoundRule):
    """Cannot play at some start times or venues."""

    rule: Literal["not-at"] = "not-at"
    times: Times = Field((), description="Start times to avoid")
    venues: Names = Field((), description="Venues to avoid")

    def sentence(self, league: League) -> str:
        places = words.listing([*map(words.clock, self.times), *self.venues], "or")
        return f"{self.who} cannot play at {places}{when_words(self.rounds)}"

    def problems(self, league: League) -> Problems:
        if not self.times and not self.venues:
            yield "times", "give times, venues or both"
        if self.times and not league.grounds.timed:
            yield "times", "the league has no start times; give its season or venues some"

    def score(self, diary: Diary) -> Iterator[Finding]:
        for team, period in product(self.concerns(diary.league), diary.periods(self.rounds)):
            for entry in diary.during(team, period):
                use = diary.use_of(entry.game)
                if use.time in self.times or (use.venue and use.venue.name in self.venues):
                    place = ", ".join(filter(None, (entry.game.when, entry.game.venue)))
                    message = f"{team} plays {entry.opponent} ({place})"
                    yield Finding(1, entry.played, message, (team,), period.when)

    def counts(self, board: Board) -> Iterator[Count]:
        for team, period in product(board.among(self.teams), board.periods(self.rounds)):
            barred = [
                lit
                for round in board.bookings.rounds_reaching(period)
                for (sitting, time, venue), lit in board.bookings.split(
                    team, round, ("sitting", "time", "venue")
                ).items()
                if sitting in period.sittings and (time in self.times or venue in self.venues)
            ]
            yield Count(barred, 0, 0, (team,), period.when)
