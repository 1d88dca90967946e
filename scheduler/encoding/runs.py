"""Constraints on a team's games in a row, as counts of literals."""

from collections.abc import Iterator
from itertools import combinations, product

from satcore.circuit import FALSE
from scheduler.constraints.sequences import BreakCount, Leads, Stretches, Trips
from scheduler.formula import journeys
from scheduler.formula.count import Count
from scheduler.formula.season import SeasonVariables


def stretch_counts(variables: SeasonVariables, stretches: Stretches) -> Iterator[Count]:
    latest, length = variables.sequences.latest, stretches.length
    for team in stretches.teams:
        if _limits_runs(stretches):
            for side in (variables.home[team], variables.away[team]):
                for end, run in latest(team, side, length):
                    yield Count(run, 0, length - 1, (team,), end)
            continue
        hits = _hits(variables, stretches, team)
        if not stretches.low and stretches.high == length - 1:
            for end, run in latest(team, hits, length):
                yield Count(run, 0, length - 1, (team,), end)
            continue
        # Before the team has had enough games, a stretch is not whole and does not count.
        wholes = latest(team, variables.plays[team], length)
        for (end, stretch), (_, whole) in zip(latest(team, hits, length), wholes, strict=True):
            given = variables.circuit.all_of((whole[0], whole[-1]))
            yield Count(stretch, stretches.low, stretches.high, (team,), end, given=given)


def _limits_runs(stretches: Stretches) -> bool:
    """Whether it just forbids a stretch that is all at home or all away."""
    is_by_side = stretches.side != "any" and stretches.against is None and not stretches.by
    return is_by_side and (stretches.low, stretches.high) == (1, stretches.length - 1)


def _hits(variables: SeasonVariables, stretches: Stretches, team: str) -> list[int]:
    """By round: the team has a game that counts."""
    circuit, side, against = variables.circuit, stretches.side, stretches.against
    hits = [FALSE]
    for round in variables.calendar.rounds:
        hit = variables.against(team, against, round, side)
        if stretches.by:
            split = variables.bookings.split(team, round, stretches.by).items()
            there = circuit.any_of(lit for value, lit in split if value in stretches.values)
            hit = there if hit == variables.plays[team][round] else circuit.all_of((hit, there))
        hits.append(hit)
    return hits


def break_counts(variables: SeasonVariables, limit: BreakCount) -> Iterator[Count]:
    breaks, rounds = variables.sequences.breaks, limit.rounds
    for teams in limit.groups:
        lits = [breaks(team, limit.side)[round] for team, round in product(teams, rounds)]
        spared = [-breaks(team, limit.side)[round] for team, round in product(limit.rivals, rounds)]
        low, high = (None if end is None else end + len(spared) for end in (limit.low, limit.high))
        about = (*teams, *limit.rivals) if len(teams) == 1 else ()
        yield Count(lits + spared, low, high, about)


def expect_breaks(variables: SeasonVariables, limit: Stretches | BreakCount) -> None:
    """Tells the formula of a hard limit on the breaks of most of the season."""
    if isinstance(limit, Stretches):
        if limit.length == 2 and _limits_runs(limit):
            variables.sequences.expect_breaks(limit.teams, 0)
        return
    teams = [team for group in limit.groups for team in group]
    most_rounds = 2 * len(limit.rounds) >= variables.calendar.length
    if (
        teams
        and most_rounds
        and limit.high is not None
        and limit.side == "any"
        and not limit.rivals
    ):
        variables.sequences.expect_breaks(teams, limit.high / len(limit.groups[0]))


def trip_counts(variables: SeasonVariables, trips: Trips) -> Iterator[Count]:
    circuit, against = variables.circuit, trips.against
    for team in trips.teams:
        home, away = variables.home[team], variables.away[team]
        others = [
            other for other in variables.opponents[team] if against is None or other in against
        ]
        most = sum(variables.pairing(team, other).most for other in others)
        # Of the run so far, in unary: its games, up to two, and those against the opponents.
        length: list[int] = [FALSE, FALSE]
        hits: list[int] = []
        for round in trips.rounds:
            ends = circuit.all_of((home[round], length[1]))
            yield Count(hits, trips.low, trips.high, (team,), given=ends)
            hit = variables.against(team, against, round, "away")
            length, hits = (
                [circuit.all_of((-home[round], lit)) for lit in total]
                for total in (
                    journeys.plus(circuit, length, away[round])[:2],
                    journeys.plus(circuit, hits, hit)[:most],
                )
            )
        yield Count(hits, trips.low, trips.high, (team,), given=length[1])


def lead_counts(variables: SeasonVariables, leads: Leads) -> Iterator[Count]:
    for pair in combinations(leads.teams, 2):
        gaps = variables.sequences.widest_gap(*pair, leads.side, leads.rounds, leads.most)
        yield Count(gaps, 0, 0, pair)


def lead_guides(variables: SeasonVariables, leads: Leads) -> Iterator[Count]:
    """Teams that each stay near an even balance cannot be far from each other."""
    if leads.side == "any":
        return
    most = max(1, leads.most)
    for team, round in product(leads.teams, leads.rounds):
        home, away = (side[team][1 : round + 1] for side in (variables.home, variables.away))
        lits = home + [-lit for lit in away]
        yield Count(lits, round - most, round + most + 1, (team,), round)
