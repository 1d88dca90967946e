"""`matchday slots`."""

import argparse
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path

import scheduler
from scheduler import League, editing, files, words
from scheduler.competition import Slot
from scheduler.errors import InputError
from scheduler.files import Permit, PermitOptions
from scheduler.fixtures import unused_slots
from tui.commands import arguments, fixture_io
from tui.commands.outcome import DONE, Outcome
from tui.commands.pointing import read_with_help
from tui.permits import options_for


def add_permit_flags(parser: argparse.ArgumentParser | argparse._ArgumentGroup) -> None:
    parser.add_argument(
        "--minutes",
        type=arguments.whole(1, 1440),
        metavar="N",
        help="from one game's start to the next; longer bookings are cut into such slots",
    )
    parser.add_argument("--venue", metavar="NAME", help="for a permit list that names none")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    arguments.add_league(parser)
    parser.add_argument(
        "fixtures", type=Path, nargs="?", metavar="FIXTURES", help="list only the unused slots"
    )
    arguments.add_output(parser, "OUT", "where to write the list: .csv or .xlsx")
    arguments.add_played_through(parser)
    permit = parser.add_argument_group("a permit list")
    how = permit.add_mutually_exclusive_group()
    how.add_argument("--add", type=Path, metavar="PERMIT", help="add its slots to LEAGUE")
    how.add_argument("--replace", type=Path, metavar="PERMIT", help="make them LEAGUE's only slots")
    add_permit_flags(permit)
    fixture_io.add_reading(parser)


def read_permit(args: argparse.Namespace, path: Path, options: PermitOptions) -> Permit:
    asked = files.ReadOptions(**fixture_io.read_settings(args))
    permit, _ = read_with_help(args, asked, lambda own: files.read_permit(path, options, own))
    args.warnings += permit.warnings
    return permit


def run(args: argparse.Namespace) -> Outcome:
    league, outcome = scheduler.read_league(args.league), Outcome(DONE, {})
    if args.output:
        fixture_io.check_fixtures_destination(args.output, args.league)
    if args.add or args.replace:
        league = _with_permit(args, league, outcome)
    if not league.slots:
        raise InputError("has no slots; add a permit list with --add PERMIT", args.league)
    games = fixture_io.read(args, args.fixtures, league) if args.fixtures else []
    slots = unused_slots(league, games, args.played_through)
    heading, *rows = files.slot_rows(slots)
    outcome.data["slots"] = [dict(zip(map(str.lower, heading), row, strict=True)) for row in rows]
    if args.output:
        outcome.warnings += files.write_slots(args.output, slots)
    elif args.fixtures or not (args.add or args.replace):
        outcome.lines += _slot_lines(slots)
    outcome.lines.append(_total(league, slots, args.fixtures))
    if args.output:
        outcome.lines.append(f"Written to {args.output}.")
    outcome.warnings += league.warnings()
    return outcome


def _with_permit(args: argparse.Namespace, league: League, outcome: Outcome) -> League:
    permit = read_permit(
        args, args.add or args.replace, options_for(league, args.venue, args.minutes)
    )
    league = editing.with_slots(league, permit.tables, replacing=not args.add)
    write = scheduler.write_league if args.add else files.replace_league
    outcome.warnings += write(args.league, league)
    outcome.lines += [permit.understood, f"Written to {args.league}."]
    return league


def _slot_lines(slots: Sequence[Slot]) -> Iterator[str]:
    for date, own in groupby((slot.place for slot in slots), key=lambda place: place.date):
        yield words.day(date) if date else ""
        by_pitch = sorted(own, key=lambda place: (place.where, place.reserve))
        for (where, reserve), places in groupby(by_pitch, lambda p: (p.where, p.reserve)):
            times = ", ".join(words.clock(place.time) for place in places if place.time)
            yield f"  {where}: {times}" + ("  (reserve)" if reserve else "")


def _total(league: League, slots: Sequence[Slot], fixtures: Path | None) -> str:
    reserves = sum(slot.place.reserve for slot in slots)
    usual, also = len(slots) - reserves, f", and {reserves} in reserve" if reserves else ""
    if fixtures:
        return f"{fixtures} leaves {words.plural(usual, 'slot')} unused{also}."
    games = arguments.games_in(league)
    return f"The league has {words.plural(usual, 'slot')} for {words.plural(games, 'game')}{also}."
