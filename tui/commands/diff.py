"""`matchday diff`."""

import argparse
from pathlib import Path

import scheduler
from tui.commands import fixture_io, summaries
from tui.commands.outcome import DONE, Outcome


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("old", type=Path, metavar="OLD", help="the earlier fixture list")
    parser.add_argument("new", type=Path, metavar="NEW", help="the later one")
    parser.add_argument("--league", type=Path, help="for its aliases, and to say why games moved")
    fixture_io.add_reading(parser)


def run(args: argparse.Namespace) -> Outcome:
    league = scheduler.read_league(args.league) if args.league else None
    old, new = (fixture_io.read(args, path, league) for path in (args.old, args.new))
    changes = scheduler.diff(old, new, league)
    lines = [f"{summaries.extent(changes)}.", *summaries.change_lines(changes, args.old)]
    return Outcome(DONE, summaries.changes_data(changes), lines)
