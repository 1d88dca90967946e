"""Arguments that several commands share."""

import argparse
import re
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import scheduler
from scheduler import competition

_DIGITS_OF_A_DATE = 8
_DEFAULT_SECONDS = 30
# Kept back from the time limit, to check the schedule and write it.
_CLOSING_SHARE, _CLOSING_SECONDS = 0.05, 0.4
_CLOSING_A_GAME, _LAYING_OUT_A_GAME = 0.0002, 0.0005


def whole(low: int, high: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not (text.isascii() and text.isdigit() and len(text) < 20 and low <= int(text) <= high):
            raise argparse.ArgumentTypeError(f"give a whole number from {low} to {high}")
        return int(text)

    return parse


def _seconds(text: str) -> float:
    try:
        if 0 <= float(text) <= 1e9:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError("give a number of seconds, such as 30")


def typed_columns(text: str) -> dict[str, str]:
    entries = [entry.partition("=") for entry in re.split(r",(?=\s*\w+\s*=)", text)]
    if not all(name.strip() and column.strip() for name, _, column in entries):
        raise argparse.ArgumentTypeError('write it like "home=Hosts,away=Guests"')
    return {name.strip().lower(): column.strip() for name, _, column in entries}


def _round_or_date(text: str) -> int | str:
    """A date stays as text until the league can give its year."""
    if text.isascii() and text.isdigit() and len(text) < _DIGITS_OF_A_DATE:
        return int(text)
    if not any(map(str.isdigit, text)):
        raise argparse.ArgumentTypeError("give a round number, or a date like 2027-04-24")
    return text


def settle_dates(args: argparse.Namespace) -> None:
    """Those typed with no year take it from the league."""
    for flag, key in (("--played-through", "played_through"), ("--today", "today")):
        if not isinstance(text := getattr(args, key, None), str):
            continue
        near = None
        if not re.search(r"\d{4}", text):
            calendar = scheduler.read_league(args.league).calendar
            near = calendar.date((calendar.length + 1) // 2)
        read = competition.typed_moment if key == "today" else competition.typed_date
        try:
            setattr(args, key, read(text, args.date_order, near))
        except ValueError as error:
            raise scheduler.InputError(f"{flag}: {error}") from None


def add_league(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "league", type=Path, metavar="LEAGUE", help="a .toml, .xlsx or RobinX .xml file"
    )


def add_season(parser: argparse.ArgumentParser) -> None:
    add_league(parser)
    parser.add_argument(
        "fixtures",
        type=Path,
        nargs="?",
        metavar="FIXTURES",
        help="the fixture list (default: the one last published, or saved by the terminal UI)",
    )


def add_output(parser: argparse._ActionsContainer, metavar: str, help: str) -> None:
    parser.add_argument("-o", "--output", type=Path, metavar=metavar, help=help)


def add_played_through(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--played-through",
        type=_round_or_date,
        metavar="ROUND|DATE",
        help="games up to here are played, unless postponed",
    )


def add_today(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--today",
        metavar="WHEN",
        help='a date, or "DATE HH:MM": nothing moves to before it (default: by the results)',
    )


def add_search(parser: argparse.ArgumentParser, with_engine: bool = True) -> None:
    if with_engine:
        parser.add_argument(
            "--engine",
            choices=("auto", "sat"),
            default="auto",
            help="sat uses the formula alone, with no annealing (default: %(default)s)",
        )
    parser.add_argument(
        "--time-limit",
        type=_seconds,
        default=_DEFAULT_SECONDS,
        metavar="SECONDS",
        help="for the whole command (default: %(default)s)",
    )
    parser.add_argument(
        "--seed",
        type=whole(0, 2**63),
        default=0,
        metavar="N",
        help="another seed, another schedule",
    )
    parser.add_argument("--workers", type=whole(1, 256), metavar="N", help="default: every core")
    parser.add_argument(
        "--effort",
        type=whole(1, 10**9),
        metavar="N",
        help="a limit on work, about 5 a second; with --workers 1 the result repeats exactly",
    )


def search_settings(
    args: argparse.Namespace, league: "scheduler.League | None" = None
) -> dict[str, Any]:
    """With the time that is left of the command's limit. A large league takes longer to write."""
    closing = min(_CLOSING_SECONDS, _CLOSING_SHARE * args.time_limit)
    if league:
        output = getattr(args, "output", None)
        is_laid_out = output and output.suffix.lower() in (".xlsx", ".html", ".htm", ".ics")
        seconds = games_in(league) * (_LAYING_OUT_A_GAME if is_laid_out else _CLOSING_A_GAME)
        closing = max(closing, min(seconds, args.time_limit / 2))
    left = args.time_limit - closing - elapsed(args)
    return {
        "time_limit": max(0.0, left),
        "seed": args.seed,
        "workers": args.workers,
        "effort": args.effort,
        "engine": args.engine,
    }


def games_in(league: "scheduler.League") -> int:
    return sum(map(league.games_due, league.team_names)) // 2


def elapsed(args: argparse.Namespace) -> float:
    return round(time.monotonic() - float(args.started), 3)
