"""How commands read and write fixture lists."""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import scheduler
from tui.commands.outcome import Outcome

if TYPE_CHECKING:
    from scheduler import Game, League
    from scheduler.planning.results import Changes


def add_reading(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--date-order", choices=("dmy", "mdy", "ymd"), help="of dates like 03/04/2027"
    )


def add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o", "--output", type=Path, metavar="OUT", help="where to write the fixtures"
    )


def read(args: argparse.Namespace, path: Path, league: League | None) -> list[Game]:
    return scheduler.read_fixtures(path, league, date_order=args.date_order)


def check_output(args: argparse.Namespace) -> None:
    """Before a search, so that its result is not lost to a mistyped name."""
    if args.output and not args.output.parent.is_dir():
        raise scheduler.InputError("there is no such folder; create it first", args.output)


def write(
    args: argparse.Namespace,
    outcome: Outcome,
    games: Sequence[Game],
    league: League,
    changes: Changes | None = None,
) -> None:
    outcome.warnings += scheduler.write_fixtures(args.output, games, league, changes=changes)
    outcome.lines.append(f"Written to {args.output}.")
