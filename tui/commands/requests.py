"""`matchday requests`."""

import argparse

from scheduler import desk, words
from tui.commands import arguments, fixture_io, season_file
from tui.commands.outcome import DONE, Outcome
from tui.commands.progress import searching


def add_arguments(parser: argparse.ArgumentParser) -> None:
    arguments.add_season(parser)
    arguments.add_output(parser, "FOLDER", "for a text file for each club")
    parser.add_argument("--club", metavar="NAME", help="only this one")
    arguments.add_played_through(parser)
    fixture_io.add_reading(parser)
    arguments.add_search(parser)


def run(args: argparse.Namespace) -> Outcome:
    store, season = season_file.opened(args)
    if args.output:
        desk.write_reports(args.output, {}, store.folder)  # a bad folder shows before the search
    with searching(args, "changes", season.league) as settings:
        reports = desk.club_reports(season, args.club, **settings)
    if not args.output:
        return Outcome(DONE, {"reports": reports}, list(reports.values()))
    desk.write_reports(args.output, reports, store.folder)
    count = words.plural(len(reports), "report")
    return Outcome(DONE, {"reports": reports}, [f"{count} in {args.output}; send each its own."])
