"""How few breaks a season can have (de Werra). Clause learning cannot count this far."""

from collections.abc import Collection, Sequence

from scheduler.competition.model import Competition
from scheduler.competition.tables import Division
from scheduler.competition.values.fields import Stretch


def is_compact(league: Competition, division: Division) -> bool:
    """Whether it is a plain round robin in which every team plays in each of its rounds."""
    size, legs = len(division.teams), league.legs[division.name]
    if not is_plain(league, division) or size % 2:
        return False
    if not division.has_legs:
        return sum(len(leg.rounds) for leg in legs) == len(legs) * (size - 1)
    return all(len(leg.rounds) == size - 1 for leg in legs)


def has_one_bye_a_leg(league: Competition, division: Division) -> bool:
    """Whether it is a plain round robin of an odd size, with no round to spare."""
    size, legs = len(division.teams), league.legs[division.name]
    if not is_plain(league, division) or not size % 2:
        return False
    if len(legs) > 1 and not division.has_legs:
        return False
    return all(len(leg.rounds) == size for leg in legs)


def is_plain(league: Competition, division: Division) -> bool:
    """Whether every pair meets once for each leg, and its teams play nobody else."""
    changes = division.withdrawn or division.joined or division.is_uneven
    crosses = any(league.crossover_games[team] for team in division.teams)
    return not (changes or crosses or division.matches is not None)


def fewest_breaks(
    league: Competition, teams: Collection[str], rounds: Sequence[Stretch] | None
) -> tuple[int, str]:
    """A lower bound on the teams' breaks in those rounds, and the reason for it."""
    total, reasons = 0, []
    counted = set(league.calendar.select(rounds))
    for division in league.divisions:
        size = sum(team in teams for team in division.teams)
        if size <= 2 or division.allow or not is_compact(league, division):
            continue
        legs = [leg.rounds for leg in league.legs[division.name]]
        season = [round for leg in legs for round in leg]
        # Teams with no break in a leg alternate all through it; if two of them started on the
        # same side, they could not meet.
        spans = sum(counted >= set(leg[1:]) for leg in (legs if division.has_legs else [season]))
        # A mirrored leg has an odd length, so a lone break in it brings another at the turn.
        if division.order == "mirrored" and counted >= set(season[1:]):
            spans = 2 * len(legs) - 1
        if spans:
            total += spans * (size - 2)
            reasons.append(f"{size} teams of {division.name} have at least {spans * (size - 2)}")
    reason = (
        "Only two teams can alternate home and away throughout, since two that do so in step"
        f" never meet: {', and '.join(reasons)} breaks."
    )
    return total, reason
