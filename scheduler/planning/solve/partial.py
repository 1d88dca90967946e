"""Where slots are too few: the schedule that places the most games, and the rest as a list.

The league is given overflow slots, enough for all of its games, and a wish not to use them. Any
search can then solve it as it would another, and the games in those slots are the ones left over.
"""

import datetime as dt
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from satcore.kernel import Stop
from scheduler import limits
from scheduler.checker.bookings import booking_findings
from scheduler.checker.report import Violation, on_calendar, score
from scheduler.competition.dates.past import Past
from scheduler.competition.game import UNPLACED, Game, in_playing_order
from scheduler.competition.schedule import Schedule
from scheduler.competition.tables import Division, Team
from scheduler.errors import InputError, InternalError
from scheduler.league.model import League
from scheduler.planning.results import Progress, Solution
from scheduler.planning.search import Search
from scheduler.planning.solve.too_few_slots import slot_shortage
from scheduler.rules import Rule
from scheduler.rules.availability import NotAt
from scheduler.rules.matches import NoMatch
from scheduler.rules.rest import Rest
from scheduler.rules.weeks import RematchGap

_TIMES = (dt.time(0, 0), dt.time(0, 1), dt.time(0, 2))
"""No real game starts then. With rounds there are several, for teams that share people."""
_WEEK = dt.timedelta(weeks=1)
_FIRST_SHARE = 0.6
"""Of the time, for placing the most games. The rest is for wishes."""


@dataclass(frozen=True)
class PartialSchedule:
    """Not a valid season, unless nothing is `unplaced`."""

    games: tuple[Game, ...]
    unplaced: tuple[Game, ...]
    proved: bool
    """Whether counting shows that no more can be placed."""
    broken: tuple[Violation, ...]
    """Hard rules that the placed games do not keep, because others are missing."""

    @property
    def listed(self) -> list[Game]:
        """For a file: the games left over come last, with no date, each marked."""
        return [*self.games, *(replace(game, extras=(UNPLACED,)) for game in self.unplaced)]


def partial_schedule(
    league: League, search: Search, solve: Callable[[League, Search], Solution]
) -> PartialSchedule | None:
    """None if time runs out, or if the rules clash whatever the slots."""
    if not league.slots:
        raise InputError("only a league with slots can have a partial schedule; give it some")
    overflow = _Overflow(league)
    hard = [rule for rule in map(_prohibition, league.rules) if rule]
    counted = slot_shortage(league.edited(rules=hard))
    fewest, wishes = counted.games if counted else 0, _wishes(league)
    first = _stopping_at(fewest, search.part(_FIRST_SHARE if wishes else 1))
    solution = solve(overflow.league([*hard, overflow.wish]), first)
    if solution.report is None:
        return None
    left = sum(map(overflow.holds, solution.games))
    if wishes and not search.stop.is_set():
        dearest = overflow.wish | {"weight": _far_above(wishes)}
        better = solve(overflow.league([*hard, *wishes, dearest], left), search)
        if better.report and sum(map(overflow.holds, better.games)) <= left:
            solution = better
    return _checked(league, solution.games, overflow, fewest)


def _prohibition(rule: Rule) -> Rule | None:
    """Of a hard rule: the part that no missing game can break."""
    is_binding = rule.enabled and rule.weight is None and not rule.allow
    return rule.prohibition if is_binding else None


def _wishes(league: League) -> list[Rule]:
    """The league's own, and above them the hard rules that missing games may break."""
    rules = [rule for _, rule in league.active_rules() if not rule.reads_wishes]
    weight = _far_above(rules)
    return [
        rule.model_copy(update={"weight": weight, "allow": None}) if rule.weight is None else rule
        for rule in rules
        if rule.weight or (rule.weight is None and _prohibition(rule) != rule)
    ]


def _far_above(rules: Sequence[Rule]) -> int:
    return min(limits.WEIGHT, 20 * max((rule.weight or 1 for rule in rules), default=1))


def _stopping_at(cost: int, search: Search) -> Search:
    """No search need prove what counting has."""
    stop = search.stop = Stop(parent=search.stop)

    def watch(progress: Progress) -> None:
        if progress.cost is not None and progress.cost <= cost:
            stop.set()

    search.settings = replace(search.settings, on_progress=watch)
    return search


class _Overflow:
    def __init__(self, league: League) -> None:
        self._league, self._calendar = league, league.season.calendar
        self._times = _TIMES[:1] if self._calendar and league.season.rounds_per_day == 1 else _TIMES
        self.wish: dict[str, Any] = {"rule": "not-at", "times": self._times, "weight": 1}

    def holds(self, game: Game) -> bool:
        return game.time in self._times and game.venue in self._league.grounds.booked

    def league(self, rules: Sequence[Rule | dict[str, Any]], games: int | None = None) -> League:
        """With room for that many games to be left over; by default, for all."""
        league, times = self._league, self._times
        most = max(map(league.games_due, league.team_names)) + 1
        dates = list(self._dates(most if games is None else min(most, games)))
        slots = []
        for venue in league.permits.venues:
            pitches = -(-len(league.grounds.users[venue]) // 2)
            names = [
                f"overflow {number}"
                for number in range(min(pitches, games or pitches, limits.PITCHES))
            ]
            users = {league.division_of[team].name for team in league.grounds.users[venue]}
            table = {"venue": venue, "dates": dates, "times": times, "minutes": 1}
            if names:
                slots.append(table | {"pitches": names, "divisions": sorted(users)})
        return league.edited(
            slots=[*league.slots, *slots],
            divisions=[self._opened(division, dates) for division in league.divisions],
            teams={name: self._opened(team, dates) for name, team in league.teams.items()},
            rules=rules,
        )

    def _opened(self, table: Division | Team, dates: Sequence[dt.date]) -> Division | Team:
        """With own times or dates that take in the overflow slots."""
        changes: dict[str, object] = {"times": (*table.times, *self._times)} if table.times else {}
        if self._calendar and isinstance(table, Division) and table.rounds is not None:
            changes["rounds"] = (*table.rounds, *dates)
        return table.model_copy(update=changes)

    def _dates(self, count: int) -> Iterator[dt.date]:
        league, calendar = self._league, self._league.calendar
        days = [day for round in calendar.rounds for day in calendar.days(round)]
        if not self._calendar:
            yield from dict.fromkeys(days)
            return
        # They lie so far apart that no rule about rest or rematches binds them.
        gaps = (rule.days for rule in league.rules if isinstance(rule, Rest | RematchGap))
        step = _WEEK * (2 + max(gaps, default=0) // 7)
        choosy = any(map(league.grounds.weekdays, league.team_names)) or any(
            rule.days for rule in league.rules if isinstance(rule, NotAt | NoMatch)
        )
        weekdays = {day.weekday() for day in days} if choosy else {0}
        for number in range(1, count + 1):
            for weekday in sorted(weekdays):
                yield days[-1] + number * step + dt.timedelta(weekday - days[-1].weekday())


def _checked(
    league: League, games: Sequence[Game], overflow: _Overflow, fewest: int
) -> PartialSchedule:
    placed = in_playing_order(game for game in games if not overflow.holds(game))
    unplaced = [
        Game(0, game.home, game.away, division=game.division)
        for game in games
        if overflow.holds(game)
    ]
    league, placed = on_calendar(league, placed, Past())
    for finding in booking_findings(Schedule(league, placed, Past())):
        raise InternalError(f"the checker refuses the partial schedule: {finding.message}")
    broken = [v for v in score(league, placed).violations if v.invalidates and v.rule]
    return PartialSchedule(tuple(placed), tuple(unplaced), len(unplaced) <= fewest, tuple(broken))
