"""Splitting a league into parts that nothing links together."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from scheduler.checker.report import Violation, violations_of
from scheduler.competition.game import Game
from scheduler.competition.model import Competition
from scheduler.competition.tables import Crossover, Division
from scheduler.league.model import League
from scheduler.linking import linked_groups
from scheduler.rules.base import Rule, TeamRule

_SHARED = (
    *("calendar", "crossover_games", "division_of", "geography", "grounds", "legs"),
    *("named_sets", "playing_dates", "stay", "team_names", "weeks_of_play"),
)
"""What follows from all the divisions together, and so is taken from the whole league."""
_FEWEST_ROUNDS_BY_DATE = 60
"""With fewer rounds, a formula is small enough to be worth building."""
_FULLEST_BY_DATE = 0.7
"""Share of a team's rounds that have a game. In a fuller season, whole rounds have to be traded."""


class Part:
    """Divisions that nothing links to the league's others, and the rules that speak of them."""

    def __init__(self, league: League, divisions: Sequence[Division]) -> None:
        self.league, self.divisions = league, divisions
        self.teams = [team for division in divisions for team in division.teams]
        self.numbers = {team: number for number, team in enumerate(self.teams)}

    @cached_property
    def rules(self) -> list[tuple[int, Rule]]:
        """With their numbers. One that treats each team alone speaks only of this part's."""
        league, rules = self.league, list[tuple[int, Rule]]()
        if len(self.divisions) == len(league.divisions):
            return list(league.active_rules())
        for number, rule in league.active_rules():
            concerned = rule.concerns(league)
            own = tuple(team for team in concerned if team in self.numbers)
            if own and isinstance(rule, TeamRule) and not rule.links(league):
                rules.append((number, rule.model_copy(update={"teams": own})))
            elif own or (not concerned and league.team_names[0] in self.numbers):
                rules.append((number, rule))
        return rules

    @cached_property
    def games(self) -> int:
        return sum(map(self.league.games_due, self.teams)) // 2

    @cached_property
    def has_choice_of_places(self) -> bool:
        """Whether any game has more than its round and its host to be chosen."""
        league = self.league
        if not (league.grounds.venues or league.grounds.timed or league.calendar.span > 1):
            return False
        hosts = dict.fromkeys(map(league.grounds.alike, self.teams))
        return league.season.calendar or any(
            len(league.grounds.places_in(host, round)) > 1
            for host in hosts
            for round in league.rounds_of(host)
        )

    @cached_property
    def is_by_date(self) -> bool:
        """Whether it is a long season in which teams are idle in many rounds, as with one a day."""
        rounds = sum(len(self.league.rounds_of(team)) for team in self.teams)
        is_long = rounds >= _FEWEST_ROUNDS_BY_DATE * len(self.teams)
        return is_long and 2 * self.games <= _FULLEST_BY_DATE * rounds

    @cached_property
    def floor(self) -> int:
        """A cost that no schedule can go below."""
        league, teams = self.league, set(self.teams)
        return sum(
            rule.weight * max(0, rule.floor(league)[0])
            for _, rule in league.active_rules()
            if rule.weight and teams.issuperset(rule.concerns(league))
        )

    def violations_in(self, games: Sequence[Game]) -> list[Violation]:
        """By the checker, of games of this part alone. Their rule numbers are not the league's."""
        return [
            violation
            for violation in violations_of(self._alone, games)
            if not violation.teams or any(team in self.numbers for team in violation.teams)
        ]

    def faults_in(self, games: Sequence[Game]) -> list[Violation]:
        return [violation for violation in self.violations_in(games) if violation.invalidates]

    @cached_property
    def _alone(self) -> League:
        """It asks nothing of the other parts, so checking each part in turn takes linear time."""
        league = self.league
        if len(self.divisions) == len(league.divisions):
            return league
        crossovers = [
            crossover
            for crossover in league.crossovers
            if any(team in self.numbers for teams in _crossing(league, crossover) for team in teams)
        ]
        own = {
            "divisions": tuple(self.divisions),
            "crossovers": tuple(crossovers),
            "rules": tuple(rule for _, rule in self.rules),
        }
        return league.model_copy(update=own | {name: getattr(league, name) for name in _SHARED})


def independent_parts(league: League, links: Iterable[Sequence[str]] = ()) -> list[list[Division]]:
    """`links` are further sets of teams that have to be in one part."""
    return linked_divisions(league.divisions, league, (*_links(league), *links))


def linked_divisions(
    divisions: Sequence[Division], league: Competition, links: Iterable[Sequence[str]]
) -> list[list[Division]]:
    """The divisions in groups, so that each of these sets of teams is within one."""
    named = {division.name: division for division in divisions}
    # A team that plays only in a cup has no division, and links none to another.
    across = ({league.division_of[team].name for team in teams} & named.keys() for teams in links)
    groups = linked_groups([*([name] for name in named), *across])
    return [[named[name] for name in group] for group in groups]


def _crossing(league: League, crossover: Crossover) -> list[Sequence[str]]:
    return [league.members(crossover.divisions or ()), *(crossover.matches or ())]


def _links(league: League) -> Iterator[Sequence[str]]:
    yield from league.grounds.users.values()
    for crossover in league.crossovers:
        yield from _crossing(league, crossover)
    budgeted = league.budgeted_teams
    for _, rule in league.active_rules():
        yield from rule.links(league)
        if rule.weight and rule.by and rule.by in budgeted:
            yield (rule.by, *rule.concerns(league))
