"""`matchday tui`."""

import argparse
import sys
from pathlib import Path

from scheduler.errors import InputError
from tui.app.app import MatchdayApp
from tui.app.files.opening import read_document
from tui.app.preferences import Preferences
from tui.commands import arguments, fixture_io
from tui.commands.outcome import DONE, FAILED, Outcome


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("league", type=Path, nargs="?", metavar="LEAGUE", help="a league to open")
    parser.add_argument("fixtures", type=Path, nargs="?", metavar="FIXTURES", help="its fixtures")
    arguments.add_search(parser, with_engine=False)
    fixture_io.add_reading(parser)


def run(args: argparse.Namespace) -> Outcome:
    reading = fixture_io.read_settings(args)
    document = read_document(args.league, args.fixtures, **reading) if args.league else None
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise InputError("tui needs a terminal; in a script, use solve, check or repair.")
    preferences = Preferences.model_construct(
        seconds=max(1, round(args.time_limit)),
        seed=args.seed,
        workers=args.workers,
        effort=args.effort,
    )
    app = MatchdayApp(document, preferences)
    app.run()
    return Outcome(FAILED if app.return_code else DONE, {})
