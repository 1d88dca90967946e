"""A team × date grid of availability, read from the league's rules and written back to them."""

import datetime as dt
from collections import defaultdict
from typing import NamedTuple

from scheduler.competition.dates.calendar import When
from scheduler.competition.values.fields import Stretch
from scheduler.editing.games import lasting_name
from scheduler.errors import InputError
from scheduler.league.model import League
from scheduler.rules import Rule, parse_rule
from scheduler.rules.base import TeamRoundRule

_KINDS = ("unavailable", "not-home", "home", "away")
_NEXT = {None: "not-home", "not-home": "unavailable", "unavailable": None}


class Mark(NamedTuple):
    number: int
    rule: TeamRoundRule
    whole: bool
    """False if the rule names only some days of the round."""


def availability_dates(league: League) -> list[When]:
    """The rounds and the reserve dates, in order."""
    calendar = league.calendar
    whens: list[When] = [*calendar.rounds, *calendar.reserve]
    return sorted(whens, key=calendar.last_day)


def availability_marks(league: League) -> dict[tuple[str, When], list[Mark]]:
    """By team and column, hard rules first."""
    calendar, found = league.calendar, defaultdict[tuple[str, When], list[Mark]](list)
    for number, rule in sorted(league.active_rules(), key=lambda item: item[1].weight is not None):
        if not isinstance(rule, TeamRoundRule) or rule.rule not in _KINDS:
            continue
        for period in calendar.periods(rule.rounds, calendar.reserve * (rule.rule in _NEXT)):
            round = next(iter(period.sittings)).round
            whole = round is None or len(period.sittings) >= len(calendar.days(round))
            for team in rule.concerns(league):
                found[team, round or period.when].append(Mark(number, rule, whole))
    return dict(found)


def with_availability_toggled(league: League, team: str, when: When) -> League:
    """From free to "cannot host" to "cannot play", and round again. Wishes are left alone."""
    barring = [
        mark
        for mark in availability_marks(league).get((team, when), ())
        if mark.whole and mark.rule.weight is None and mark.rule.rule in _NEXT
    ]
    rules: list[Rule | None] = list(league.rules)
    for number, rule, _ in barring:
        if rule.teams != (team,) or rule.rounds is None:
            raise InputError(f"Rule {number} says this, and more besides; change it under Rules.")
        left = tuple(rest for item in rule.rounds for rest in _without(league, item, when))
        rules[number - 1] = rule.model_copy(update={"rounds": left}) if left else None
    kept = [rule for rule in rules if rule]
    if kind := _NEXT[
        max((mark.rule.rule for mark in barring), key=list(_NEXT).index, default=None)
    ]:
        _bar(kept, kind, team, lasting_name(league.calendar, when))
    return league.edited(rules=kept)


def _without(league: League, item: Stretch, when: When) -> list[Stretch]:
    calendar = league.calendar
    named = [period.when for period in calendar.periods([item], calendar.reserve)]
    days: tuple[dt.date, ...] = calendar.days(when) if isinstance(when, int) else ()
    rest = [other for other in named if other != when and other not in days]
    return [item] if rest == named else [lasting_name(calendar, other) for other in rest]


def _bar(rules: list[Rule], kind: str, team: str, when: When) -> None:
    """A team's dates gather in one rule, but not under a note that was written for others."""
    plain = parse_rule({"rule": kind, "teams": [team], "rounds": [when]})
    for index, rule in enumerate(rules):
        rounds = getattr(rule, "rounds", None)
        if rounds and rule == plain.model_copy(update={"rounds": rounds}):
            rules[index] = plain.model_copy(update={"rounds": (*rounds, when)})
            return
    rules.append(plain)
