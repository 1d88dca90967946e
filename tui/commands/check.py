"""`matchday check`."""

import argparse

from scheduler import words
from tui.commands import arguments, fixture_io, season_file, summaries
from tui.commands.outcome import DONE, FAILED, Outcome


def add_arguments(parser: argparse.ArgumentParser) -> None:
    arguments.add_season(parser)
    arguments.add_played_through(parser)
    arguments.add_today(parser)
    fixture_io.add_reading(parser)


def run(args: argparse.Namespace) -> Outcome:
    _, season = season_file.opened(args)
    league, games, report = season.league, season.games, season.report
    assert report is not None
    data = {
        "valid": report.valid,
        "cost": report.cost,
        "breaks": report.breaks,
        "violations": list(map(summaries.violation_data, report.violations)),
        "notices": report.notices,
        "worst_treated": report.worst_treated,
    }
    verdict = "valid" if report.valid else "NOT valid"
    heading = (
        f"{args.fixtures} is {verdict}: {words.plural(len(games), 'game')}, cost {report.cost}."
    )
    lines = [heading, *summaries.report_lines(report, most=None)]
    warnings = [*league.warnings(), *report.uncounted, *report.questioned]
    return Outcome(DONE if report.valid else FAILED, data, lines, warnings)
