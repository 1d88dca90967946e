"""`matchday price`."""

import argparse
from pathlib import Path

from scheduler import desk
from tui.commands import arguments, fixture_io, season_file, summaries
from tui.commands.compare import add_comparison
from tui.commands.outcome import EXIT_STATUS, Outcome
from tui.commands.progress import searching


def add_arguments(parser: argparse.ArgumentParser) -> None:
    arguments.add_season(parser)
    parser.add_argument(
        "--rule", type=arguments.whole(1, 10**6), required=True, metavar="N", help="the wish"
    )
    fixture_io.add_output(parser)
    parser.add_argument("--page", type=Path, metavar="PAGE", help="write the comparison as .html")
    arguments.add_played_through(parser)
    fixture_io.add_reading(parser)
    arguments.add_search(parser)


def run(args: argparse.Namespace) -> Outcome:
    _, season = season_file.opened(args)
    league = season.league
    fixture_io.check_output(args)
    if args.page:
        fixture_io.check_destination(args.page)
        desk.check_page_name(args.page)
    with searching(args, "changes", league) as settings:
        price = desk.price_of(season, args.rule, **settings)
    repair = price.repair
    data = {
        "status": "feasible" if repair.report else repair.status,
        "changed": repair.changed,
        "others_before": price.others_before,
        "others_after": price.others_after,
        "conflict": repair.verdict.conflict,
    }
    lines = [league.describe_rule(args.rule), price.sentence()]
    outcome = Outcome(EXIT_STATUS[repair.status], data, lines)
    if repair.report is None:
        outcome.lines += summaries.bullets([each.text for each in repair.verdict.reasons], None)
        return outcome
    add_comparison(outcome, price.candidates, args.page)
    if args.output:
        fixture_io.write(args, outcome, repair.games, league, repair.changes)
    return outcome
