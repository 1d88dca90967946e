"""A division's table: points first, and then its tie-breaks in their order."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import chain, pairwise

from scheduler.competition.game import Game
from scheduler.competition.model import Competition
from scheduler.competition.scoring.keys import Scoring
from scheduler.competition.tables import Deduction, Division, points_taken
from scheduler.standings import columns
from scheduler.standings.bracket import regular_games
from scheduler.standings.certainty import Race, Runner
from scheduler.standings.order import parted, ranked, total
from scheduler.standings.performance import points_for
from scheduler.standings.records import Records, games_of, records_of
from scheduler.standings.scores import uncounted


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
    points: float
    to_play: int
    """Its listed games that have no result to count yet."""
    note: str
    played: int
    columns: Mapping[str, str | int]
    """The sport's own, by heading."""
    parted_by: str = ""
    """What puts it above the next team, where the two are level on points."""
    marks: tuple[str, ...] = ()
    """Those of "champion", "promoted", "relegated" and "through" that are proved."""

    @property
    def cells(self) -> tuple[str | int, ...]:
        """Under its table's headings."""
        position = f"{self.position}=" if self.tied else self.position
        note = "; ".join(filter(None, (*self.marks, self.note)))
        return (position, self.team, *self.columns.values(), note)


@dataclass(frozen=True)
class Table:
    division: str
    rows: tuple[Standing, ...]
    scoring: Scoring
    race: Race = field(compare=False, repr=False)
    """It tells who is sure of which place. Teams that have withdrawn take none."""
    warnings: tuple[str, ...] = ()
    """A line for each result that is not counted."""
    deductions: tuple[Deduction, ...] = ()
    """Those that have a date or a reason."""
    is_by_points: bool = True
    """False for a knock-out, whose teams are in the order in which they went out."""

    @property
    def headings(self) -> tuple[str, ...]:
        return ("Pos", "Team", *self.rows[0].columns, "Note")

    @property
    def decisive(self) -> str:
        """The heading of the column that orders it."""
        return columns.DECISIVE[self.scoring.rank_by]

    @property
    def key(self) -> str:
        """How it is ordered, in words."""
        return columns.key_of(self.scoring) if self.is_by_points else "The winner is first."

    @property
    def footnotes(self) -> list[str]:
        """Which tie-break parted which teams, and why points were taken off."""
        return self.footnotes_on(*(row.team for row in self.rows))

    def footnotes_on(self, *teams: str) -> list[str]:
        ties = (
            f"{upper.team} is above {lower.team} on {upper.parted_by}."
            for upper, lower in pairwise(self.rows)
            if upper.parted_by and (upper.team in teams or lower.team in teams)
        )
        return [*ties, *(entry.sentence for entry in self.deductions if entry.team in teams)]


def tables_of(league: Competition, games: Sequence[Game]) -> list[Table]:
    """With their marks. The games must bear the league's names. Only a split's ties count."""
    of_division = defaultdict(list)
    for game in regular_games(league, games):
        for name in {league.division_of[t].name for t in game.teams if t in league.division_of}:
            of_division[name].append(game)
    tables = []
    for division in league.divisions:
        own, sections = of_division[division.name], league.stages.sections_of(division.name)
        later = [[game for game in games if game.division == each.name] for each in sections]
        if not all(map(partial(_are_named, league), later)):
            # With the games of its sections still to come, no place is sure.
            tables.append(table_of(league, division, own))
            continue
        split = _as_split(league, division, sections, later) if sections else division
        tables.append(_marked(league, split, table_of(league, split, [*own, *chain(*later)])))
    return tables


def _are_named(league: Competition, games: Sequence[Game]) -> bool:
    return bool(games) and all(team in league.division_of for g in games for team in g.teams)


def _as_split(
    league: Competition,
    division: Division,
    sections: Sequence[Division],
    games: Sequence[Sequence[Game]],
) -> Division:
    """A split that is written as later divisions has the table of one with `sections`."""
    numbers = {team: n for n, own in enumerate(games, 1) for game in own for team in game.teams}
    deductions = dict(division.deductions)
    names = {own.name for own in sections}
    dated = [(each.team, each.points) for each in league.deductions if each.division in names]
    for team, points in chain(dated, *(own.deductions.items() for own in sections)):
        deductions[team] = deductions.get(team, 0) + points
    lots = dict.fromkeys(chain(*(own.tie_order for own in (*sections, division))))
    changes = {"sections": numbers, "deductions": deductions, "tie_order": tuple(lots)}
    return division.model_copy(update=changes)


def table_of(league: Competition, division: Division, games: Sequence[Game]) -> Table:
    games = games_of(league, division, games)
    table = table_from(league, division, records_of(league, division, games))
    return replace(table, warnings=tuple(uncounted(league, games)))


def table_from(league: Competition, division: Division, records: Records) -> Table:
    scoring, played = Scoring.of(league.season, division), records.played
    dated = [entry for entry in league.deductions if entry.is_in(division)]
    taken = {team: division.deductions.get(team, 0) for team in division.teams}
    for entry in dated:
        taken[entry.team] += entry.points
    points = {
        team: _tidy(sum(points_for(scoring, each) for each in played[team]) - taken[team])
        for team in division.teams
    }

    def rank(team: str) -> tuple[float, ...]:
        is_struck_out = team in division.withdrawn and scoring.withdrawn_games == "void"
        games = 1 if scoring.rank_by == "points" else len(played[team]) or 1
        return not is_struck_out, -division.sections.get(team, math.inf), points[team] / games

    levels = [
        level
        for teams in ranked({team: rank(team) for team in division.teams})
        for level in parted(scoring, teams, played, division.tie_order)
    ]
    values = columns.columns_of(scoring, played, {t: points[t] for v in levels for t in v.teams})
    to_play = Counter(team for game in records.left for team in game)
    rows: list[Standing] = []
    for level in levels:
        position = len(rows) + 1
        rows += (
            Standing(
                position,
                len(level.teams) > 1,
                team,
                won=columns.count_of("win", played[team]),
                drawn=columns.count_of("draw", played[team]),
                lost=columns.count_of("loss", played[team]),
                scored=_tidy(total(played[team], "score").home),
                conceded=_tidy(total(played[team], "score").away),
                points=points[team],
                to_play=to_play[team],
                note="; ".join(_notes(division, team, taken[team])),
                played=len(played[team]),
                columns=values[team],
                parted_by=level.parted_by if team == level.teams[-1] else "",
            )
            for team in level.teams
        )
    runners = {
        r.team: Runner(r.position, r.points, r.played, division.sections.get(r.team, math.inf))
        for r in rows
        if r.team not in division.withdrawn
    }
    race = Race(scoring, runners, [*records.left, *records.unlisted])
    reasons = tuple(entry for entry in dated if entry.date or entry.reason)
    return Table(division.name, tuple(rows), scoring, race, deductions=reasons)


def _tidy(number: float) -> float:
    return number if number % 1 else int(number)


def _notes(division: Division, team: str, taken: float) -> Iterator[str]:
    if team in division.sections:
        yield f"section {division.sections[team]}"
    if taken:
        yield points_taken(taken)
    if team in division.withdrawn:
        yield "withdrawn"


def _marked(league: Competition, division: Division, table: Table) -> Table:
    if not any(row.played for row in table.rows):
        return table
    race = table.race
    through = league.stages.places_that_go_through(division.name)
    # Where the top teams play on, it is those games that make a champion.
    tops = {"champion": 0 if through else 1, "promoted": division.promoted, "through": through}

    def marks(team: str) -> Iterator[str]:
        if team in race.runners:
            yield from (mark for mark, places in tops.items() if race.is_sure_of_top(team, places))
            if race.is_sure_of_bottom(team, division.places_to_go_down):
                yield "relegated"

    rows = tuple(replace(row, marks=tuple(marks(row.team))) for row in table.rows)
    return replace(table, rows=rows)
