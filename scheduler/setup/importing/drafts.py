"""Leagues that a list might be a season of, each tried against it."""

import contextlib
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from scheduler import words
from scheduler.checker.report import Report, score
from scheduler.competition.game import Game, games_per_team, teams_in
from scheduler.errors import InputError
from scheduler.files.lists.rounds import with_rounds
from scheduler.fixtures.fitting import fitted
from scheduler.league.model import League
from scheduler.setup.importing import by_date
from scheduler.setup.importing.dates import reserve_note, season_of
from scheduler.setup.importing.divisions import (
    as_matches,
    division_by_date,
    division_of,
    is_round_robin_with_mistakes,
    split_into_divisions,
)
from scheduler.setup.importing.nights import home_nights, in_weeks, weekday_names
from scheduler.setup.importing.venues import with_venues

# With fewer of its games on their rounds' days, a list does not keep to rounds.
_ON_TIME_SHARE = 0.8
# Of the games that its rounds could hold; a few postponements leave a season above this.
_FULL_SHARE = 0.85


class Source(NamedTuple):
    games: Sequence[Game]
    has_rounds: bool
    data: dict[str, Any]
    """What every league for the list has."""
    timezone: str

    def league(self, season: dict[str, Any], **tables: Any) -> League:
        season = season | {"timezone": self.timezone or None}
        return League.from_data(self.data | tables | {"season": season})

    def as_read(self, league: League) -> tuple[League, list[Game]]:
        """What `check` will make of the list."""
        games = self.games if self.has_rounds else with_rounds(self.games, league)
        return fitted(league, games)


class Draft(NamedTuple):
    league: League
    games: list[Game]
    report: Report
    notes: list[str]
    is_by_date: bool

    @property
    def faults(self) -> list[str]:
        broken = [violation.message for violation in self.report.violations if violation.hard]
        return [*_wrong_totals(self.league, self.games), *broken] if broken else []


def best_draft(source: Source) -> Draft:
    """In rounds, if the list keeps to them; otherwise by its dates, if that makes it sound."""
    games = source.games
    is_dated = any(game.date for game in games)
    in_rounds = _in_rounds(source)
    is_on_slots = by_date.is_on_shared_pitches(games)
    fills_slots = is_on_slots and (
        _is_ragged(in_rounds) or (not source.has_rounds and _has_several_days(in_rounds))
    )
    keeps_rounds = _keeps_its_rounds(in_rounds) and not fills_slots
    if not is_dated or (keeps_rounds and not in_rounds.faults):
        return in_rounds
    is_usable = in_rounds.league.calendar.dated and not in_rounds.faults
    if is_usable and source.has_rounds and not fills_slots:
        return in_rounds
    doubles = by_date.double_headers(games)
    if not by_date.look_intended(doubles):
        return in_rounds
    for on_slots in (True, False):
        if on_slots and not is_on_slots:
            continue
        if is_usable and not on_slots and _has_legs(in_rounds.league):
            break
        with contextlib.suppress(InputError):  # too many dates, say
            draft = _by_date(source, on_slots)
            if not draft.faults or (not doubles and len(draft.faults) < len(in_rounds.faults)):
                return draft
    return in_rounds


def _has_legs(league: League) -> bool:
    return all(d.games is None and d.has_legs for d in league.divisions)


def _is_ragged(draft: Draft) -> bool:
    """Whether its divisions' rounds are far from full, as when games go wherever there is room."""
    used = {(game.division, game.round) for game in draft.games}
    sizes = {division.name: len(division.teams) // 2 for division in draft.league.divisions}
    return len(draft.games) < _FULL_SHARE * sum(sizes.get(name, 0) for name, _ in used)


def _has_several_days(draft: Draft) -> bool:
    """Whether its divisions play on more days of the week than one, and not just now and then."""
    days = Counter((game.division, game.date.weekday()) for game in draft.games if game.date)
    usual = {division: count for (division, _), count in reversed(days.most_common())}
    return sum(usual.values()) < _FULL_SHARE * days.total()


def _keeps_its_rounds(draft: Draft) -> bool:
    calendar = draft.league.calendar
    on_time = sum(game.date in calendar.days(game.round) for game in draft.games)
    return on_time >= _ON_TIME_SHARE * len(draft.games)


def _in_rounds(source: Source) -> Draft:
    notes: list[str] = []
    season = season_of(source.games, notes)
    divisions = [
        division_of(name, own, season, notes)
        for name, own in split_into_divisions(source.games).items()
    ]
    told = [reserve_note(season), *notes] if "dates" in season else notes
    plain = _draft(source, source.league(season, divisions=divisions), told, is_by_date=False)
    nights = home_nights(source.games)
    if nights and "dates" in season and (weekly := in_weeks(season, source.games)):
        told = [*notes, "Each team hosts on its own night of a round's week.", reserve_note(weekly)]
        with contextlib.suppress(InputError):
            league = source.league(weekly, divisions=divisions, teams=nights)
            draft = _draft(source, league, told, is_by_date=False)
            if len(draft.faults) <= len(plain.faults):
                return draft
    return plain


def _by_date(source: Source, on_slots: bool) -> Draft:
    games, parts = source.games, split_into_divisions(source.games)
    doubles = by_date.double_headers(games)
    season: dict[str, Any] = {"rounds_per_day": max(by_date.games_a_day(games).values())}
    tables: dict[str, Any] = {}
    divisions = {name: division_by_date(name, own) for name, own in parts.items()}
    if on_slots:
        season["calendar"] = True
        named = {team: name for name, own in parts.items() for team in teams_in(own)}
        tables["slots"] = by_date.booked_slots(games, named)
        notes = [
            "The list plays on booked slots, not in rounds. Only the slots that it uses are known,"
            " and the same again for two weeks after it, as reserves; add any others that you have."
        ]
    else:
        season |= by_date.season_of_dates(games)
        if doubles and all(game.time for game in games):
            season["minutes"] = by_date.minutes_of(games)
            for name, own in parts.items():
                divisions[name]["times"] = sorted({game.time for game in own if game.time})
        tables["teams"] = home_nights(games)
        for name, own in parts.items():
            if weekday_names(own) != weekday_names(games) and not tables["teams"]:
                divisions[name]["days"] = weekday_names(own)
            if doubles and not source.has_rounds:
                rounds = by_date.own_rounds(own, season["dates"], season["rounds_per_day"])
                divisions[name]["rounds"] = rounds
        notes = [
            "The list does not fall into rounds, so each of its dates is one.",
            reserve_note(season),
        ]
    if doubles:
        days = words.listing((f"{team} on {words.day(date)}" for team, date in doubles), most=3)
        notes.append(f"Teams may play more than once a day, as the list has it for {days}.")
    league = source.league(season, divisions=list(divisions.values()), **tables)
    at_fault = {team for v in score(*source.as_read(league)).violations for team in v.teams}
    for name, own in parts.items():
        if at_fault & teams_in(own) and not is_round_robin_with_mistakes(own):
            divisions[name] = as_matches(divisions[name], own)
    league = source.league(season, divisions=list(divisions.values()), **tables)
    return _draft(source, league, notes, is_by_date=True)


def _draft(source: Source, league: League, notes: Sequence[str], is_by_date: bool) -> Draft:
    notes = list(notes)
    if not league.slots:
        league = with_venues(league, source.as_read(league)[1], notes)
    published, games = source.as_read(league)
    return Draft(league, games, score(published, games), notes, is_by_date)


def _wrong_totals(league: League, games: Sequence[Game]) -> Iterator[str]:
    totals = games_per_team(games)
    for team in league.team_names:
        if totals[team] != (due := league.games_due(team)):
            yield f"{team} has {words.plural(totals[team], 'game')}, not {due}"
