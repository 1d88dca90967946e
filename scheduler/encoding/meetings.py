"""Constraints on a pair's meetings, from one to the next, as counts of literals."""

import datetime as dt
from collections.abc import Iterable, Iterator
from functools import cache

from satcore.circuit import FALSE
from scheduler.competition.dates.calendar import by_date
from scheduler.constraints.sequences import Rematches, Turns
from scheduler.formula.count import Count
from scheduler.formula.pairings import Pair, Pairing
from scheduler.formula.season import SeasonVariables


def _meeting_again(variables: SeasonVariables, teams: Iterable[str]) -> list[Pair]:
    chosen, pairings = set(teams), variables.pairings
    return [pair for pair in pairings if chosen.issuperset(pair) and pairings[pair].most > 1]


def rematch_counts(variables: SeasonVariables, rematches: Rematches) -> Iterator[Count]:
    pairs, least = _meeting_again(variables, rematches.teams), rematches.least
    if rematches.unit == "days":
        return _days_apart(variables, pairs, least)
    if rematches.unit == "games" and pairs:
        # Games only break ties between schedules, so the rounds that they take on average will do.
        league, team = variables.league, rematches.teams[0]
        pace = len(league.rounds_of(team)) / max(1, league.games_due(team))
        least = round(least * min(pace, 2))
    elif variables.sequences.by_dates:
        return _ranks_apart(variables, pairs, least)
    return _rounds_apart(variables, pairs, least)


def _rounds_apart(variables: SeasonVariables, pairs: list[Pair], least: int) -> Iterator[Count]:
    """Two meetings that are d rounds too close share exactly d windows of `least` rounds."""
    length = variables.calendar.length
    windows = [
        (max(1, start), min(length, start + least - 1)) for start in range(2 - least, length)
    ]

    @cache  # Most pairs have the same pairing.
    def at_risk(pairing: Pairing) -> list[tuple[int, int]]:
        return [window for window in windows if pairing.may_repeat_within(*window)]

    for pair in pairs:
        lits, pairing = variables.meet[pair], variables.pairings[pair]
        most = pairing.most
        for first, last in at_risk(pairing):
            yield Count(lits[first : last + 1], 0, 1, pair, most=most)


def _ranks_apart(variables: SeasonVariables, pairs: list[Pair], least: int) -> Iterator[Count]:
    """The same, with each game in the round during which it is really played."""
    ranked = variables.calendar.by_rank(variables.scope.all_periods())
    for pair in pairs:
        games = [
            (rank, lit)
            for rank, periods in ranked.items()
            for period in periods
            for lit in variables.meetings(*pair, period)
            if lit != FALSE
        ]
        for start in range(1 - least, max(ranked) + 1):
            if len(lits := [lit for rank, lit in games if 0 <= rank - start < least]) > 1:
                yield Count(lits, 0, 1, pair, most=variables.pairings[pair].most)


def _days_apart(variables: SeasonVariables, pairs: list[Pair], least: int) -> Iterator[Count]:
    days = by_date(variables.scope.all_periods())
    for pair in pairs:
        games = [
            (day.when, lit)
            for day in days
            for lit in variables.meetings(*pair, day)
            if lit != FALSE and isinstance(day.when, dt.date)
        ]
        for index, (date, lit) in enumerate(games, 1):
            soon = [other for later, other in games[index:] if (later - date).days < least]
            if soon:
                yield Count([lit, variables.circuit.any_of(soon)], 0, 1, pair, date)


def turn_counts(variables: SeasonVariables, turns: Turns) -> Iterator[Count]:
    for pair in _meeting_again(variables, turns.teams):
        for host, guest in (pair, pair[::-1]):
            hosted_last = FALSE
            for round in variables.calendar.rounds:
                hosts = variables.hosted(host, guest, round)
                if FALSE not in (hosts, hosted_last):
                    yield Count([hosted_last, hosts], 0, 1, pair, round)
                meets = variables.meet[pair][round]
                hosted_last = variables.circuit.choose(meets, hosts, hosted_last)
