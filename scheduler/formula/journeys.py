"""Literals about where a team goes, and whom it meets, from one game to the next."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import product
from typing import TypeVar

from satcore.circuit import FALSE, TRUE, Circuit
from scheduler.formula.bookings import Booking
from scheduler.formula.season import SeasonVariables

Key = TypeVar("Key")
Terms = list[tuple[int, int]]
"""(weight, literal) pairs."""


def outings(
    variables: SeasonVariables,
    team: str,
    round: int,
    amount: Callable[[str, Booking], int],
) -> Terms:
    """For each amount but 0: the team's game of the round has it.

    `amount` is given the opponent and the booking.
    """
    by_amount = _grouped(variables, team, round, lambda other, b: amount(other, b) or None)
    return list(by_amount.items())


def destinations(variables: SeasonVariables, team: str, round: int) -> dict[str, int]:
    """For each site: the team's game of the round is there."""
    site = variables.league.geography.site
    return _grouped(variables, team, round, lambda _, b: site(team, b.provider, b.venue))


def _grouped(
    variables: SeasonVariables,
    team: str,
    round: int,
    key: Callable[[str, Booking], Key | None],
) -> dict[Key, int]:
    bookings, games = variables.bookings, defaultdict(list)
    for other in variables.opponents[team]:
        if variables.meeting(team, other, round) == FALSE:
            continue
        for host, guest in ((team, other), (other, team)):
            chosen = defaultdict(list)
            for booking in bookings.open_to(host, guest, round):
                if (value := key(other, booking)) is not None:
                    chosen[value].append(booking)
            for value, own in chosen.items():
                games[value].append(bookings.game(host, guest, round, own))
    return {value: variables.circuit.any_of(lits) for value, lits in games.items()}


def tour(variables: SeasonVariables, team: str) -> Terms:
    """Their weights add up to how far the team travels. Road trips take n² terms a round."""
    circuit, geography = variables.circuit, variables.league.geography
    plays, rounds = variables.plays[team], variables.calendar.rounds
    terms: Terms = []
    last: dict[str, int] = {}
    for round in rounds:
        variables.check_time()
        arrives = circuit.any_of(plays[r] for r, end in geography.reach.items() if r < round <= end)
        goes_on = circuit.any_of(plays[round + 1 : geography.reach[round] + 1])
        sites = destinations(variables, team, round)
        for site, there in sites.items():
            terms.append((geography.way(team, site), circuit.all_of((there, -arrives))))
            terms.append((geography.way(site, team), circuit.all_of((there, -goes_on))))
        for (start, was), (end, there) in product(last.items(), sites.items()):
            if way := geography.way(start, end):
                terms.append((way, circuit.all_of((arrives, was, there))))
        if variables.league.season.road_trips:
            last = _latest(circuit, plays[round], sites, last)
    return [(weight, lit) for weight, lit in terms if weight and lit != FALSE]


def successions(variables: SeasonVariables, team: str) -> dict[tuple[str, str], list[int]]:
    """By two opponents, a literal for each round: it meets the second then, after the first.

    Its first game comes after its last.
    """
    circuit, plays, rounds = variables.circuit, variables.plays[team], variables.calendar.rounds
    met = {r: {o: variables.meeting(team, o, r) for o in variables.opponents[team]} for r in rounds}
    last: dict[str, int] = {}
    for round in rounds:
        last = _latest(circuit, plays[round], met[round], last)
    found = defaultdict(list)
    for round in rounds:
        variables.check_time()
        for (first, was), (second, now) in product(last.items(), met[round].items()):
            found[first, second].append(circuit.all_of((was, now)))
        last = _latest(circuit, plays[round], met[round], last)
    return found


def _latest(
    circuit: Circuit, plays: int, now: Mapping[str, int], before: Mapping[str, int]
) -> dict[str, int]:
    """What holds of the latest game, after a round in which the team may have had a bye."""
    return {
        key: circuit.choose(plays, now.get(key, FALSE), before.get(key, FALSE))
        for key in {**before, **now}
    }


def in_unary(circuit: Circuit, lits: Iterable[int], most: int) -> list[int]:
    """Entry n: more than n of the literals are true. At most `most` of them can be."""
    if most == 1:
        return [circuit.any_of(lits)]
    total: list[int] = []
    for lit in lits:
        if lit != FALSE:
            total = plus(circuit, total, lit)[:most]
    return total


def plus(circuit: Circuit, total: Sequence[int], lit: int) -> list[int]:
    """A number in unary, with 1 added if the literal is true."""
    pairs = zip([TRUE, *total], [*total, FALSE], strict=True)
    return [circuit.choose(lit, lower, same) for lower, same in pairs]
