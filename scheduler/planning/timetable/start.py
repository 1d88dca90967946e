"""The games of a season before any search: who meets whom, and a first guess at when."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from scheduler.competition.model import Competition
from scheduler.competition.tables import Crossover, Division
from scheduler.formula.opponents import chosen_games
from scheduler.formula.textbook import textbook_cycles
from scheduler.planning.timetable.places import Places


class Meeting(NamedTuple):
    host: str
    guest: str
    stage: int = 0
    """Which of the pair's stages it belongs to."""
    round: int | None = None
    place: int | None = None


def can_list_meetings(divisions: Sequence[Division]) -> bool:
    """Where teams come or go, how many games each has is itself to be searched for."""
    return not any(division.withdrawn or division.joined for division in divisions)


def first_meetings(
    league: Competition, divisions: Sequence[Division], places: Places
) -> list[Meeting]:
    meetings: list[Meeting] = []
    for division in divisions:
        if division.matches is not None:
            meetings += (Meeting(*match) for match in division.matches)
            continue
        if division.meetings:
            own = [Meeting(*game) for game in chosen_games(league, division)]
        else:
            own = list(_classical(league, division))
        meetings += _by_supply(league, division, own, places) if league.season.calendar else own
    for crossover in league.crossovers:
        meetings += (m for m in _across(league, crossover) if m.host in places.offer_of)
    return meetings


def _classical(league: Competition, division: Division) -> Iterator[Meeting]:
    """In order of play. The textbook's rounds are spread over those of each leg."""
    teams, legs = division.teams, league.legs[division.name]
    for index, (leg, cycle) in enumerate(zip(legs, textbook_cycles(division), strict=True)):
        rounds = [[pair for pair in pairs if max(pair) < len(teams)] for pairs in cycle]
        if leg.games_each:
            rounds = _part_cycle(rounds, len(teams), leg.games_each)
        spread = len(leg.rounds) / len(rounds)
        for position, pairs in enumerate(rounds):
            round = leg.rounds[int(position * spread)] if leg.rounds else None
            stage = index if division.has_legs else 0
            yield from (Meeting(teams[host], teams[guest], stage, round) for host, guest in pairs)


def _part_cycle(
    rounds: list[list[tuple[int, int]]], size: int, games: int
) -> list[list[tuple[int, int]]]:
    """With an odd size the first rounds have uneven byes, so neighbours on a ring meet instead."""
    if size % 2 == 0:
        return rounds[:games]
    near = {distance % size for distance in range(-(games // 2), games // 2 + 1)}
    return [[pair for pair in pairs if (pair[0] - pair[1]) % size in near] for pairs in rounds]


def _by_supply(
    league: Competition, division: Division, meetings: list[Meeting], places: Places
) -> Iterator[Meeting]:
    """Keeps their order, and gives each date games in proportion to the slots that it can use."""
    offers = {places.offer_of[team] for team in division.teams}
    spots = [places.spots.all[n] for n in {n for offer in offers for n in places.offers[offer]}]
    users = {team for venue in {spot.venue for spot in spots} for team in _users(league, venue)}
    slots = Counter(spot.round for spot in spots)
    rounds = sorted(slots)
    most = max(len(users), len(division.teams)) // 2
    so_far = list(accumulate(min(slots[round], most) for round in rounds))
    for index, meeting in enumerate(meetings):
        if not rounds:
            yield meeting._replace(round=None)
            continue
        due = (index + 0.5) / len(meetings) * so_far[-1]
        yield meeting._replace(round=rounds[bisect_right(so_far, due)])


def _users(league: Competition, venue: str) -> Sequence[str]:
    return league.grounds.users.get(venue, ())


def _across(league: Competition, crossover: Crossover) -> Iterator[Meeting]:
    if crossover.matches is not None or crossover.divisions is None:
        yield from (Meeting(*match) for match in crossover.matches or ())
        return
    first, second = (league.named_sets[name] for name in crossover.divisions)
    for shift in range(crossover.games or 0):
        for index, team in enumerate(first):
            other = second[(index + shift) % len(second)]
            # A pair's host changes from one cycle to the next, whatever the size.
            turn = shift + shift // len(second) * (1 - len(second) % 2)
            yield Meeting(other, team) if turn % 2 else Meeting(team, other)
