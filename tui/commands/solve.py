"""Make a season's fixtures."""

import argparse

import scheduler
from scheduler import words
from tui.commands import arguments, fixture_io
from tui.commands.outcome import EXIT_STATUS, Outcome
from tui.commands.progress import live_progress


def add_arguments(parser: argparse.ArgumentParser) -> None:
    arguments.add_league(parser)
    fixture_io.add_output(parser)
    parser.add_argument("--first", action="store_true", help="stop at the first valid schedule")
    arguments.add_search(parser)


def run(args: argparse.Namespace) -> Outcome:
    from tui.commands import summaries

    league, solve = scheduler.read_league(args.league), scheduler.solve
    fixture_io.check_output(args)
    with live_progress("cost") as progress:
        solution = solve(
            league, first=args.first, on_progress=progress, **arguments.search_settings(args)
        )
    seconds = arguments.elapsed(args)
    outcome = Outcome(EXIT_STATUS[solution.status], summaries.solution_data(solution, seconds))
    outcome.warnings += league.warnings()
    if solution.report is None:
        outcome.lines += summaries.no_schedule_lines(solution)
        return outcome
    if not args.output:
        outcome.lines += summaries.fixture_lines(solution.games)
        outcome.data["games"] = list(map(summaries.game_data, solution.games))
    games = words.plural(len(solution.games), "game")
    rounds = words.plural(league.calendar.length, "round")
    outcome.lines.append(f"{league.name or args.league}: {games} in {rounds} ({seconds:.1f} s).")
    if solution.cost == 0:
        outcome.lines.append("Every rule and wish is met.")
    elif solution.status == "optimal":
        outcome.lines.append(
            f"Unmet wishes cost {solution.cost}, which is proved the least possible."
        )
    else:
        outcome.lines.append(
            f"Unmet wishes cost {solution.cost}; no schedule can cost less than {solution.bound}."
        )
    outcome.lines += summaries.report_lines(solution.report)
    if args.output:
        fixture_io.write(args, outcome, solution.games, league)
    return outcome
