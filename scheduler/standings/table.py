"""A division's table: points first, and then the league's tie-breaks in its order."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from scheduler import words
from scheduler.competition.game import Game
from scheduler.competition.model import Competition
from scheduler.competition.tables import Division, SeasonSettings
from scheduler.standings.bracket import regular_games
from scheduler.standings.results.result import Result
from scheduler.standings.scores import result_of, uncounted

HEADINGS = ("Pos", "Team", "P", "W", "D", "L", "For", "Against", "Diff", "Points", "Note")


class _Result(NamedTuple):
    """As one of its teams sees it."""

    opponent: str
    at_home: bool
    scored: float
    conceded: float
    lead: int
    earns: bool


_Results = Sequence[_Result]


@dataclass(frozen=True)
class Standing:
    position: int
    tied: bool
    """Whether it shares the position, as no tie-break parts it from another team."""
    team: str
    won: int
    drawn: int
    lost: int
    scored: float
    conceded: float
    points: int
    to_play: int
    """Its games that have no result to count yet."""
    note: str

    @property
    def played(self) -> int:
        return self.won + self.drawn + self.lost

    @property
    def cells(self) -> tuple[str | int, ...]:
        """Under `HEADINGS`."""
        position = f"{self.position}=" if self.tied else self.position
        games = (self.played, self.won, self.drawn, self.lost)
        goals = (self.scored, self.conceded, self.scored - self.conceded)
        shown = (f"{value:g}" if value % 1 else int(value) for value in goals)
        return (position, self.team, *games, *shown, self.points, self.note)


@dataclass(frozen=True)
class Table:
    division: str
    rows: tuple[Standing, ...]
    key: str
    """How it is ordered, in words."""
    warnings: tuple[str, ...]


def tables_of(league: Competition, games: Sequence[Game]) -> list[Table]:
    """The games must bear the league's names. Play-offs do not count."""
    games = regular_games(league, games)
    return [table_of(league, division, games) for division in league.divisions]


def table_of(league: Competition, division: Division, games: Sequence[Game]) -> Table:
    season = league.season
    results: dict[str, list[_Result]] = defaultdict(list)
    to_play: dict[str, int] = defaultdict(int)
    games = _with_forfeits(league, division, games)
    for game in games:
        gone = [team for team in game.teams if _has_left(league, team)]
        result = result_of(league, game)
        if (result and result.is_void) or (gone and season.withdrawn_games == "void"):
            continue
        if gone and not game.result:
            if _is_still_on(league, game, gone):
                result = None
            elif season.withdrawn_games == "forfeit" and len(gone) == 1:
                result = Result(-1 if game.home in gone else 1, manner="walkover")
            else:
                continue
        if result is None:
            for team in game.teams:
                to_play[team] += 1
            continue
        home, away = result.score_with(season.walkover)
        earns = result.manner != "double forfeit"
        leads = (result.lead, -result.lead) if earns else (-1, -1)
        results[game.home].append(_Result(game.away, True, home, away, leads[0], earns))
        results[game.away].append(_Result(game.home, False, away, home, leads[1], earns))
    rows = tuple(_rows(league, division, results, to_play))
    return Table(division.name, rows, _key(season), tuple(uncounted(league, games)))


def _has_left(league: Competition, team: str) -> bool:
    return team in league.division_of[team].withdrawn


def _is_still_on(league: Competition, game: Game, gone: Sequence[str]) -> bool:
    when = game.date if game.date and league.calendar.dated else game.round
    return game.status != "postponed" and all(league.takes_part(team, when) for team in gone)


def _with_forfeits(league: Competition, division: Division, games: Sequence[Game]) -> list[Game]:
    """The division's games, and those that a repair has cancelled but which are to be awarded."""
    known = league.division_of
    own = [
        game
        for game in games
        if game.home in known and game.away in known
        if game.home in division.teams or game.away in division.teams
    ]
    if league.season.withdrawn_games != "forfeit":
        return own
    for left in division.withdrawn:
        for team in division.teams:
            if team in division.withdrawn:
                continue
            if division.matches is not None:
                due = sum({left, team} == set(match) for match in division.matches)
            else:
                legs = league.legs[division.name]
                due = sum(team in leg.teams and not leg.games_each for leg in legs)
            listed = sum({left, team} == set(game.teams) for game in own)
            own += [Game(0, team, left, status="postponed") for _ in range(due - listed)]
    return own


def _points(season: SeasonSettings, results: _Results) -> int:
    worth = {1: season.win_points, 0: season.draw_points, -1: season.loss_points}
    return sum(worth[result.lead] for result in results if result.earns)


def _scored(results: _Results) -> float:
    return sum(result.scored for result in results)


def _conceded(results: _Results) -> float:
    return sum(result.conceded for result in results)


def _average(results: _Results) -> float:
    if not _conceded(results):
        return math.inf if _scored(results) else 0
    return _scored(results) / _conceded(results)


_MEASURES: dict[str, Callable[[_Results], float]] = {
    "difference": lambda own: _scored(own) - _conceded(own),
    "scored": _scored,
    "conceded": lambda own: -_conceded(own),
    "average": _average,
    "wins": lambda own: sum(result.lead > 0 for result in own),
    "away-scored": lambda own: _scored([result for result in own if not result.at_home]),
}


def _rows(
    league: Competition,
    division: Division,
    results: dict[str, list[_Result]],
    to_play: dict[str, int],
) -> Iterator[Standing]:
    season = league.season
    points = {
        t: _points(season, results[t]) - division.deductions.get(t, 0) for t in division.teams
    }

    def measure(name: str, team: str, level: Sequence[str]) -> float:
        own = results[team]
        if name.startswith("head-to-head"):
            own = [result for result in own if result.opponent in level]
            name = name.removeprefix("head-to-head").lstrip("-")
        return _MEASURES[name](own) if name else _points(season, own)

    def parted(level: list[str], breaks: Sequence[str]) -> list[list[str]]:
        """Teams that a tie-break leaves level start again, as their own head-to-head differs."""
        for name in breaks:
            groups = _ranked({team: (measure(name, team, level),) for team in level})
            if len(groups) > 1:
                return [part for group in groups for part in parted(group, breaks)]
        lots = division.tie_order
        return _ranked({t: (-lots.index(t) if t in lots else -len(lots),) for t in level})

    def rank(team: str) -> tuple[float, ...]:
        is_struck_out = team in division.withdrawn and season.withdrawn_games == "void"
        return not is_struck_out, -division.sections.get(team, math.inf), points[team]

    position = 1
    for level in _ranked({team: rank(team) for team in division.teams}):
        for group in parted(level, season.tie_breaks):
            for team in group:
                own = results[team]
                won, drawn, lost = (sum(r.lead == lead for r in own) for lead in (1, 0, -1))
                record = (won, drawn, lost, _scored(own), _conceded(own), points[team])
                note = _note(division, team)
                yield Standing(position, len(group) > 1, team, *record, to_play[team], note)
            position += len(group)


def _ranked(values: dict[str, tuple[float, ...]]) -> list[list[str]]:
    """Groups of equal value, the highest first."""
    teams = sorted(values, key=values.__getitem__, reverse=True)
    return [list(group) for _, group in groupby(teams, values.__getitem__)]


def _note(division: Division, team: str) -> str:
    notes = []
    if team in division.sections:
        notes.append(f"section {division.sections[team]}")
    if taken := division.deductions.get(team):
        notes.append(f"{words.plural(abs(taken), 'point')} {'deducted' if taken > 0 else 'added'}")
    if team in division.withdrawn:
        notes.append("withdrawn")
    return "; ".join(notes)


def _key(season: SeasonSettings) -> str:
    worth = f"Win {season.win_points}, draw {season.draw_points}, loss {season.loss_points}."
    breaks = f" Ties go by {', then '.join(season.tie_breaks)}." if season.tie_breaks else ""
    return f'{worth}{breaks} "=" marks a tie that remains.'
