"""The one count of games, of which most rules about dates and grounds are spellings.

A rule says what it counts as quotas. `QuotaRule.score` finds their games in a list, and
`QuotaRule.lower` states them as tallies; neither calls the other.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from scheduler import words
from scheduler.competition.dates.calendar import Period, Sitting, When, by_date, monday_of
from scheduler.competition.findings import Cell, Finding, tally
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule, TeamGame
from scheduler.competition.values.fields import Stretch
from scheduler.constraints.counting import BY_PERIOD, GamesOf, Span, Tally
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope
from scheduler.rules.base import Rule
from scheduler.rules.selection import Places

Interval = Literal["round", "date", "week", "season"]


class Pick(NamedTuple):
    """One team's games on a side, against some opponents or, with None, against anyone."""

    team: str
    side: str = "any"
    opponents: frozenset[str] | None = None
    is_match: bool = False
    """Whether a rule names this very game."""

    def takes(self, opponent: str) -> bool:
        return self.opponents is None or opponent in self.opponents


class Quota(NamedTuple):
    """Limits on the picked games together, in each interval of the rule's rounds."""

    picks: Sequence[Pick]
    each: Interval
    low: int | None
    high: int | None
    about: tuple[str, ...] = ()
    """The team or the pair that it is for. It is empty where several teams share the limits."""
    once: bool = False
    """Whether a team's games of one round count as one."""


class Bin(NamedTuple):
    """One interval, in which games are counted."""

    periods: Sequence[Period]
    when: When | None
    is_due: bool
    """Whether a lower limit holds there. A date with no round is owed no games."""


class Miss(NamedTuple):
    """A quota that is not kept in one interval."""

    quota: Quota
    entries: Sequence[TeamGame]
    """The games that were counted."""
    hits: int
    low: int | None
    when: When | None
    at: str
    """The interval in words, with a leading space; empty for several rounds together."""

    @property
    def teams(self) -> tuple[str, ...]:
        """Those whose games were counted."""
        return tuple(dict.fromkeys(e.game.opponent_of(e.opponent) for e in self.entries))

    @property
    def opponents(self) -> str:
        return words.listing(entry.opponent for entry in self.entries)

    @property
    def games(self) -> str:
        """A few of them in brackets, with a leading space."""
        titles = words.listing((entry.game.title for entry in self.entries), most=4)
        return f" ({titles})" if titles else ""


def each_team(
    teams: Iterable[str],
    side: str,
    each: Interval,
    low: int | None,
    high: int | None,
    once: bool = False,
) -> Iterator[Quota]:
    return (Quota([Pick(team, side)], each, low, high, (team,), once) for team in teams)


class QuotaRule(Rule):
    def quotas(self, league: Competition) -> Iterable[Quota]:
        raise NotImplementedError

    def complaint(self, miss: Miss) -> str:
        raise NotImplementedError

    def blamed(self, miss: Miss) -> tuple[str, ...]:
        return miss.quota.about

    @property
    def _rounds(self) -> Sequence[Stretch] | None:
        return getattr(self, "rounds", None)

    @property
    def _places(self) -> Places:
        return getattr(self, "places", Places())

    def _bins(
        self,
        league: Competition,
        each: Interval,
        periods: Callable[[Sequence[Stretch] | None], list[Period]],
        off_dates: Sequence[dt.date],
    ) -> list[Bin]:
        if each == "week" and self._rounds is None:
            chosen = self._places.on_its_days(league.calendar.all_periods(off_dates))
        else:
            chosen = self._places.on_its_days(periods(self._rounds))
        if each == "season":
            return [Bin(chosen, chosen[0].when if len(chosen) == 1 else None, True)]
        if each == "round":
            return [Bin([period], period.when, period.is_round) for period in chosen]
        due = {s.date for period in chosen if period.is_round for s in period.sittings}
        if each == "date":
            return [Bin([day], day.when, day.when in due) for day in by_date(chosen)]
        weeks: dict[dt.date, set[Sitting]] = defaultdict(set)
        for sitting in (sitting for period in chosen for sitting in period.sittings):
            if sitting.date:
                weeks[monday_of(sitting.date)].add(sitting)
        return [
            Bin([Period(monday, frozenset(weeks[monday]), False)], monday, True)
            for monday in sorted(weeks)
        ]

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        league, places = schedule.league, self._places
        bins: dict[Interval, tuple[list[Bin], dict[Sitting, int]]] = {}
        for quota in self.quotas(league):
            if quota.each not in bins:
                own = self._bins(league, quota.each, schedule.periods, schedule.catch_up_dates)
                index = {s: n for n, b in enumerate(own) for p in b.periods for s in p.sittings}
                bins[quota.each] = own, index
            own, index = bins[quota.each]
            counted: dict[int, list[tuple[Pick, TeamGame]]] = defaultdict(list)
            for pick, entry in _picked(schedule, quota):
                if entry.sitting in index and places.has_game(schedule, entry):
                    counted[index[entry.sitting]].append((pick, entry))
            lows = _lows(league, quota, own) if quota.low else None
            for number in range(len(own)) if lows else sorted(counted):
                low, games = lows[number] if lows else None, counted[number]
                if len(games) < (low or 0) or quota.once or len(games) > _most(quota, games):
                    yield from self._findings(schedule, quota, own[number], low, games)

    def _findings(
        self,
        schedule: Schedule,
        quota: Quota,
        interval: Bin,
        low: int | None,
        games: Sequence[tuple[Pick, TeamGame]],
    ) -> Iterator[Finding]:
        found = tally(_cells(schedule, quota, interval, games), low, quota.high)
        if found.deviation:
            when, calendar = interval.when, schedule.calendar
            at = f" {calendar.at(when)}" if when else ""
            if when and quota.each == "week":
                at = f" in the week of {calendar.label(when)}"
            miss = Miss(quota, [entry for _, entry in games], found.hits, low, when, at)
            message = self.complaint(miss)
            yield Finding(found.deviation, found.past, message, self.blamed(miss), when)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        places, league = self._places, scope.league
        by = places.attributes if places.times or places.venues else BY_PERIOD
        bins: dict[Interval, list[Bin]] = {}
        spans: dict[Hashable, list[Span]] = {}
        for quota in self.quotas(league):
            if quota.about and quota.about[0] not in scope.teams:
                continue
            if quota.each not in bins:
                bins[quota.each] = self._bins(league, quota.each, scope.periods, scope.off_dates)
            own = bins[quota.each]
            lows = _lows(league, quota, own) if quota.low else (0,) * len(own)
            if (key := (quota.each, lows, quota.high)) not in spans:
                spans[key] = [
                    Span(values, low, quota.high, interval.when)
                    for interval, values, low in zip(
                        own, self._values(scope, own), lows, strict=True
                    )
                    if low or (values and quota.high is not None)
                ]
            picks = _in_stages(league, quota.picks, places.stages)
            games = _games_of(scope, picks, by_host=by != BY_PERIOD)
            yield Tally(games, spans[key], by, quota.about, quota.once)

    def _values(self, scope: Scope, bins: Sequence[Bin]) -> list[Sequence[Hashable]]:
        """For each bin: its periods or, where times or venues matter, its selected spots."""
        places = self._places
        if not (places.times or places.venues):
            return [interval.periods for interval in bins]
        spots = defaultdict(list)
        for sitting, *place in scope.spots.values(places.attributes):
            if places.has(sitting.date, *place):
                spots[sitting].append((sitting, *place))
        return [
            [spot for p in interval.periods for s in p.in_order for spot in spots[s]]
            for interval in bins
        ]


def _most(quota: Quota, games: Sequence[object]) -> int:
    return len(games) if quota.high is None else quota.high


def _lows(league: Competition, quota: Quota, bins: Sequence[Bin]) -> tuple[int | None, ...]:
    """A team is owed no game while it is out of the league, nor anyone in a week with no play."""
    if quota.each == "season":
        return (quota.low,)
    if quota.each == "week":
        teams = {pick.team for pick in quota.picks}
        weeks = {monday for team in teams for monday in league.playing_weeks(team)}
        return tuple(quota.low if interval.when in weeks else 0 for interval in bins)
    return tuple(
        quota.low if is_due and all(league.takes_part(t, when or 0) for t in quota.about) else 0
        for _, when, is_due in bins
    )


def _picked(schedule: Schedule, quota: Quota) -> Iterator[tuple[Pick, TeamGame]]:
    """A game that both of its teams would count is the host's, unless it is listed twice."""
    picks = {pick.team: pick for pick in quota.picks}
    for pick in quota.picks:
        team, side, _, is_match = pick
        for entry in schedule.sequence[team]:
            if not (entry.is_on(side) and pick.takes(entry.opponent)):
                continue
            other = picks.get(entry.opponent) if side == "any" and not is_match else None
            if entry.at_home or not (other and other.takes(team)):
                yield pick, entry


def _cells(
    schedule: Schedule, quota: Quota, interval: Bin, games: Sequence[tuple[Pick, TeamGame]]
) -> Iterator[Cell]:
    """One for each pick and each period, since each could hold a game."""
    periods, is_long = interval.periods, quota.each in ("week", "date")
    if is_long:
        periods = [Period(s.date or 0, frozenset([s]), False) for p in periods for s in p.sittings]
    for pick in quota.picks:
        # By identity, since a match may be listed twice.
        own = [entry for picked, entry in games if picked is pick]
        for period in periods:
            played = [entry.played for entry in own if entry.sitting in period.sittings]
            is_open, is_place = schedule.is_open(pick.team, period), True
            if pick.is_match and pick.opponents:
                (other,) = pick.opponents
                is_open = schedule.match_cell(pick.team, other, period, pick.side).is_open
            elif is_long:
                (sitting,) = period.sittings
                is_open = is_open and schedule.league.may_play(pick.team, sitting)
                is_place = any(played) or is_open or schedule.past.is_over(sitting)
            if not (is_long or period.is_round):
                is_open, is_place = False, any(played)
            if quota.once:
                yield Cell(bool(played), any(played), is_open and not any(played), is_place)
            else:
                yield Cell(len(played), sum(played), is_open, is_place)


def _in_stages(league: Competition, picks: Sequence[Pick], stages: Sequence[str]) -> Sequence[Pick]:
    """A search places only the games of divisions. Later stages are fitted around them."""
    if not stages:
        return picks
    return [
        pick._replace(opponents=frozenset(filter(pick.takes, division.teams)))
        for pick in picks
        if (division := league.division_of[pick.team]).name in stages
    ]


def _games_of(scope: Scope, picks: Sequence[Pick], by_host: bool) -> list[GamesOf]:
    """A game that both of its teams would count is left to the earlier in the alphabet.

    `by_host` leaves it to the host where every game is such, since the host chooses the place.
    """
    picks = [pick for pick in picks if pick.team in scope.teams]
    teams, games = [pick.team for pick in picks], []
    for team, side, opponents, is_match in picks:
        counted: Sequence[str] = ()
        if side == "any" and not is_match and (opponents is None or team in opponents):
            if by_host and set(teams) == (scope.teams if opponents is None else opponents):
                side = "home"
            else:
                counted = [other for other in teams if other < team]
        games.append(GamesOf(team, side, opponents, counted, is_listed=is_match))
    return games
