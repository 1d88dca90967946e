"""What commands take from the season file, which publishing and the terminal UI keep."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from scheduler.errors import InputError

if TYPE_CHECKING:
    from scheduler.files import SeasonState


def add_fixtures(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "fixtures",
        type=Path,
        nargs="?",
        metavar="FIXTURES",
        help="the fixture list (default: the one last published, or saved by the terminal UI)",
    )


def settle_fixtures(args: argparse.Namespace) -> SeasonState:
    """Fills in FIXTURES, if it was left out."""
    from scheduler.files import read_season

    season = read_season(args.league)
    args.fixtures = args.fixtures or (season.fixtures and shown(season.fixtures))
    if not args.fixtures:
        raise InputError("has no saved season yet; name the fixture list after it", args.league)
    return season


def shown(path: Path) -> Path:
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path
