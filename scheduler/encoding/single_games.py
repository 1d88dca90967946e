"""Prices on single games, and time between two games, as counts of literals."""

from collections import defaultdict
from collections.abc import Container, Iterator
from functools import partial
from itertools import combinations, product

from satcore.circuit import FALSE
from scheduler.competition.dates.calendar import Sitting, When
from scheduler.constraints.counting import Apart, GamesOf, Prices
from scheduler.formula import journeys
from scheduler.formula.bookings import Booking, Engagement
from scheduler.formula.count import Count
from scheduler.formula.season import SeasonVariables


def price_counts(variables: SeasonVariables, prices: Prices) -> Iterator[Count]:
    def price(sittings: Container[Sitting] | None, other: str, booking: Booking) -> int:
        is_due = sittings is None or booking.sitting in sittings
        return prices.price(other, booking.provider, booking.venue) if is_due else 0

    team = prices.team
    if prices.periods is None:
        for round in variables.calendar.rounds:
            terms = journeys.outings(variables, team, round, partial(price, None))
            yield Count.of_terms(terms, 0, (team,), round)
    for period in prices.periods or ():
        terms = [
            term
            for round in variables.bookings.rounds_reaching(period)
            for term in journeys.outings(variables, team, round, partial(price, period.sittings))
        ]
        yield Count.of_terms(terms, 0, (team,), period.when)


def apart_counts(variables: SeasonVariables, apart: Apart) -> Iterator[Count]:
    teams = tuple(dict.fromkeys((apart.first.team, apart.second.team)))
    firsts, seconds = (_engagements(variables, apart, games) for games in apart[:2])
    may_meet = apart.first.team not in apart.second.not_against
    day_of = variables.league.grounds.day_of
    for when, games in firsts.items():
        pairs = combinations(games, 2) if len(teams) == 1 else product(games, seconds.get(when, ()))
        for one, two in pairs:
            same_round = one.round == two.round
            if (same_round and len(teams) == 1) or not apart.is_too_near(one, two):
                continue
            if apart.minutes is not None and day_of(one.sitting) != day_of(two.sitting):
                continue
            # A game between the two teams is one game, and clashes with nothing.
            derby = (
                variables.meeting(teams[0], teams[1], one.round)
                if same_round and may_meet
                else FALSE
            )
            yield Count([one.lit, two.lit], 0, 1, teams, when, given=-derby)


def _engagements(
    variables: SeasonVariables, apart: Apart, games: GamesOf
) -> dict[When, list[Engagement]]:
    team = games.team
    others = [other for other in games.not_against if (team, other) in variables.meet]
    found: dict[When, list[Engagement]] = defaultdict(list)
    for when, day in variables.bookings.engagements(team, apart.travel is not None).items():
        for game in day:
            if apart.sittings is not None and game.sitting not in apart.sittings:
                continue
            if others:
                excluded = variables.against(team, others, game.round)
                game = game._replace(lit=variables.circuit.all_of((game.lit, -excluded)))
            found[when].append(game)
    return found
