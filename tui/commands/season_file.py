"""What commands take from the season file, which publishing and the terminal UI keep."""

from __future__ import annotations

import argparse
import contextlib
import shlex
from pathlib import Path
from typing import TYPE_CHECKING

from scheduler.errors import InputError

if TYPE_CHECKING:
    from scheduler.checker import Report
    from scheduler.files import SeasonState

_WHOLE_LISTS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")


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


def resume(args: argparse.Namespace) -> SeasonState | None:
    """If the list is the season's own, it is played as far as was saved."""
    from scheduler.files import read_season

    if args.fixtures:
        with contextlib.suppress(InputError):  # a list that is named can do without the file
            if read_season(args.league).fixtures == args.fixtures.resolve():
                return _applied(args, read_season(args.league))
        return None
    return _applied(args, settle_fixtures(args))


def _applied(args: argparse.Namespace, season: SeasonState) -> SeasonState:
    if args.played_through is None and season.played_through:
        args.played_through = season.played_through
        args.warnings.append(f"the saved season adds --played-through {season.played_through}.")
    return season


def follow(args: argparse.Namespace, season: SeasonState | None) -> list[str]:
    """The repair of the season's list becomes its list, if it holds all that a list can.

    `season` is None if another list was repaired.
    """
    from scheduler.files import write_season

    if args.layout or args.output.suffix.lower() not in _WHOLE_LISTS:
        return []
    if season is None:
        return _note_newer_list(args)
    write_season(args.league, season.with_list(args.output))
    return [f"It is now the season's list. To tell the teams: matchday publish {args.league}"]


def _note_newer_list(args: argparse.Namespace) -> list[str]:
    from scheduler.files import read_season, write_season

    try:
        season = read_season(args.league)
    except InputError:
        return []  # a list that is named can do without the file
    if season.fixtures in (None, args.output.resolve()):
        return []
    write_season(args.league, season.model_copy(update={"newer_list": args.output.resolve()}))
    return [f"To make it the season's list: {_publishing(args.league, args.output)}"]


def vouch_for_saved_list(args: argparse.Namespace, season: SeasonState, report: Report) -> None:
    """A list that nobody named goes out only if it still fits the league."""
    newer = season.newer_list if season.newer_list and season.newer_list.is_file() else None
    if newer:
        cure = f"{shown(newer)} is newer; to send that: {_publishing(args.league, shown(newer))}"
    else:
        cure = f"To mend it: matchday repair {shlex.quote(str(args.league))} -o NEW.csv"
    if fault := next((each for each in report.violations if each.invalidates), None):
        raise InputError(
            f"is the season's saved list, but no longer fits the league, so nothing was published."
            f"\n{fault.message}\n{cure}"
            f"\nTo send it as it is, name it: {_publishing(args.league, args.fixtures)}",
            args.fixtures,
        )
    if newer:
        args.warnings.append(f"this is the season's saved list, {args.fixtures}. {cure}")


def _publishing(league: Path, fixtures: Path) -> str:
    return shlex.join(["matchday", "publish", str(league), str(fixtures)])


def shown(path: Path) -> Path:
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path
