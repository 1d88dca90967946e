"""`matchday new`."""

import argparse
import datetime as dt
import sys
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import scheduler
from scheduler import League, competition, limits, setup, words
from scheduler.errors import InputError
from scheduler.files import PermitOptions, check_league_name, replace_league
from tui.commands import arguments, fixture_io, slots
from tui.commands.outcome import DONE, Outcome

_STARTER_FLAGS = (
    "teams",
    "division",
    "legs",
    "order",
    "every",
    "skip",
    "reserve",
    "time",
    "timezone",
    "scoring",
    "format",
)
_SLOT_FLAGS = ("slots", "games", "days", "minutes", "venue")
_NEXT_FLAGS = ("fixtures", "promote", "move", "leave")
_NOT_ASKED = {"legs": ("cup", "swiss", "groups", "one-day"), "every": ("one-day",)}
_legs = arguments.whole(1, limits.LEGS)
_days = arguments.whole(1, 366)
_MONTHS_AHEAD = dt.timedelta(150)


def _date(text: str) -> dt.date:
    """With no year, it is the next such day, or one just past."""
    try:
        return competition.typed_date(text, near=dt.date.today() + _MONTHS_AHEAD)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _dates(text: str) -> list[dt.date]:
    return [_date(part) for part in text.split(",")]


def _teams(text: str) -> int | list[str]:
    if text.strip().isdecimal():
        return arguments.whole(2, limits.TEAMS_IN_DIVISION)(text.strip())
    names = [name.strip() for name in text.split(",") if name.strip()]
    if len(names) < 2:
        raise argparse.ArgumentTypeError("give a number, or names with commas between them")
    return names


def _format(text: str) -> str:
    """By its name, or by its number in the list that is offered."""
    for number, name in enumerate(setup.FORMATS, 1):
        if text.strip().lower() in (name, str(number)):
            return name
    raise argparse.ArgumentTypeError(f"give {words.listing(setup.FORMATS, 'or')}")


def _pair(text: str) -> tuple[str, str]:
    name, _, value = text.partition("=")
    if not name.strip() or not value.strip():
        raise argparse.ArgumentTypeError("give both sides, with = between them")
    return name.strip(), value.strip()


def _division(text: str) -> tuple[str, int | list[str]]:
    name, teams = _pair(text)
    return name, _teams(teams)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("league", type=Path, metavar="LEAGUE", help="a .xlsx or .toml file to make")
    parser.add_argument("--name", help="the league's name")
    parser.add_argument("--start", type=_date, metavar="DATE", help="of the first round")
    parser.add_argument(
        "--end", type=_date, metavar="DATE", help="the last; spare weeks are kept for catching up"
    )
    parser.add_argument("--force", action="store_true", help="replace LEAGUE if it is there")
    first = parser.add_argument_group("a first season (asked for, if no teams are given)")
    teams = first.add_mutually_exclusive_group()
    teams.add_argument("--teams", type=_teams, help='a number, or names: "Ashby,Brook,Colne"')
    teams.add_argument(
        "--division", type=_division, action="append", metavar="NAME=TEAMS", help="once for each"
    )
    first.add_argument(
        "--legs", type=_legs, metavar="N", help="how often a pair meets (default: 2)"
    )
    first.add_argument(
        "--format",
        type=_format,
        help="league (default), league-and-cup, play-offs, cup, groups, one-day or swiss",
    )
    first.add_argument("--order", help="how later legs follow the first (default: phased)")
    first.add_argument("--every", type=_days, metavar="DAYS", help="between rounds (default: 7)")
    first.add_argument("--skip", type=_dates, metavar="DATES", help="closed weeks, with commas")
    first.add_argument(
        "--reserve", type=arguments.whole(0, 50), metavar="N", help="catch-up dates (default: 2)"
    )
    first.add_argument("--time", metavar="HH:MM", help="when games start")
    first.add_argument("--scoring", metavar="SPORT", help="like rubbers (default: football)")
    booked = parser.add_argument_group("a first season on booked slots, with no rounds")
    booked.add_argument("--slots", type=Path, metavar="PERMIT", help="a list of what is booked")
    booked.add_argument(
        "--days", metavar="DAYS", help='or each week, with --start, --end and --time: "Mon-Thu,Sat"'
    )
    booked.add_argument(
        "--games", type=arguments.whole(1, limits.ROUNDS), metavar="N", help="for each team"
    )
    slots.add_permit_flags(booked)
    later = parser.add_argument_group("next season")
    later.add_argument(
        "--from", type=Path, dest="last", metavar="THIS", help="this season's league"
    )
    later.add_argument(
        "--fixtures", type=Path, metavar="LAST", help="its fixtures, to reverse who hosts first"
    )
    later.add_argument(
        "--promote",
        type=arguments.whole(0, limits.TEAMS_IN_DIVISION),
        metavar="N",
        help="teams up and down, by the tables (default: each division's promoted and relegated)",
    )
    later.add_argument(
        "--move",
        type=_pair,
        action="append",
        metavar="TEAM=DIVISION",
        help="a team that is promoted, relegated or new",
    )
    later.add_argument("--leave", action="append", metavar="TEAM", help="a team that leaves")
    fixture_io.add_reading(parser)


def run(args: argparse.Namespace) -> Outcome:
    check_league_name(args.league)
    fixture_io.check_destination(args.league)
    if args.league.exists() and not args.force:
        raise InputError("is already there; choose another name, or add --force", args.league)
    for flag in (*_STARTER_FLAGS, *_SLOT_FLAGS) if args.last else _NEXT_FLAGS:
        if getattr(args, flag) is not None:
            raise InputError(f"--{flag} {'does not go with' if args.last else 'needs'} --from")
    if args.last:
        league, notes = _next_season(args)
    elif any(getattr(args, flag) is not None for flag in _SLOT_FLAGS):
        league, notes = _on_slots(args)
    else:
        league, notes = _starter(args), ()
    kept = replace_league(args.league, league)
    teams, rounds = len(league.team_names), league.calendar.length
    size = words.plural(rounds, "round")
    if league.season.calendar:
        games = words.plural(arguments.games_in(league), "game")
        size = f"{games}, {words.plural(len(league.permits.slots), 'slot')}"
    if league.stages.later:
        size = words.listing(league.stages.named)
    lines = [
        *notes,
        f"{league.name or 'A league'}: {words.plural(teams, 'team')},"
        f" {size}. Written to {args.league}.",
        f"Fill it in, then run: matchday solve {words.command(args.league)} -o fixtures.xlsx",
    ]
    return Outcome(
        DONE, {"teams": teams, "rounds": rounds, "notes": notes}, lines, league.warnings() + kept
    )


def _next_season(args: argparse.Namespace) -> tuple[League, Sequence[str]]:
    store = scheduler.SeasonStore(args.last)
    season, leaving = store.read(), args.leave or ()
    league, moves = season.league, dict[str, str]()
    has_own = any(division.promoted or division.relegated for division in league.divisions)
    by_tables = has_own if args.promote is None else args.promote
    if path := args.fixtures or (by_tables and store.state.fixtures):
        season = season.with_games(fixture_io.read(args, path, league))
    if by_tables:
        if not any(game.result for game in season.games):
            cure = "name a list that has them with --fixtures, or add --promote 0"
            raise InputError(f"has no results to promote teams by; {cure}", args.last)
        proposed = setup.promotions(season, args.promote)
        moves = {team: own for team, own in proposed.moves.items() if team not in leaving}
        args.warnings += proposed.doubts
    following = setup.next_season(
        league,
        name=args.name,
        start=args.start,
        end=args.end,
        moves=moves | dict(args.move or ()),
        leaving=leaving,
        games=season.games,
    )
    return following.league, following.notes


def _starter(args: argparse.Namespace) -> League:
    given = {flag: getattr(args, flag) for flag in ("name", "start", "end", *_STARTER_FLAGS)}
    given["teams"] = dict(given.pop("division") or ()) or args.teams
    if given["teams"] is None and sys.stdin and sys.stdin.isatty() and not args.json:
        offered = (f"  {n}. {text}\n" for n, text in enumerate(setup.FORMATS.values(), 1))
        questions: tuple[tuple[str, str, Callable[[str], Any], object], ...] = (
            ("name", "What is the league called?", str, setup.DEFAULT_NAME),
            ("teams", "Its teams, with commas, or just how many?", _teams, setup.DEFAULT_TEAMS),
            ("format", f"{''.join(offered)}How is it played?", _format, 1),
            ("legs", "How often does each pair meet?", _legs, 2),
            ("start", "When is the first round?", _date, setup.next_saturday()),
            ("every", "How many days from one round to the next?", _days, 7),
        )
        for key, question, parse, default in questions:
            if given[key] is None and given["format"] not in _NOT_ASKED.get(key, ()):
                given[key] = _ask(question, parse, default)
    return setup.starter_league(**{k: v for k, v in given.items() if v is not None})


def _on_slots(args: argparse.Namespace) -> tuple[League, Sequence[str]]:
    unused = ["order", "every", "reserve", "format"]
    if args.slots:
        unused += ["start", "end", "days", "time"]
    if args.games:
        unused.append("legs")
    for flag in unused:
        if getattr(args, flag) is not None:
            raise InputError(f"--{flag} does not go with the other flags here; leave it out")
    teams = dict(args.division or ()) or args.teams or setup.DEFAULT_TEAMS
    notes, tables = [], list[Mapping[str, Any]]()
    if args.slots:
        options = PermitOptions(list(dict(args.division or ())), (), args.venue, args.minutes)
        permit = slots.read_permit(args, args.slots, options)
        notes.append(permit.understood)
        tables += (table.model_dump(exclude_defaults=True) for table in permit.tables)
    else:
        tables.append(_weekly_slots(args))
    name, legs = args.name or setup.DEFAULT_NAME, args.legs or 2
    league = setup.starter_on_slots(name, teams, tables, legs, args.games, args.skip or ())
    given = {key: getattr(args, key) for key in ("timezone", "minutes", "scoring")}
    return league.edited(season=league.season.model_dump() | given), notes


def _weekly_slots(args: argparse.Namespace) -> dict[str, Any]:
    needed = ("start", "end", "days", "time", "minutes")
    if missing := [f"--{flag}" for flag in needed if getattr(args, flag) is None]:
        raise InputError(
            f"a season on slots needs --slots PERMIT or, for the same slots each week,"
            f" {words.listing(missing)} too"
        )
    return {
        "venue": args.venue or "Main venue",
        "dates": [f"{args.start}..{args.end}"],
        "days": args.days.split(","),
        "times": args.time.split(","),
        "minutes": args.minutes,
    }


def _ask(question: str, parse: Callable[[str], Any], default: object) -> Any:
    while True:
        try:
            return parse(input(f"{question} [{default}] ").strip() or str(default))
        except argparse.ArgumentTypeError as error:
            print(f"Please {error}.")
        except EOFError:
            return parse(str(default))
