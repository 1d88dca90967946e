"""The table of each stage, with the records that later stages may carry on."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from scheduler.competition.game import Game
from scheduler.competition.model import Competition
from scheduler.competition.scoring.keys import Scoring, ScoringKeys
from scheduler.competition.stages.stage import Stage
from scheduler.competition.stages.tables import Ranking, Swiss
from scheduler.competition.tables import Division
from scheduler.standings.performance import Performance
from scheduler.standings.records import Records, games_of, records_of
from scheduler.standings.scores import result_of, uncounted
from scheduler.standings.table import Standing, Table, table_from


class Ledger(NamedTuple):
    division: Division
    """The stage as a division of the teams that it has turned out to hold."""
    records: Records
    table: Table


def division_ledger(league: Competition, name: str, games: Sequence[Game]) -> Ledger:
    """Of a division of named teams."""
    division = next(own for own in league.divisions if own.name == name)
    records = records_of(league, division, games_of(league, division, games))
    return Ledger(division, records, table_from(league, division, records))


def stage_ledger(
    league: Competition,
    stage: Stage,
    origins: Mapping[str, Ledger | None],
    games: Sequence[Game],
    byes: Collection[str] = (),
) -> Ledger:
    """`origins` has each of its teams, with the table that the team has come from."""
    entry = stage.entry
    carry = "all" if isinstance(entry, Ranking) else getattr(entry, "carry", "none")
    records, taken = Records(), defaultdict[str, float](float, getattr(entry, "deductions", {}))
    for team, origin in origins.items():
        if origin and carry != "none":
            _carry(records, team, origin.records, origins if carry == "among" else None)
        if origin and carry == "all":
            dated = (each for each in league.deductions if each.is_in(origin.division))
            taken[team] += origin.division.deductions.get(team, 0)
            taken[team] += sum(each.points for each in dated if each.team == team and each.division)
    division = _as_division(stage, origins, taken)
    scoring = Scoring.of(league.season, division)
    for game in games:
        records.add(scoring, game, result_of(league, game))
    if isinstance(entry, Swiss) and entry.bye != "nothing":
        for team in byes:
            records.played[team].append(Performance("", False, entry.bye, "", {}))
    # A deduction that names no table belongs to a team's first, and goes where all its results go.
    deductions = tuple(each for each in league.deductions if each.division or carry == "all")
    table = table_from(league.altered(deductions=deductions), division, records)
    return Ledger(division, records, replace(table, warnings=tuple(uncounted(league, games))))


def _carry(records: Records, team: str, old: Records, among: Collection[str] | None) -> None:
    def counts(opponent: str) -> bool:
        return among is None or opponent in among

    records.played[team] += [played for played in old.played[team] if counts(played.opponent)]
    for home, away in (*old.left, *old.unlisted):
        if team in (home, away) and counts(away if team == home else home):
            records.left.append((team, "") if team == home else ("", team))


def _as_division(
    stage: Stage, origins: Mapping[str, Ledger | None], taken: Mapping[str, float]
) -> Division:
    """A stage that says nothing of points is scored as the table that its first team came from."""
    layers = (stage.entry, *(origin.division for origin in origins.values() if origin))
    given = (
        {key: getattr(layer, key, None) for key in ScoringKeys.model_fields} for layer in layers
    )
    keys = next((own for own in given if any(value is not None for value in own.values())), {})
    return Division.model_construct(
        name=stage.name,
        teams=tuple(origins),
        tie_order=getattr(stage.entry, "tie_order", ()),
        deductions={team: points for team, points in taken.items() if points},
        **keys,
    )


def in_order_of(table: Table, places: Sequence[Sequence[str]], notes: Mapping[str, str]) -> Table:
    """A knock-out's table. Those who went out together share a position."""
    rows, ordered = {row.team: row for row in table.rows}, list[Standing]()
    for teams in places:
        position = len(ordered) + 1
        for team in (team for team in teams if team in rows):
            row = rows.pop(team)
            shown = {heading: row.columns[heading] for heading in list(row.columns)[:1]}
            row = replace(row, position=position, tied=len(teams) > 1, parted_by="")
            ordered.append(replace(row, columns=shown, note=notes.get(team, "")))
    return replace(table, rows=tuple(ordered), is_by_points=False)
