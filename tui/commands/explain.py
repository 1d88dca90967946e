"""`matchday explain`."""

import argparse

import scheduler
from tui.commands import arguments, summaries
from tui.commands.outcome import EXIT_STATUS, Outcome
from tui.commands.progress import searching


def add_arguments(parser: argparse.ArgumentParser) -> None:
    arguments.add_league(parser)
    arguments.add_search(parser)


def run(args: argparse.Namespace) -> Outcome:
    league = scheduler.read_league(args.league)
    with searching(args, "cost") as settings:
        solution = scheduler.solve(league, first=True, **settings)
    data = summaries.explanation_data(solution.verdict) | {"seconds": arguments.elapsed(args)}
    lines = ["The rules do not clash: a valid schedule exists."]
    if solution.report is None:
        lines = list(summaries.no_schedule_lines(solution))
    return Outcome(EXIT_STATUS[solution.status], data, lines, league.warnings())
