"""The league that a published fixture list is a season of."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from scheduler import words
from scheduler.checker.report import Report
from scheduler.competition.game import Game, teams_in
from scheduler.errors import InputError
from scheduler.files.lists.names import with_one_spelling
from scheduler.files.lists.rounds import with_rounds
from scheduler.league.model import League
from scheduler.setup.importing.accounting import division_notes
from scheduler.setup.importing.cups import cups_in, faults_of, with_cup
from scheduler.setup.importing.drafts import Source, best_draft
from scheduler.setup.importing.nights import reserve_rules
from scheduler.setup.importing.spellings import lookalikes, with_namesakes_apart

_LONGEST_FAIR_RUN = 4
_KEPT = "Kept by the published list"


@dataclass(frozen=True)
class Imported:
    league: League
    notes: tuple[str, ...]
    """What was assumed, and what is worth a look."""
    faults: tuple[str, ...]
    """What is wrong with the list: missing or doubled pairings, and clashes."""


def league_from_fixtures(
    games: Sequence[Game], name: str = "", *, timezone: str = "", has_rounds: bool = True
) -> Imported:
    """`check` passes on the list, unless there are faults.

    `has_rounds` is false if the games' rounds were worked out, and not given by the list.
    """
    if not games:
        raise InputError("there are no games to make a league from; name a fixture list")
    cups = cups_in(games)
    ties = {id(game) for cup in cups for game in cup.games}
    regular = [game for game in games if id(game) not in ties]
    if not cups:
        return _from_divisions(games, name, timezone, has_rounds)
    data: dict[str, Any] = {"name": name, "season": {"timezone": timezone or None}}
    notes = []
    if regular:
        base = _from_divisions(regular, name, timezone, has_rounds)
        data, notes = base.league.to_data(), list(base.notes)
        # The most games in a week were counted without the ties.
        data["rules"] = [rule for rule in data.get("rules", ()) if rule["rule"] != "per-week"]
    for cup in cups:
        if (found := with_cup(data, cup, games)) is None:
            plain = _from_divisions(games, name, timezone, has_rounds)
            doubt = f"{cup.name} looks like a knock-out, but its games make none; add it yourself."
            return replace(plain, notes=(*plain.notes, doubt))
        league, data = found, found.to_data()
        notes.append(f"{cup.name} is taken to be a knock-out; check its teams and its dates.")
    return Imported(league, tuple(notes), tuple(faults_of(league, games)))


def _from_divisions(games: Sequence[Game], name: str, timezone: str, has_rounds: bool) -> Imported:
    games, aliases = with_one_spelling(games)
    notes = [f'"{other}" is taken to be "{team}"; see aliases.' for other, team in aliases.items()]
    games, namesakes = with_namesakes_apart(games, aliases)
    if namesakes:
        notes.append(
            f'A name in two divisions is two teams, such as "{next(iter(namesakes.values()))}".'
            " Lists can go on using the plain names, beside their divisions."
        )
    has_rounds = has_rounds and any(game.round for game in games)
    if not has_rounds:
        games = with_rounds(games, None)
    notes += lookalikes(games)
    teams = teams_in(games)
    aliases = {other: team for other, team in aliases.items() if team in teams} | namesakes
    source = Source(games, has_rounds, {"name": name, "aliases": aliases}, timezone)
    best = best_draft(source)
    league, report = best.league, best.report
    if report.valid:
        league = league.with_rules(*_rules_kept(league, best.games, report, best.is_by_date))
    else:
        best.notes.append("No fairness rules were taken from a list with faults; add your own.")
    league = league.with_rules(*reserve_rules(league))
    if undated := [game.title for game in games if not game.date and league.calendar.dated]:
        notes.append(
            f"No date is given for {words.listing(undated, most=4)}; a free one is assumed."
        )
    return Imported(
        league, (*division_notes(games, league), *notes, *best.notes), tuple(best.faults)
    )


def _rules_kept(
    league: League, games: Sequence[Game], report: Report, is_by_date: bool
) -> Iterator[dict[str, Any]]:
    if is_by_date:
        weeks = Counter((t, g.date.isocalendar()[:2]) for g in games if g.date for t in g.teams)
        yield {"rule": "per-week", "max": max(weeks.values()), "note": _KEPT}
        return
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
