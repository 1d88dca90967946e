"""Flags of `repair` that say what has happened, so that nobody has to write a rule for it."""

from __future__ import annotations

import argparse
import datetime as dt
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from scheduler import competition, editing
from scheduler.errors import InputError, Problem

if TYPE_CHECKING:
    from scheduler import Season
    from scheduler.competition import When
    from scheduler.editing import Event

_FLAGS = {
    "--lost": (("DATE",), "nothing is played that day; its games are made up"),
    "--add-date": (("DATE",), "a further date on which games can be made up"),
    "--unavailable": (("TEAM", "WHEN"), 'it cannot play: a date, a round or "first..last"'),
    "--closed": (("VENUE", "WHEN"), "a venue, or a team's ground, cannot be used"),
    "--pitch-closed": (("VENUE", "PITCH", "WHEN"), 'a date, or "DATE 09:00-12:00"'),
    "--postpone": (("HOME", "AWAY"), "the game needs a later date"),
    "--move": (("HOME", "AWAY", "WHEN"), 'the game goes to a round, a date or "DATE 19:30"'),
    "--withdraw": (("TEAM", "LAST"), "it leaves after that round or date"),
    "--join": (("TEAM", "DIVISION", "FIRST"), "a new team plays the legs not begun by then"),
    "--split": (
        ("DIVISION", "SIZES", "MEETINGS"),
        'it goes on in sections by its table, like "6,6", whose pairs meet so often',
    ),
    "--replace": (
        ("OLD", "NEW", "LAST"),
        "NEW takes over after that, or the two swap divisions",
    ),
}


class _InOrder(argparse.Action):
    """Each event applies to the outcome of those before it."""

    def __call__(
        self, _: argparse.ArgumentParser, args: argparse.Namespace, values: Any, flag: Any = None
    ) -> None:
        args.events = [*args.events, (flag, values)]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(
        "what has happened", "Give as many as apply. With -o they are recorded in LEAGUE."
    )
    for flag, (names, text) in _FLAGS.items():
        group.add_argument(
            flag,
            action=_InOrder,
            dest="events",
            default=[],
            nargs=len(names),
            metavar=names,
            help=text,
        )


def applied(args: argparse.Namespace, season: Season) -> Event:
    """The summary has a line for each event."""
    summaries = []
    for flag, values in args.events:
        try:
            season, summary = _event(args, season, flag, values)
        except InputError as error:
            raise InputError(Problem(p.message, place=flag) for p in error.problems) from None
        except ValueError as error:
            raise InputError(Problem(str(error), place=flag)) from None
        summaries.append(summary)
    return editing.Event(season, "\n".join(summaries))


def _event(args: argparse.Namespace, season: Season, flag: str, values: list[str]) -> Event:
    league = season.league

    def when(text: str) -> When:
        if text.isascii() and text.isdigit():
            return competition.parse_moment(text)
        middle = league.calendar.date((league.calendar.length + 1) // 2)
        return competition.typed_date(text, args.date_order, middle)

    def date(text: str) -> dt.date:
        moment = when(text)
        day = moment if isinstance(moment, dt.date) else season.shaped.calendar.date(moment)
        if day is None:
            raise InputError(f"round {moment} has no date; give a date of the season.")
        return day

    def stretch(text: str) -> list[When | str]:
        ends = [when(end) for end in text.split("..")]
        return [ends[0] if len(ends) == 1 else "..".join(map(str, ends))]

    def game() -> int:
        return season.index_of(values[0], values[1])

    def move() -> Event:
        day, _, clock = values[2].rpartition(" ")
        if day and ":" in clock:
            return editing.move_game(season, game(), when(day), competition.parse_time(clock))
        return editing.move_game(season, game(), when(values[2]))

    def close_pitch() -> Event:
        day, _, hours = values[2].rpartition(" ")
        if not (day and ":" in hours and "-" in hours):
            return editing.close_pitch(season, values[0], [values[1]], [date(values[2])])
        start, end = map(competition.parse_time, hours.split("-", 1))
        return editing.close_pitch(season, values[0], [values[1]], [date(day)], start, end)

    def split() -> Event:
        numbers = [*values[1].replace(",", " ").split(), values[2]]
        if not all(text.isascii() and text.isdigit() and 0 < int(text) < 100 for text in numbers):
            raise InputError("give the sections' sizes and how often pairs meet, like 6,6 1.")
        *sizes, meetings = map(int, numbers)
        return editing.split_division(season, values[0], sizes, meetings)

    first = league.aliases.get(values[0], values[0])
    events: dict[str, Callable[[], Event]] = {
        "--lost": lambda: editing.lose_date(season, date(first)),
        "--add-date": lambda: editing.add_date(season, date(first)),
        "--unavailable": lambda: editing.make_unavailable(season, first, stretch(values[1])),
        "--closed": lambda: editing.close_venue(season, first, stretch(values[1])),
        "--pitch-closed": close_pitch,
        "--postpone": lambda: editing.postpone_game(season, game()),
        "--move": move,
        "--split": split,
        "--withdraw": lambda: editing.withdraw_team(season, first, when(values[1])),
        "--join": lambda: editing.add_team(season, first, values[1], when(values[2])),
        "--replace": lambda: editing.replace_team(season, first, values[1], when(values[2])),
    }
    return events[flag]()
