"""Whether a division's `meetings` name its own teams, and add up."""

from scheduler.competition.meetings import sides_of, totals_of, why_not_each
from scheduler.competition.model import Competition
from scheduler.competition.tables import REPLAYING_ORDERS, Division
from scheduler.competition.validation.problems import Problems
from scheduler.errors import Location, Problem, unknown


def name_problems(league: Competition, division: Division, at: Location) -> Problems:
    known = league.named_sets
    for title in division.meetings:
        for side in dict.fromkeys(sides_of(title, known)):
            if side not in known:
                yield Problem(unknown("group or team", side, known), (*at, "meetings"))
            elif known[side] and set(known[side]).isdisjoint(division.teams):
                message = f"{side} is not in {division.name}; use a crossover for games with it"
                yield Problem(message, (*at, "meetings"))


def count_problems(league: Competition, division: Division, at: Location) -> Problems:
    if division.order in REPLAYING_ORDERS or division.leg_starts or division.matches is not None:
        message = "these games come in any order; leave out order, leg_starts and matches"
        yield Problem(message, (*at, "meetings"))
    # Games against a team that joins come on top of the total.
    teams = [team for team in division.teams if team not in division.joined]
    every = league.meeting_ranges[division.name].items()
    ranges = {pair: ends for pair, ends in every if pair.isdisjoint(division.joined)}
    if division.games is not None:
        if reason := why_not_each(division.games, teams, ranges):
            yield Problem(f"{reason}; change games, or the meetings", (*at, "games"))
    elif any(least < most for least, most in ranges.values()):
        least, most = totals_of(division.teams[0], ranges)
        example = least + (most - least) // 4 * 2
        message = (
            f"with a range of meetings, say how many games each team has, like games = {example}"
        )
        yield Problem(message, (*at, "meetings"))
