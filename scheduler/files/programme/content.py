"""What a printed fixture list shows. The workbook and the web page both lay this out."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Literal, NamedTuple

from scheduler import words
from scheduler.checker.report import Report, score
from scheduler.competition.game import Game, in_playing_order
from scheduler.competition.past import Past
from scheduler.files.listing import Value, columns_of
from scheduler.fixtures.alignment import aligned
from scheduler.fixtures.moves import Changes
from scheduler.league.model import League

Tone = Literal["", "home", "away", "changed"]

_PRINTED_FIRST = ("Round", "Date", "Time", "Division", "Home", "Away")
_FAIRNESS_KEY = "A break is a second home, or away, game in a row. Runs are the longest."


class Line(NamedTuple):
    values: Sequence[Value]
    tone: Tone = ""
    opens_group: bool = False


class Block(NamedTuple):
    title: str
    headings: Sequence[str]
    lines: Sequence[Line]
    subtitle: str = ""


class Square(NamedTuple):
    opponent: str = ""
    tone: Tone = ""
    changed: bool = False


class Grid(NamedTuple):
    title: str
    rounds: Sequence[int]
    squares: dict[str, list[Square]]
    """For each team, one a round."""


class Programme:
    def __init__(
        self,
        games: Sequence[Game],
        league: League | None,
        changes: Changes | None,
        team: str | None = None,
    ) -> None:
        self._season, self._league, self._team = games, league, team
        self._games = in_playing_order(g for g in games if team in (None, *g.teams))
        moves = (*changes.moves, *changes.retimed) if changes else ()
        self._moves = [move for move in moves if team in (None, *move.game.teams)]
        self._changed = {_identity(move.new) for move in self._moves if move.new}
        self.title = " – ".join(filter(None, (league.name if league else "", team))) or "Fixtures"

    def _tone(self, game: Game, otherwise: Tone = "") -> Tone:
        return "changed" if _identity(game) in self._changed else otherwise

    @property
    def summary(self) -> str:
        dates = [game.date for game in self._games if game.date]
        span = f", {words.day(dates[0])} to {words.day(dates[-1])}" if dates else ""
        marked = " Changed games are highlighted." if self._changed else ""
        return f"{words.plural(len(self._games), 'game')}{span}.{marked}"

    def fixtures(self) -> Block:
        columns = columns_of(self._games)
        headings = list(dict.fromkeys([*(h for h in _PRINTED_FIRST if h in columns), *columns]))
        days = [game.date or game.round for game in self._games]
        lines = [
            Line([columns[h][n] for h in headings], self._tone(game), days[n] != days[n - 1])
            for n, game in enumerate(self._games)
        ]
        return Block(self.title, headings, lines)

    @cached_property
    def _of_team(self) -> dict[str, list[Game]]:
        games: dict[str, list[Game]] = defaultdict(list)
        for game in self._games:
            for team in game.teams:
                games[team].append(game)
        order = [*(self._league.team_names if self._league else ()), *sorted(games)]
        return {team: games[team] for team in order if team in games and self._team in (None, team)}

    def grids(self) -> Iterator[Grid]:
        divisions: dict[str, list[str]] = defaultdict(list)
        for team, games in self._of_team.items():
            divisions[next((g for g in games if g.home == team), games[0]).division].append(team)
        for name, teams in divisions.items():
            rounds = sorted({game.round for team in teams for game in self._of_team[team]} - {0})
            yield Grid(name, rounds, {team: self._squares(team, rounds) for team in teams})

    def _squares(self, team: str, rounds: Sequence[int]) -> list[Square]:
        squares: dict[int, Square] = {}
        for game in self._of_team[team]:
            tone: Tone = "home" if game.home == team else "away"
            text = game.away if tone == "home" else f"at {game.home}"
            if game.round in squares:
                text = f"{squares[game.round].opponent} / {text}"
            squares[game.round] = Square(text, tone, bool(self._tone(game)))
        return [squares.get(round, Square()) for round in rounds]

    def team_pages(self) -> Iterator[Block]:
        headings = ("Round", "Date", "Time", "H/A", "Opponent", "Venue", "Result")
        for team, games in self._of_team.items():
            lines = []
            for g in games:
                side: Tone = "home" if g.home == team else "away"
                values = (g.round, g.date, g.time, side.title(), g.opponent_of(team), g.where)
                lines.append(Line((*values, g.result or g.status), self._tone(g, side)))
            yield Block(team, headings, lines, self.title)

    def venue_pages(self) -> Iterator[Block]:
        lines: dict[str, list[Line]] = defaultdict(list)
        for g in self._games:
            if g.venue:
                values = (g.round, g.date, g.time, g.pitch, g.home, g.away)
                lines[g.venue].append(Line(values, self._tone(g)))
        for venue in sorted(lines):
            yield Block(venue, ("Round", "Date", "Time", "Pitch", "Home", "Away"), lines[venue])

    def changes(self) -> Iterator[Block]:
        def placed(game: Game | None, otherwise: str) -> str:
            return ", ".join(filter(None, (game.when, game.where))) if game else otherwise

        lines = []
        for move in self._moves:
            swapped = move.old and move.new and move.old.home != move.new.home
            was = placed(move.old, "(new)") + (", hosts reversed" if swapped else "")
            lines.append(Line((move.game.title, was, placed(move.new, "cancelled"), move.cause)))
        if lines:
            yield Block("Changes", ("Game", "Was", "Now", "Why"), lines)

    def report(self) -> Iterator[Block]:
        if self._league is None or self._team:
            return
        games = aligned(self._league, self._season)
        report = score(self._league, games, Past.of(self._league.calendar, games, None))
        headings = ("Team", "Home", "Away", "Byes", "Breaks", "Home run", "Away run")
        fairness = [
            Line((t.team, t.home, t.away, t.byes, t.breaks, t.longest_home_run, t.longest_away_run))
            for t in report.fairness
        ]
        yield Block("Fairness", headings, fairness, _FAIRNESS_KEY)
        yield Block(
            "Rules and wishes", ("Rule", "Outcome", "Cost"), _outcomes(self._league, report)
        )


def _identity(game: Game) -> object:
    return game.teams, game.round, game.date


def _outcomes(league: League, report: Report) -> list[Line]:
    missed = defaultdict(list)
    for violation in report.violations:
        missed[violation.rule].append(violation)
    lines = [Line((v.message, "broken" if v.hard else "noted", v.cost)) for v in missed[None]]
    for number, rule in league.active_rules():
        verdict = "broken" if rule.weight is None else "not met"
        cost = sum(violation.cost for violation in missed[number])
        lines.append(
            Line((league.describe_rule(number), verdict if missed[number] else "met", cost))
        )
        lines += [Line((f"→ {violation.message}", None, None)) for violation in missed[number][:10]]
    return lines or [Line(("The league has no rules.", None, None))]


def trimmed(blocks: Sequence[Block]) -> list[Block]:
    """Without the columns that are empty in all of them."""
    width = len(blocks[0].headings) if blocks else 0
    kept = [n for n in range(width) if any(x.values[n] for block in blocks for x in block.lines)]
    return [
        Block(
            block.title,
            [block.headings[n] for n in kept],
            [line._replace(values=[line.values[n] or None for n in kept]) for line in block.lines],
            block.subtitle,
        )
        for block in blocks
    ]


def shown(value: Value) -> str:
    if value is None:
        return ""
    if isinstance(value, dt.date):
        return words.day(value)
    return words.clock(value) if isinstance(value, dt.time) else str(value)
