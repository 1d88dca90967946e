"""The verdict on a list's regular games, with its ties, duty teams and officials."""

from collections.abc import Sequence
from dataclasses import replace

from scheduler.checker import duties
from scheduler.checker.report import Report, on_calendar, score, violation_from
from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game
from scheduler.competition.schedule import Schedule
from scheduler.league.model import League
from scheduler.standings.bracket import regular_games
from scheduler.standings.questions import questioned
from scheduler.standings.scores import uncounted


def score_in_full(league: League, games: Sequence[Game], past: Past) -> Report:
    report = replace(
        score(league, games, past),
        uncounted=tuple(uncounted(league, games)),
        questioned=tuple(questioned(league, games)),
    )
    if not league.needs_finishing:
        return report
    # Most leagues have none of these, and start faster without them.
    from scheduler.checker import officials, stages

    faults, notices = list[stages.Fault](), list(report.notices)
    if league.stages.later:
        ties = stages.StageCheck(league, games, past)
        faults += ties.faults()
        notices += ties.notices()
    if league.duty_teams:
        shaped, regular = on_calendar(league, regular_games(league, games), past)
        known = [game for game in regular if set(game.teams) <= league.division_of.keys()]
        schedule = Schedule(shaped, known, past)
        faults += [(None, finding) for finding in duties.duty_findings(schedule)]
        notices += duties.duty_notices(schedule)
    faults += [(None, finding) for finding in officials.official_findings(league, games, past)]
    notices += officials.official_notices(league, games, past)
    added = (
        violation_from(finding, number, league.rules[number - 1].weight if number else None)
        for number, finding in faults
    )
    return replace(report, violations=(*report.violations, *added), notices=tuple(notices))
