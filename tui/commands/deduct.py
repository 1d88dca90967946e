"""`matchday deduct`."""

import argparse
import datetime as dt

import scheduler
from scheduler import editing
from scheduler.errors import InputError
from tui.commands import arguments
from tui.commands.outcome import DONE, Outcome


def add_arguments(parser: argparse.ArgumentParser) -> None:
    arguments.add_league(parser)
    parser.add_argument("team", metavar="TEAM")
    parser.add_argument("points", metavar="POINTS", help="a negative number adds points")
    parser.add_argument("--reason", default="", help="why; it is shown under the table")
    parser.add_argument("--date", metavar="DATE", help="when it was decided (default: today)")
    parser.add_argument("--division", help="which table, if the team is in several")


def run(args: argparse.Namespace) -> Outcome:
    store = scheduler.SeasonStore(args.league)
    league = store.read().league
    entry = {key: getattr(args, key) for key in ("points", "reason", "division")}
    entry |= {
        "team": league.aliases.get(args.team, args.team),
        "date": args.date or dt.date.today(),
    }
    try:
        league = editing.with_entry(league, "deductions", len(league.deductions), entry)
    except InputError as error:
        raise InputError("\n".join(problem.message for problem in error.problems)) from None
    warnings = store.write(league, None)
    deduction = league.deductions[-1]
    lines = [deduction.sentence, f"Recorded in {args.league}, under deductions."]
    return Outcome(DONE, {"deduction": deduction.model_dump()}, lines, warnings)
