"""How commands read and write fixture lists."""

import argparse
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import scheduler
from scheduler import Game, League, files
from scheduler.errors import InputError
from scheduler.fixtures import Changes
from tui.commands import arguments
from tui.commands.outcome import Outcome


def add_reading(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--date-order", choices=("dmy", "mdy", "ymd"), help="of dates like 03/04/2027"
    )
    parser.add_argument(
        "--year",
        type=arguments.whole(1850, 2999),
        metavar="YYYY",
        help="of the first game, for dates without one",
    )
    parser.add_argument(
        "--own-team", metavar="NAME", help="for a list that is written from one team's side"
    )
    parser.add_argument("--timezone", metavar="ZONE", help="of calendars, such as Europe/London")
    parser.add_argument(
        "--columns",
        type=arguments.typed_columns,
        metavar="FIELD=HEADING,…",
        help='columns that are not recognised, by heading or number: "home=Hosts,away=4"',
    )
    parser.add_argument(
        "--accept-guess", action="store_true", help="read a list in the likeliest way, if in doubt"
    )
    parser.add_argument(
        "--remember",
        action="store_true",
        help="use these --columns for all files with the same headings; with none, forget them",
    )
    parser.add_argument(
        "--encoding", metavar="NAME", help="of a CSV file whose accents come out wrong"
    )


def add_layout(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--layout",
        metavar="NAME",
        help=f"write for a website: {', '.join(files.layout_names())}, or your own .toml file",
    )


def add_output(parser: argparse.ArgumentParser) -> None:
    arguments.add_output(
        parser, "OUT", "where to write the fixtures: .csv, .xlsx, .html, .ics or RobinX .xml"
    )
    add_layout(parser)


def read_settings(args: argparse.Namespace) -> dict[str, Any]:
    """What `add_reading` asks, as `read_fixtures` takes it."""
    names = ("date_order", "year", "own_team", "columns", "encoding", "timezone", "accept_guess")
    return {name: getattr(args, name) for name in names}


def reading_of(
    args: argparse.Namespace, path: Path, league: League | None, joins_spellings: bool = False
) -> "files.Reading":
    """The command's output will say how the file was understood, unless it is a plain one."""
    from tui.commands.pointing import read_with_help  # most solves read no list

    asked = files.ReadOptions(**read_settings(args))
    reading, options = read_with_help(args, asked, lambda own: files.read_list(path, league, own))
    vars(args).setdefault("read_with", {})[path] = options
    if joins_spellings and league is None:
        reading = files.with_usual_spellings(reading)
    args.warnings += reading.warnings
    if not reading.is_plain:
        args.understood.append(reading.understood)
    return reading


def read(args: argparse.Namespace, path: Path, league: League | None) -> list[Game]:
    return reading_of(args, path, league).games


def check_destination(output: Path, league: Path | None = None) -> None:
    if not os.path.isdir(output.parent):  # noqa: PTH112 (Path raises on a name that is too long)
        raise InputError("there is no such folder; create it first", output)
    if os.path.isdir(output):  # noqa: PTH112
        raise InputError("this is a folder; name a file", output)
    if league and files.real(output) == files.real(league):
        raise InputError("this file is being read, and would be lost; choose another name", output)


def check_fixtures_destination(output: Path, league: Path | None) -> None:
    check_destination(output, league)
    try:
        holds_league = output.is_file() and files.is_league(output)
    except (InputError, OSError):
        holds_league = False
    if holds_league:
        raise InputError("this file holds a league; give the fixtures another name", output)


def check_output(args: argparse.Namespace) -> None:
    """Before a search, so that its result is not lost to a mistyped name."""
    keeps_layout = getattr(args, "keep_layout", False)
    if not args.output:
        if args.layout or keeps_layout:
            flag = "--layout" if args.layout else "--keep-layout"
            raise InputError(f"{flag} needs a file to write; add -o OUT")
        return
    check_fixtures_destination(args.output, args.league)
    if keeps_layout:
        if args.layout:
            raise InputError("--keep-layout and --layout each choose a layout; leave one out")
        files.check_write_back(args.fixtures, args.output)
        return
    layout = files.check_format(args.output, args.layout)
    # A published list may bring dates of its own.
    from_league = files.needs_dates(args.output, layout) and "fixtures" not in args
    if from_league and not scheduler.read_league(args.league).calendar.dated:
        raise InputError("this format needs dates; give the season a start", args.output)


def write(
    args: argparse.Namespace,
    outcome: Outcome,
    games: Sequence[Game],
    league: League,
    changes: Changes | None = None,
    path: Path | None = None,
) -> None:
    """To `path`, or else to OUT. Whatever stops that, the games are kept, as CSV if need be."""
    path = path or args.output
    published = getattr(args, "fixtures", None)
    previous = published if published and published.suffix == path.suffix == ".ics" else None
    try:
        if getattr(args, "keep_layout", False):
            options = args.read_with[args.fixtures]
            outcome.warnings += files.write_back(args.fixtures, path, games, league, options)
        else:
            outcome.warnings += scheduler.write_fixtures(
                path, games, league, changes=changes, layout=args.layout, previous=previous
            )
    except InputError as error:
        if getattr(error, "kept", None):
            raise
        kept = files.keep_beside(path.with_suffix(".csv"), files.plain_csv(games), "new")
        raise InputError(f"{error}\nThe result is kept in {kept}" if kept else str(error)) from None
    outcome.lines.append(f"Written to {path}.")
