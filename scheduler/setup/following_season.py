"""Next season's league, from this one."""

import datetime as dt
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from scheduler import words
from scheduler.competition.distances import forget_unknown_sites
from scheduler.competition.game import Game, in_playing_order
from scheduler.competition.values.fields import WEEKDAYS, ends_of, shifted
from scheduler.errors import InputError, unknown
from scheduler.fixtures.alignment import aligned
from scheduler.league.model import League
from scheduler.setup.last_date import ending_by
from scheduler.standings.bracket import regular_games

Data = dict[str, Any]

_YEAR = dt.timedelta(weeks=52)
_REVERSAL_NOTE = "Last season's first hosts are reversed"


@dataclass(frozen=True)
class NextSeason:
    league: League
    notes: tuple[str, ...]
    """Everything that was dropped or moved."""


def next_season(
    league: League,
    *,
    name: str | None = None,
    start: dt.date | None = None,
    end: dt.date | None = None,
    moves: Mapping[str, str] | None = None,
    leaving: Sequence[str] = (),
    games: Sequence[Game] = (),
) -> NextSeason:
    """`moves` gives the new division of each team that is promoted, relegated or new.

    The season starts 52 weeks on by default. `games` are last season's, whose first hosts the new
    league will wish reversed.
    """
    notes: list[str] = []
    data = league.to_data()
    data.pop("deductions", None)
    data["name"] = _following(league.name) if name is None else name
    _change_teams(league, data, moves or {}, leaving, notes)
    staying = (*(own["teams"] for own in data["divisions"]), {*league.guests} - {*leaving})
    gone = set(league.team_names).difference(*staying)
    gone |= {c for c, own in league.clubs.items() if gone.issuperset(league.named_sets[c] + own)}
    _forget(data, gone, notes)
    shift = _shift(league, start)
    data["season"] = _season(league, start, shift, notes)
    if shift is not None:
        _move_slots(data, shift, notes)
    sizes = {division["name"]: len(division["teams"]) for division in data["divisions"]}
    data["playoffs"] = [own for own in data.get("playoffs", ()) if own["division"] in sizes]
    for playoffs in data["playoffs"]:
        playoffs["dates"] = [date + (shift or dt.timedelta()) for date in playoffs["dates"]]
        playoffs["teams"] = min(playoffs["teams"], sizes[playoffs["division"]])
    for stage in (own for key in ("knockouts", "swiss", "rankings") for own in data.get(key, ())):
        stage["teams"] = [team for team in stage["teams"] if team not in gone]
        stage.pop("withdrawn", None)
        stage.pop("tie_order", None)
        if "dates" in stage:
            stage["dates"] = shifted(stage["dates"], shift or dt.timedelta())
        sizes[stage["name"]] = len(stage["teams"])
    for official in data.get("officials", ()):
        official.pop("unavailable", None)
        if "divisions" in official:
            official["divisions"] = [name for name in official["divisions"] if name in sizes]
        official["not_teams"] = [name for name in official.get("not_teams", ()) if name not in gone]
    for table in (*data["divisions"], *data.get("crossovers", ()), *data.get("venues", ())):
        _drop_dated_keys(table, notes)
    rules = data.pop("rules", [])
    bare = _with_cups_that_fit(data, notes)
    bare = ending_by(bare, end) if end else bare
    if (short := bare.shortest_season - bare.calendar.length) > 0 and not bare.season.calendar:
        notes.append(f"The new divisions need {words.plural(short, 'more round')}; add dates.")
    elif bare.calendar.length != league.calendar.length and not end:
        notes.append(f"The season now has {bare.calendar.length} rounds; check the reserve dates.")
    kept = _lasting_rules(league, bare, rules, gone, notes)
    wishes = list(_reversals(bare, regular_games(league, aligned(league, games))))
    if wishes:
        notes.append(f"Added a wish: {_REVERSAL_NOTE.lower()}.")
    return NextSeason(bare.with_rules(*kept, *wishes), tuple(notes))


def _with_cups_that_fit(data: Data, notes: list[str]) -> League:
    """With more teams or fewer, a knock-out may have another number of rounds."""
    while True:
        try:
            return League.from_data(data, "next season")
        except InputError as error:
            match error.problems[0].location:
                case ("knockouts", int(index), "legs" | "series" | "neutral" as key):
                    cup = data["knockouts"][index]
                    del cup[key]
                    notes.append(f"{cup['name']} has other rounds now; set its {key} again.")
                case ("knockouts", int(index), "dates") if "more" in error.problems[0].message:
                    cup = data["knockouts"][index]
                    cup["dates"] += shifted(cup["dates"][-1:], dt.timedelta(weeks=1))
                    notes.append(f"{cup['name']} needs another date; check {cup['dates'][-1]}.")
                case _:
                    raise


def _following(name: str) -> str:
    """With its years advanced: 2026/27 becomes 2027/28."""

    def later(years: re.Match[str]) -> str:
        return re.sub(r"\d+", lambda y: f"{int(y[0]) + 1:0{len(y[0])}}"[-len(y[0]) :], years[0])

    return re.sub(r"\b(?:19|20)\d\d(?:[-/–](?:\d\d){1,2})?\b", later, name)


def _change_teams(
    league: League, data: Data, moves: Mapping[str, str], leaving: Sequence[str], notes: list[str]
) -> None:
    divisions = {division["name"]: division for division in data["divisions"]}
    for team in set(leaving) - set(league.team_names):
        raise InputError(unknown("team", team, league.team_names))
    for division_name in set(moves.values()) - set(divisions):
        raise InputError(unknown("division", division_name, divisions))
    withdrawn = [team for d in league.divisions for team in d.withdrawn if team not in moves]
    notes += [f"{team} withdrew, and is left out." for team in withdrawn]
    for division in divisions.values():
        out = {*moves, *leaving, *withdrawn}
        division["teams"] = [team for team in division["teams"] if team not in out]
    for team, division_name in moves.items():
        divisions[division_name]["teams"].append(team)
        known = team in league.division_of
        notes.append(f"{team} {'moves to' if known else 'is a new team in'} {division_name}.")
    for old, division in zip(league.divisions, divisions.values(), strict=False):
        if set(old.teams) != set(division["teams"]) and division.pop("matches", None):
            notes.append(f"{old.name} has other teams, so its list of matches is dropped.")
        if set(old.teams) != set(division["teams"]) and division.pop("meetings", None):
            notes.append(f"{old.name} has other teams; set its groups, and their meetings, again.")
            if "games" in division:
                division.pop("legs", None)  # only meetings let a division have both
        if len(old.teams) != len(division["teams"]):
            for key in sorted({"rounds", "leg_starts"} & division.keys()):
                del division[key]
                notes.append(f"Dropped {key} of {old.name}: it has a new size.")
        if division.get("games", 0) * len(division["teams"]) % 2:
            division["games"] += 1
            notes.append(f"Each team of {old.name} now has {division['games']} games, to pair up.")


def _forget(data: Data, gone: set[str], notes: list[str]) -> None:
    def staying(names: Sequence[str]) -> list[str]:
        return [name for name in names if name not in gone]

    data["groups"] = {name: staying(teams) for name, teams in data.get("groups", {}).items()}
    data["teams"] = {t: own for t, own in data.get("teams", {}).items() if t not in gone}
    for details in data["teams"].values():
        details.pop("replaces", None)
    data["aliases"] = {a: team for a, team in data.get("aliases", {}).items() if team not in gone}
    for venue in data.get("venues", ()):
        venue["teams"] = staying(venue.get("teams", ()))
    forget_unknown_sites(data)
    for number, crossover in enumerate(data.pop("crossovers", ()), 1):
        try:
            League.from_data(
                {"divisions": _bare(data["divisions"]), "crossovers": _bare([crossover])}
            )
        except InputError as error:
            notes.append(f"Dropped crossover {number}: {error.problems[0].message}")
        else:
            data.setdefault("crossovers", []).append(crossover)


def _bare(tables: Sequence[Data]) -> list[Data]:
    keys = ("name", "teams", "divisions", "games", "matches")
    return [{key: table[key] for key in keys if key in table} for table in tables]


def _shift(league: League, start: dt.date | None) -> dt.timedelta | None:
    """None for a season without dates. A calendar season keeps its weekdays."""
    season = league.season
    first = season.start or next(iter(season.dates), None) or league.calendar.date(1)
    if first is None:
        return None
    if start is None:
        return _YEAR
    return dt.timedelta(weeks=-((first - start).days // 7)) if season.calendar else start - first


def _move_slots(data: Data, shift: dt.timedelta, notes: list[str]) -> None:
    for table in data.get("slots", ()):
        for key in {"dates", "skip"} & table.keys():
            table[key] = shifted(table[key], shift)
        if "days" in table:
            table["days"] = [WEEKDAYS[(WEEKDAYS.index(d) + shift.days) % 7] for d in table["days"]]
    if data.get("slots"):
        notes.append("The slots are last season's; `matchday slots --replace` takes a new permit.")
    if data.pop("closures", None):
        notes.append("Dropped the closures: they were last season's.")


def _season(
    league: League, start: dt.date | None, shift: dt.timedelta | None, notes: list[str]
) -> Data:
    season = league.season.model_dump(exclude_defaults=True)
    if shift is not None:
        for key in season.keys() & {"dates", "skip", "reserve"}:
            season[key] = shifted(season[key], shift)
        if league.season.start:
            season["start"] = league.season.start + shift
        notes.append(f"Every date has moved on by {shift.days} days; check holidays against them.")
    elif start:
        season["start"] = start
    return season


def _drop_dated_keys(table: Data, notes: list[str]) -> None:
    if table.pop("sections", None) and table.pop("matches", None):
        notes.append(f"{table['name']} was split; check how often its pairs meet.")
    for key in ("withdrawn", "joined", "deductions", "tie_order"):
        table.pop(key, None)
    for key in [key for key, value in table.items() if key == "closed" or _has_date(key, value)]:
        del table[key]
        notes.append(f"Dropped {key} of {table.get('name', 'a crossover')}: it was last season's.")


def _has_date(key: str, value: Any) -> bool:
    if isinstance(value, list):
        return any(_has_date(key, item) for item in value)
    if isinstance(value, str) and key == "rounds":
        return any(isinstance(end, dt.date) for end in ends_of(value))
    return isinstance(value, dt.date)


def _lasting_rules(
    old: League, new: League, rules: Sequence[Data], gone: set[str], notes: list[str]
) -> list[Data]:
    kept = []
    for number, rule in enumerate(rules, 1):
        if rule.get("note") == _REVERSAL_NOTE:
            continue
        if why := _why_dropped(new, rule, gone):
            notes.append(f"Dropped, as {why}: {old.describe_rule(number)}")
        else:
            kept.append(rule)
    return kept


def _why_dropped(league: League, rule: Data, gone: set[str]) -> str | None:
    """A rule that stays loses the teams that have left."""
    if any(_has_date(key, value) for key, value in rule.items()):
        return "it names a date"
    for key in {"teams", "opponents", "matches"} & rule.keys():
        entries = rule[key]
        rule[key] = [e for e in entries if gone.isdisjoint(e if key == "matches" else [e])]
        if entries and not rule[key]:
            return "its teams have left"
    if rule.get("by") in gone:
        return "its team has left"
    if (matches := rule.get("matches")) and not league.crossovers:
        division = league.division_of.get
        rule["matches"] = [[a, b] for a, b in matches if division(a) is division(b)]
        if not rule["matches"]:
            return "its teams no longer meet"
    try:
        league.with_rules(rule)
    except InputError as error:
        return f"it no longer fits ({error.problems[0].message})"
    return None


def _reversals(league: League, games: Sequence[Game]) -> Iterator[Data]:
    first: dict[frozenset[str], Game] = {}
    for game in sorted(in_playing_order(games), key=lambda game: game.round):
        first.setdefault(frozenset(game.teams), game)
    for division in league.divisions:
        teams = set(division.teams)
        matches = [(game.away, game.home) for pair, game in first.items() if pair <= teams]
        rounds = league.legs[division.name][0].rounds
        if matches and rounds and division.matches is None and not league.season.calendar:
            yield {
                "rule": "match",
                "matches": matches,
                "rounds": [f"{rounds[0]}..{rounds[-1]}"],
                "hosted": True,
                "weight": 1,
                "note": _REVERSAL_NOTE,
            }
