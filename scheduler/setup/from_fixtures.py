"""The league that a published fixture list is a season of."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from scheduler import words
from scheduler.checker.report import Report, score
from scheduler.competition.game import Game
from scheduler.errors import InputError
from scheduler.files.lists.names import with_one_spelling
from scheduler.files.lists.rounds import with_rounds
from scheduler.fixtures.alignment import aligned
from scheduler.league.model import League
from scheduler.setup.dates import season_of
from scheduler.setup.divisions import division_of, split_into_divisions
from scheduler.setup.spellings import lookalikes
from scheduler.setup.venues import with_venues

_LONGEST_FAIR_RUN = 4
_KEPT = "Kept by the published list"


@dataclass(frozen=True)
class Imported:
    league: League
    notes: tuple[str, ...]
    """What was assumed, and what is worth a look."""
    faults: tuple[str, ...]
    """What is wrong with the list: missing or doubled pairings, and clashes."""


def league_from_fixtures(games: Sequence[Game], name: str = "") -> Imported:
    """`check` passes on the list, unless there are faults."""
    if not games:
        raise InputError("there are no games to make a league from; name a fixture list")
    games, aliases = with_one_spelling(games)
    if not any(game.round for game in games):
        games = with_rounds(games, None)
    notes = [f'"{other}" is taken to be "{team}"; see aliases.' for other, team in aliases.items()]
    notes += lookalikes(games)
    season = season_of(games, notes)
    divisions = [
        division_of(division, own, season, notes)
        for division, own in split_into_divisions(games).items()
    ]
    league = League.from_data(
        {"name": name, "season": season, "divisions": divisions, "aliases": aliases}
    )
    games = aligned(league, games)
    league = with_venues(league, games, notes)
    report = score(league, games)
    if report.valid:
        league = league.with_rules(*_rules_kept(league, games, report))
    else:
        notes.append("No fairness rules were taken from a list with faults; add your own.")
    faults = [*_wrong_totals(league, games), *(v.message for v in report.violations if v.hard)]
    return Imported(league, tuple(notes), tuple(faults))


def _wrong_totals(league: League, games: Sequence[Game]) -> Iterator[str]:
    totals = Counter(team for game in games for team in game.teams)
    for team in league.team_names:
        if totals[team] != (due := league.games_due(team)):
            yield f"{team} has {words.plural(totals[team], 'game')}, not {due}"


def _rules_kept(league: League, games: Sequence[Game], report: Report) -> Iterator[dict[str, Any]]:
    for division in league.divisions:
        if division.matches is not None:
            continue
        scope = {"teams": [division.name]} if len(league.divisions) > 1 else {}
        teams = [row for row in report.fairness if row.team in division.teams]
        run = max(max(row.longest_home_run, row.longest_away_run) for row in teams)
        if run <= _LONGEST_FAIR_RUN:
            yield {"rule": "max-run", **scope, "max": max(run, 2), "note": _KEPT}
        yield {"rule": "breaks", **scope, "max": max(row.breaks for row in teams), "note": _KEPT}
        if (gap := _shortest_gap([game for game in games if game.division == division.name])) > 1:
            yield {"rule": "min-gap", **scope, "min": gap, "note": _KEPT}


def _shortest_gap(games: Sequence[Game]) -> int:
    meetings = sorted((sorted(game.teams), game.round) for game in games)
    return min((b[1] - a[1] for a, b in pairwise(meetings) if a[0] == b[0]), default=0)
