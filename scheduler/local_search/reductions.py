"""Kinds of constraint that the annealer has no part for, restated in those that it has."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from itertools import combinations, product
from operator import attrgetter

from scheduler.competition.dates.calendar import Sitting
from scheduler.constraints.counting import (
    BY_ROUND,
    Apart,
    Conditional,
    Conditions,
    GamesOf,
    Prices,
    Span,
    Tally,
    some,
)
from scheduler.constraints.scope import Scope
from scheduler.constraints.sequences import Leads
from scheduler.constraints.sites import opponents_of, venues_provided_by
from scheduler.constraints.spots import MOMENT, Spot, crowds

_DAY = 24 * 60
_AT_VENUE = ("sitting", "venue")


class Reductions:
    """Each keeps the deviation, unless it says otherwise. None changes whether there is any."""

    def __init__(self, scope: Scope) -> None:
        self._scope, self._league = scope, scope.league
        self._crowds: dict[Hashable, list[Span]] = {}
        self._visits: dict[Hashable, list[Span]] = {}

    def of_prices(self, prices: Prices) -> Iterator[Tally]:
        """A tally for each venue, in which each game weighs its price there."""
        league, team = self._league, prices.team
        opponents: dict[str, dict[tuple[str, int], list[str]]] = defaultdict(
            lambda: defaultdict(list)
        )
        for other in opponents_of(league, team):
            for side, game in (("home", (team, other)), ("away", (other, team))):
                provider = league.grounds.provider(*game)
                for venue in venues_provided_by(league, provider):
                    if price := prices.price(other, provider, venue):
                        opponents[venue][side, price].append(other)
        if prices.periods is None:
            sittings = self._scope.during(None)
        else:
            sittings = frozenset(s for period in prices.periods for s in period.sittings)
        for venue, priced in opponents.items():
            games = [GamesOf(team, side, them, weight=w) for (side, w), them in priced.items()]
            spans = [some([(sitting, venue) for sitting in sittings])]
            yield Tally(games, self._visits.setdefault((venue, sittings), spans), _AT_VENUE)

    def of_conditional(self, constraint: Conditional) -> Conditions:
        """A group of conditions for each game too many or too few that a span could have."""
        tally, given = constraint
        spots = self._scope.spots.all
        room: Counter[Hashable]
        room = Counter(map(attrgetter(*tally.by), spots)) if _has_upper_limits(tally) else Counter()
        levels, conditions = list[Span](), list[Span]()
        for span, condition in zip(tally.spans, given.spans, strict=True):
            limits: list[tuple[int | None, int | None]]
            limits = [(low, None) for low in range(1, (span.low or 0) + 1)]
            if span.high is not None:
                limits += [
                    (0, high) for high in range(span.high, sum(room[v] for v in span.values))
                ]
            for low, high in limits:
                conditions.append(some(condition.values, len(levels)))
                levels.append(Span(span.values, low, high, group=len(levels)))
        return Conditions([tally._replace(spans=levels), given._replace(spans=conditions)], 1)

    def of_leads(self, leads: Leads) -> Iterator[Tally]:
        """A lead counts after every round that it lasts, and not only where it is widest."""
        spans = [Span(range(1, round + 1), -leads.most, leads.most) for round in leads.rounds]
        for first, second in combinations(leads.teams, 2):
            lead = [GamesOf(first, leads.side), GamesOf(second, leads.side, weight=-1)]
            yield Tally(lead, spans, BY_ROUND)

    def of_apart(self, apart: Apart) -> Iterator[Tally | Conditions]:
        """Where it can, this limits the games at each moment, and so may count a clash twice."""
        first, second = apart.first, apart.second
        other = second._replace(not_against=[first.team, *second.not_against])
        # Otherwise two games of one of the teams would be taken for a clash.
        is_simple = first == second or apart.minutes == 0 or self._league.season.rounds_per_day == 1
        if is_simple and apart.travel is None:
            spans = self._one_at_a_time(
                _DAY if apart.minutes is None else apart.minutes, apart.sittings
            )
            yield Tally([first] if first == second else [first, other], spans, MOMENT)
            return
        by = (*MOMENT, "venue")
        for same_round in (False,) if first == second else (False, True):
            firsts, seconds = list[Span](), list[Span]()
            for one, two in self._clashes(apart):
                if (one.round == two.round) == same_round:
                    seconds.append(some([two[:4]], len(firsts)))
                    firsts.append(some([one[:4]], len(firsts)))
            later = other if same_round else second
            yield Conditions([Tally([first], firsts, by), Tally([later], seconds, by)], 1)

    def _one_at_a_time(self, margin: int, during: frozenset[Sitting] | None) -> list[Span]:
        """By `MOMENT`: at most one game among those that are less than `margin` minutes apart."""
        if (margin, during) not in self._crowds:
            days = defaultdict(list)
            for sitting, time, minutes in self._scope.spots.values(MOMENT):
                if during is None or sitting in during:
                    held = range(minutes.start, minutes.stop + margin)
                    days[self._league.grounds.day_of(sitting)].append(
                        ((sitting, time, minutes), held)
                    )
            spans = [Span(crowd, 0, 1) for day in days.values() for crowd in crowds(day)]
            self._crowds[margin, during] = spans
        return self._crowds[margin, during]

    def _clashes(self, apart: Apart) -> Iterator[tuple[Spot, Spot]]:
        """Each two moments and venues that are too near, with no word of the pitch."""
        grounds, days = self._league.grounds, defaultdict(list)
        venues = {"", *self._scope.venues_of((apart.first.team, apart.second.team))}
        for sitting, time, minutes, venue in self._scope.spots.values((*MOMENT, "venue")):
            if venue in venues and (apart.sittings is None or sitting in apart.sittings):
                day = sitting.date if apart.minutes is None else grounds.day_of(sitting)
                days[day or sitting].append(Spot(sitting, time, minutes, venue, ""))
        for spots in days.values():
            pairs = combinations(spots, 2) if apart.first == apart.second else product(spots, spots)
            yield from (pair for pair in pairs if apart.is_too_near(*pair))


def _has_upper_limits(tally: Tally) -> bool:
    return any(span.high is not None for span in tally.spans)
