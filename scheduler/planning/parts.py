"""Splitting a league into parts that nothing ties together."""

from collections.abc import Iterator, Sequence

from scheduler.competition.tables import Division
from scheduler.league.model import League


def independent_parts(league: League) -> list[list[Division]]:
    part_of = {division.name: [division] for division in league.divisions}
    for teams in _ties(league):
        names = list(dict.fromkeys(league.division_of[team].name for team in teams))
        for name in names[1:]:
            kept, absorbed = part_of[names[0]], part_of[name]
            if kept is not absorbed:
                kept += absorbed
                part_of.update({division.name: kept for division in absorbed})
    order = {division.name: index for index, division in enumerate(league.divisions)}
    parts = {id(part): part for part in part_of.values()}.values()
    return [sorted(part, key=lambda division: order[division.name]) for part in parts]


def _ties(league: League) -> Iterator[Sequence[str]]:
    yield from league.grounds.users.values()
    for crossover in league.crossovers:
        yield league.members(crossover.divisions or ())
        yield from crossover.matches or ()
    budgeted = league.budgeted_teams
    for _, rule in league.active_rules():
        yield from rule.ties(league)
        if rule.weight and rule.by and rule.by in budgeted:
            yield (rule.by, *rule.concerns(league))
