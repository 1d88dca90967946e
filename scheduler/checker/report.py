"""The verdict on a fixture list."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from scheduler.checker.aspects import aspect_findings
from scheduler.checker.bookings import booking_findings, second_venue_findings
from scheduler.checker.duties import cover_findings, sharing_findings
from scheduler.checker.fairness import TeamFairness, fairness_of, notices_about
from scheduler.checker.grievances import worst_treated
from scheduler.checker.structure import late_findings, stranger_findings, structure_findings
from scheduler.competition.aspects import Bendable, Structure
from scheduler.competition.dates.calendar import When
from scheduler.competition.dates.past import Past
from scheduler.competition.findings import Finding
from scheduler.competition.game import Game
from scheduler.competition.schedule import Schedule
from scheduler.league.bends import allowances_of
from scheduler.league.model import League
from scheduler.standings.bracket import regular_games


@dataclass(frozen=True)
class Violation:
    rule: int | None
    """None for the structure of the season, and for venues."""
    hard: bool
    deviation: int
    message: str
    cost: int = 0
    past: int = 0
    """The part of the deviation that the played games alone make certain."""
    teams: tuple[str, ...] = ()
    when: When | None = None
    """The round or date at fault, where there is just one."""
    structure: Structure | None = None
    """Set where it is the order, the turns or the legs of a division that are at fault."""
    allowed: int = 0
    """The part of the deviation that the league lets pass, with `allow`."""

    @property
    def bendable(self) -> Bendable | None:
        return self.rule or self.structure

    @property
    def excess(self) -> int:
        """The part of a hard deviation that is neither past nor allowed."""
        return self.deviation - self.past - self.allowed if self.hard else 0

    @property
    def invalidates(self) -> bool:
        return self.excess > 0


@dataclass(frozen=True)
class Report:
    violations: tuple[Violation, ...]
    fairness: tuple[TeamFairness, ...]
    notices: tuple[str, ...]
    """Worth knowing, but no fault: postponed games, unequal totals."""
    rebate: int = 0
    """Income that every schedule has, and that is taken off its cost."""
    worst_treated: tuple[str, ...] = ()
    """A sentence for each of the few teams that have most to complain of, the worst first."""
    uncounted: tuple[str, ...] = ()
    """A warning for each result that is not understood, and so is in no table."""
    questioned: tuple[str, ...] = ()
    """Warnings of results that are counted, though the sport cannot have them or counts more."""

    @property
    def valid(self) -> bool:
        return not any(violation.invalidates for violation in self.violations)

    @property
    def cost(self) -> int:
        return sum(violation.cost for violation in self.violations) - self.rebate

    @property
    def breaks(self) -> int:
        return sum(team.breaks for team in self.fairness)


def score(league: League, games: Sequence[Game], past: Past | None = None) -> Report:
    """Takes the games' names as they stand, and their rounds too, if the season has rounds.

    It is of the regular games; `whole_season` adds ties and appointments.
    """
    past = past or Past()
    league, games = on_calendar(league, regular_games(league, games), past)
    schedule = Schedule(league, _between_known_teams(league, games), past)
    violations = _violations(league, games, schedule)
    fairness = tuple(fairness_of(schedule, team) for team in league.team_names)
    rebate = sum(rule.rebate for _, rule in league.active_rules())
    notices = tuple(notices_about(schedule, fairness))
    return Report(tuple(violations), fairness, notices, rebate, tuple(worst_treated(schedule)))


def violations_of(league: League, games: Sequence[Game]) -> list[Violation]:
    """Those of `score` for a season that has not begun, without the rest of its report.

    A new season must also let each game have a duty team, and the duties be shared evenly.
    """
    league, games = on_calendar(league, games, Past())
    schedule = Schedule(league, _between_known_teams(league, games), Past())
    duties = (*cover_findings(schedule), *sharing_findings(schedule))
    return _violations(league, games, schedule) + [violation_from(f, None, None) for f in duties]


def _violations(league: League, games: Sequence[Game], schedule: Schedule) -> list[Violation]:
    faults = (
        *stranger_findings(league, games),
        *structure_findings(schedule),
        *booking_findings(schedule),
        *late_findings(schedule),
    )
    violations = [violation_from(finding, None, None) for finding in faults]
    violations += _broken_structure(schedule)
    violations += [
        violation_from(finding, None, cost) for finding, cost in second_venue_findings(schedule)
    ]
    violations += sorted(_broken_rules(league, schedule), key=lambda violation: violation.rule or 0)
    violations = _with_allowances(league, violations)
    if league.season.calendar:
        violations = [_by_date(league, violation) for violation in violations]
    return violations


def certain_deviations(league: League, games: Sequence[Game], past: Past) -> Counter[Bendable]:
    """What the played games leave beyond repair, wherever the others may go.

    A postponed game is lifted out first, since it cannot keep any rule where it stands.
    """
    league, games = on_calendar(league, games, past)
    games = _between_known_teams(league, games)
    waiting = [game for game in games if game.is_waiting]
    schedule = Schedule(league, [game for game in games if game not in waiting], past, waiting)
    return past_deviations([*_broken_structure(schedule), *_broken_rules(league, schedule)])


def past_deviations(violations: Sequence[Violation]) -> Counter[Bendable]:
    certain = Counter[Bendable]()
    for violation in violations:
        if violation.bendable and violation.hard and violation.past:
            certain[violation.bendable] += violation.past
    return certain


def on_calendar(league: League, games: Sequence[Game], past: Past) -> tuple[League, list[Game]]:
    """A calendar season with room for all that has been played, and the games in its rounds."""
    if not league.season.calendar:
        return league, list(games)
    league = league.with_dates_of(filter(past.is_played, games))
    return league, league.numbered_by_date(games)


def _between_known_teams(league: League, games: Sequence[Game]) -> list[Game]:
    known = league.division_of
    return [g for g in games if g.home in known and g.away in known and g.home != g.away]


def _broken_structure(schedule: Schedule) -> Iterator[Violation]:
    for structure, finding in aspect_findings(schedule):
        yield replace(violation_from(finding, None, None), structure=structure)


def _with_allowances(league: League, violations: Sequence[Violation]) -> list[Violation]:
    """An allowance is for the whole season, so what is past is the first to use it up."""
    left = Counter(allowances_of(league))
    for violation in violations:
        if violation.bendable and violation.bendable in left:
            left[violation.bendable] -= violation.past
    marked = []
    for violation in violations:
        if violation.bendable and left[violation.bendable] > 0:
            allowed = min(left[violation.bendable], violation.excess)
            left[violation.bendable] -= allowed
            marked.append(replace(violation, allowed=allowed))
        else:
            marked.append(violation)
    return marked


def _broken_rules(league: League, schedule: Schedule) -> Iterator[Violation]:
    for number, rule in sorted(league.active_rules(), key=lambda item: item[1].reads_wishes):
        for finding in rule.score(schedule):
            if rule.by and rule.weight:
                schedule.spent[rule.by] += rule.weight * finding.deviation
                schedule.spent_for_certain[rule.by] += rule.weight * finding.past
            message = rule.heading(number) + finding.message
            yield violation_from(finding._replace(message=message), number, rule.weight)


def _by_date(league: League, violation: Violation) -> Violation:
    if not isinstance(violation.when, int):
        return violation
    return replace(violation, when=league.calendar.date(violation.when))


def violation_from(finding: Finding, rule: int | None, weight: int | None) -> Violation:
    return Violation(
        rule,
        hard=weight is None,
        deviation=finding.deviation,
        message=finding.message,
        cost=(weight or 0) * finding.deviation,
        past=finding.past,
        teams=finding.teams,
        when=finding.when,
    )
