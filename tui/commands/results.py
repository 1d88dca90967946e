"""`matchday results`."""

import argparse
import datetime as dt
import sys
from dataclasses import replace
from pathlib import Path

from scheduler import Season, SeasonStore, editing, words
from scheduler.editing import Incoming
from scheduler.errors import InputError
from scheduler.files import WHOLE_LISTS
from scheduler.fixtures import reminders, results_due
from tui.commands import arguments, fixture_io, season_file
from tui.commands.outcome import DONE, Outcome


def _numbers(text: str) -> list[int]:
    return [arguments.whole(1, sys.maxsize)(part.strip()) for part in text.split(",")]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    arguments.add_season(parser)
    parser.add_argument(
        "--from",
        type=Path,
        dest="source",
        metavar="FILE",
        help="a form's spreadsheet, a message saved as .txt, or - to paste one",
    )
    parser.add_argument(
        "--accept", type=_numbers, default=[], metavar="N,…", help="doubtful ones to enter too"
    )
    target = parser.add_mutually_exclusive_group()
    target.add_argument("--save", action="store_true", help="enter them in the fixture list")
    arguments.add_output(target, "OUT", "or in a copy of it")
    parser.add_argument("--today", metavar="WHEN", help="default: the real date")
    fixture_io.add_reading(parser)
    parser.set_defaults(layout=None)


def run(args: argparse.Namespace) -> Outcome:
    if not args.source and (args.save or args.output or args.accept):
        raise InputError("there is nothing to enter; add --from FILE, or --from - to paste")
    fixture_io.check_output(args)
    store, season = season_file.opened(args)
    if not season.today and season.league.calendar.dated:
        season = replace(season, today=dt.date.today())
    return _enter(args, store, season) if args.source else _outstanding(season)


def _outstanding(season: Season) -> Outcome:
    games, owed = results_due(season), reminders(season)
    lines = [f"{words.plural(len(games), 'result is', 'results are')} outstanding."]
    lines += (f"  {game.when}: {game.title}" for game in games)
    for reminder in owed:
        lines += ["", reminder.heading, reminder.text]
    data = {
        "outstanding": [
            {"id": g.id, "home": g.home, "away": g.away, "round": g.round, "date": g.date}
            for g in games
        ],
        "reminders": [{"team": r.team, "to": r.to, "text": r.text} for r in owed],
    }
    return Outcome(DONE, data, lines)


def _enter(args: argparse.Namespace, store: SeasonStore, season: Season) -> Outcome:
    if str(args.source) == "-":
        sent = editing.results_in_message(season.league, _pasted())
    else:
        sent = editing.results_in_file(season.league, args.source)
    found = dict(enumerate(editing.matched(season, sent), 1))
    for number in args.accept:
        if number not in found or not found[number].game:
            raise InputError(f"--accept: number {number} has no game; give one that is marked ?")
    chosen = [each for n, each in found.items() if each.verdict == "new" or n in args.accept]
    lines = [_line(n, each, each in chosen) for n, each in found.items() if each.verdict != "known"]
    lines.append(editing.summary_of(list(found.values()), chosen))
    if any(each.verdict == "doubtful" and each not in chosen for each in found.values()):
        lines.append("To enter one that is marked ?, give its number to --accept.")
    data = {"results": [_data(each, each in chosen) for each in found.values()], "saved": False}
    outcome = Outcome(DONE, data, lines)
    if chosen and (args.save or args.output):
        path = args.output or _own_list(args)
        season_file.save(args, outcome, store, editing.with_results(season, chosen), path)
        outcome.data["saved"] = True
    elif chosen:
        outcome.lines.append("Nothing was written; add --save to enter them.")
    return outcome


def _pasted() -> str:
    if sys.stdin.isatty():
        print("Paste the message, then press Ctrl+D (on Windows, Ctrl+Z).", file=sys.stderr)
    try:
        return sys.stdin.read()
    except UnicodeError:
        raise InputError("the text cannot be read; save it as .txt, and name that file") from None


def _own_list(args: argparse.Namespace) -> Path:
    path: Path = args.fixtures
    if args.understood or path.suffix.lower() not in WHOLE_LISTS:
        raise InputError("has a layout that --save would lose; use -o NEW.csv instead", path)
    return path


def _line(number: int, each: Incoming, is_chosen: bool) -> str:
    game, sign = each.game, "+" if is_chosen else "?" if each.game else "x"
    what = f"{game.title} ({game.when}): {game.result}" if game else f'"{each.sent.text}"'
    why = f"\n      {each.sent.place}: {each.remark}" if each.remark else ""
    return f"{number:3} {sign} {what}{why}"


def _data(each: Incoming, is_chosen: bool) -> dict[str, object]:
    game = {key: getattr(each.game, key, None) for key in ("id", "home", "away", "result")}
    said = {"place": each.sent.place, "text": each.sent.text, "remark": each.remark}
    return said | game | {"verdict": each.verdict, "entered": is_chosen}
