"""Any lists of one league side by side: cost by rule, fairness, travel and clubs' requests."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from scheduler.checker.fairness import TeamFairness
from scheduler.checker.report import Report
from scheduler.files.programme.blocks import Block, Line
from scheduler.fixtures.changes import changes_between
from scheduler.fixtures.season import Season
from scheduler.league.model import League

Trace = Sequence[tuple[float, int]]
"""Seconds and cost, each time that a search reported."""


@dataclass(frozen=True)
class Candidate:
    """A season that has games, under the name that heads its column."""

    name: str
    season: Season
    trace: Trace = ()

    @property
    def report(self) -> Report:
        assert self.season.report is not None
        return self.season.report

    def misses(self, rule: int) -> bool:
        return any(violation.rule == rule for violation in self.report.violations)


def requests_by_club(league: League) -> dict[str, list[int]]:
    """The numbers of the rules that each club's teams have asked for. A lone team is a club."""
    club_of = {team: club for club, teams in league.clubs.items() for team in teams}
    requests = defaultdict(list)
    for number, rule in league.active_rules():
        if rule.by:
            requests[club_of.get(rule.by, rule.by)].append(number)
    return dict(sorted(requests.items()))


def compare(candidates: Sequence[Candidate]) -> list[Block]:
    """Tables with a column for each candidate. Those with nothing to say are left out."""
    unit = candidates[0].season.league.season.distance_unit
    tables = {
        "In all": _totals(candidates),
        "Cost by rule": _rules(candidates),
        "Requests met": _requests(candidates),
        "Breaks (longest run)": _by_team(candidates, lambda t: f"{t.breaks} ({t.longest_run})"),
        f"Travel ({unit})": _by_team(candidates, lambda t: _number(t.distance)),
    }
    headings = ["", *(candidate.name for candidate in candidates)]
    blocks = (
        Block(title, headings, [line for line in lines if any(line.values[1:])])
        for title, lines in tables.items()
    )
    return [block for block in blocks if block.lines]


def _line(label: str, values: Iterable[str]) -> Line:
    return Line([label, *values])


def _number(value: int | None) -> str:
    return "" if value is None else f"{value:,}"


def _totals(candidates: Sequence[Candidate]) -> Iterator[Line]:
    first, reports = candidates[0], [candidate.report for candidate in candidates]
    league = first.season.league
    yield _line("Valid", ("yes" if report.valid else "NO" for report in reports))
    yield _line("Cost", (_number(report.cost) for report in reports))
    others = (changes_between(league, first.season.games, c.season.games) for c in candidates[1:])
    yield _line(f"Games unlike {first.name}", ["", *(_number(each.changed) for each in others)])
    yield _line("Breaks", (_number(report.breaks) for report in reports))
    yield _line("Longest run", (str(max(t.longest_run for t in r.fairness)) for r in reports))
    journeys = [[t.distance for t in r.fairness if t.distance is not None] for r in reports]
    if all(journeys):
        yield _line(f"Travel ({league.season.distance_unit})", map(_number, map(sum, journeys)))
        yield _line("Most for one team", map(_number, map(max, journeys)))


def _rules(candidates: Sequence[Candidate]) -> Iterator[Line]:
    """Only what some candidate misses."""
    league = candidates[0].season.league
    costs = [Counter[int | None]() for _ in candidates]
    for cost, candidate in zip(costs, candidates, strict=True):
        for violation in candidate.report.violations:
            cost[violation.rule] += violation.cost
    broken = [{v.rule for v in c.report.violations if v.invalidates} for c in candidates]
    for rule in sorted({rule for cost in costs for rule in cost}, key=lambda rule: rule or 0):
        label = league.describe_rule(rule) if rule else "The season's dates and venues"
        outcomes = zip(costs, broken, strict=True)
        yield _line(label, ("BROKEN" if rule in b else _number(c[rule]) for c, b in outcomes))


def _requests(candidates: Sequence[Candidate]) -> Iterator[Line]:
    for club, rules in requests_by_club(candidates[0].season.league).items():
        met = (sum(not candidate.misses(rule) for rule in rules) for candidate in candidates)
        yield _line(club, (f"{count} of {len(rules)}" for count in met))


def _by_team(
    candidates: Sequence[Candidate], measure: Callable[[TeamFairness], str]
) -> Iterator[Line]:
    for rows in zip(*(candidate.report.fairness for candidate in candidates), strict=True):
        yield _line(rows[0].team, map(measure, rows))
