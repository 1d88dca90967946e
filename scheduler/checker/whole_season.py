"""The verdict on a list's regular games, with its ties, duty teams and officials."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from scheduler.checker import duties
from scheduler.checker.report import Report, Violation, on_calendar, score, violation_from
from scheduler.competition.dates.past import Past
from scheduler.competition.findings import Finding
from scheduler.competition.game import Game
from scheduler.competition.schedule import Schedule
from scheduler.league.model import League
from scheduler.standings.bracket import regular_games
from scheduler.standings.questions import questioned
from scheduler.standings.scores import uncounted


def score_with_ties(league: League, games: Sequence[Game], past: Past) -> Report:
    report = score(league, games, past)
    if not league.stages.later:
        return report
    from scheduler.checker.stages import StageCheck  # most leagues start faster without it

    ties = StageCheck(league, games, past)
    added = (
        violation_from(finding, number, league.rules[number - 1].weight if number else None)
        for number, finding in ties.faults()
    )
    return _with(report, added, ties.notices())


def score_in_full(league: League, games: Sequence[Game], past: Past) -> Report:
    report = replace(
        score_with_ties(league, games, past),
        uncounted=tuple(uncounted(league, games)),
        questioned=tuple(questioned(league, games)),
    )
    if not league.needs_finishing:
        return report
    from scheduler.checker import officials  # most leagues start faster without it

    findings, notices = list[Finding](), list[str]()
    if league.duty_teams:
        shaped, regular = on_calendar(league, regular_games(league, games), past)
        known = [game for game in regular if set(game.teams) <= league.division_of.keys()]
        schedule = Schedule(shaped, known, past)
        findings += duties.duty_findings(schedule)
        notices += duties.duty_notices(schedule)
    findings += officials.official_findings(league, games, past)
    notices += officials.official_notices(league, games, past)
    return _with(report, (violation_from(finding, None, None) for finding in findings), notices)


def _with(report: Report, violations: Iterable[Violation], notices: Iterable[str]) -> Report:
    return replace(
        report, violations=(*report.violations, *violations), notices=(*report.notices, *notices)
    )
