"""Say which rules clash, and how to get out of it."""

import argparse

import scheduler
from tui.commands import arguments
from tui.commands.outcome import EXIT_STATUS, Outcome
from tui.commands.progress import live_progress


def add_arguments(parser: argparse.ArgumentParser) -> None:
    arguments.add_league(parser)
    arguments.add_search(parser)


def run(args: argparse.Namespace) -> Outcome:
    from tui.commands import summaries

    league, solve = scheduler.read_league(args.league), scheduler.solve
    with live_progress("cost") as progress:
        solution = solve(
            league, first=True, on_progress=progress, **arguments.search_settings(args)
        )
    data = summaries.explanation_data(solution.verdict) | {"seconds": arguments.elapsed(args)}
    lines = ["The rules do not clash: a valid schedule exists."]
    if solution.report is None:
        lines = list(summaries.no_schedule_lines(solution))
    return Outcome(EXIT_STATUS[solution.status], data, lines, league.warnings())
