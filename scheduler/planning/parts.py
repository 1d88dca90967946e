"""Splitting a league into parts that nothing ties together."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from scheduler.competition.tables import Division
from scheduler.league.model import League
from scheduler.rules.base import Rule, TeamRule


class Part:
    """Divisions that nothing ties to the league's others, and the rules that speak of them."""

    def __init__(self, league: League, divisions: Sequence[Division]) -> None:
        self.league, self.divisions = league, divisions
        self.teams = [team for division in divisions for team in division.teams]
        self.numbers = {team: number for number, team in enumerate(self.teams)}

    @cached_property
    def rules(self) -> list[tuple[int, Rule]]:
        """With their numbers. One that treats each team alone speaks only of this part's."""
        league, rules = self.league, []
        if len(self.divisions) == len(league.divisions):
            return list(league.active_rules())
        for number, rule in league.active_rules():
            concerned = rule.concerns(league)
            own = tuple(team for team in concerned if team in self.numbers)
            if own and isinstance(rule, TeamRule) and not rule.ties(league):
                rules.append((number, rule.model_copy(update={"teams": own})))
            elif own or (not concerned and league.team_names[0] in self.numbers):
                rules.append((number, rule))
        return rules


def independent_parts(league: League, ties: Iterable[Sequence[str]] = ()) -> list[list[Division]]:
    """`ties` are further sets of teams that have to be in one part."""
    part_of = {division.name: [division] for division in league.divisions}
    for teams in (*_ties(league), *ties):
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
