"""Flags of `repair` that say what has happened, so that nobody has to write a rule for it."""

import argparse
import datetime as dt
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from scheduler import Season, competition, editing
from scheduler.competition import When
from scheduler.editing import Event
from scheduler.errors import InputError, Problem

_Flags = dict[str, tuple[tuple[str, ...], str]]

_FLAGS: _Flags = {
    "--lost": (("DATE",), "nothing is played that day; its games are made up"),
    "--add-date": (("DATE",), "a further date on which games can be made up"),
    "--unavailable": (("TEAM", "WHEN"), 'it cannot play: a date, a round or "first..last"'),
    "--closed": (("VENUE", "WHEN"), "a venue, or a team's ground, cannot be used"),
    "--pitch-closed": (("VENUE", "PITCH", "WHEN"), 'a date, or "DATE 09:00-12:00"'),
    "--postpone": (("HOME", "AWAY"), "the game needs a later date"),
    "--move": (("HOME", "AWAY", "WHEN"), 'the game goes to a round, a date or "DATE 19:30"'),
    "--accept": (
        ("HOME", "AWAY", "WHEN"),
        'the captains agree on "DATE [19:30] [at VENUE]", as --offer gives it; it is locked there',
    ),
    "--delay": (("WHEN", "MINUTES"), 'play stops at "DATE 12:00", and the day slips in order'),
    "--withdraw": (("TEAM", "LAST"), "it leaves after that round or date"),
    "--join": (("TEAM", "DIVISION", "FIRST"), "a new team plays the legs not begun by then"),
    "--split": (
        ("DIVISION", "SIZES", "MEETINGS"),
        'it goes on in sections by its table, like "6,6", whose pairs meet so often',
    ),
    "--draw": (("CUP", "TEAMS"), 'the next round of an open draw, as drawn: "Ash,Bay,Cob,Dun"'),
    "--replace": (
        ("OLD", "NEW", "LAST"),
        "NEW takes over after that, or the two swap divisions",
    ),
}
_WAYS_OUT: _Flags = {
    "--unlock": (("HOME", "AWAY"), "a locked game may move again"),
    "--free-nights": ((), "a game may take any home night on which both teams are free"),
    "--no-deadline": ((), "make-ups have no deadline"),
    "--borrow": (("VENUE", "OTHER"), "the teams of a closed venue may host at another"),
    "--host-away": (("VENUE",), "its teams play their home games at their opponents' grounds"),
    "--add-rounds": (("N",), "the season gains rounds at its end"),
    "--playoffs-after": (("DATE",), "the play-offs are put back whole weeks, to after that date"),
    "--wish": (("RULE",), "a hard rule becomes a wish"),
}


class _InOrder(argparse.Action):
    """Each event applies to the outcome of those before it."""

    def __call__(
        self, _: argparse.ArgumentParser, args: argparse.Namespace, values: Any, flag: Any = None
    ) -> None:
        args.events = [*args.events, (flag, values)]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    for heading, about, flags in (
        (
            "what has happened",
            "Give as many as apply. With -o they are recorded in LEAGUE.",
            _FLAGS,
        ),
        ("ways out", "If there is no repair, it names those of these that work.", _WAYS_OUT),
    ):
        group = parser.add_argument_group(heading, about)
        for flag, (names, text) in flags.items():
            group.add_argument(
                flag,
                action=_InOrder,
                dest="events",
                default=[],
                nargs=len(names),
                metavar=names or None,
                help=text,
            )


@contextmanager
def blaming(flag: str) -> Iterator[None]:
    """Errors name the flag, and not the league's table in which they came to light."""
    try:
        yield
    except InputError as error:
        raise InputError(Problem(p.message, place=flag) for p in error.problems) from None
    except ValueError as error:
        raise InputError(Problem(str(error), place=flag)) from None


def applied(args: argparse.Namespace, season: Season) -> Event:
    """The summary has a line for each event."""
    summaries = []
    for flag, values in args.events:
        with blaming(flag):
            season, summary = _event(args, season, flag, values)
        summaries.append(f"As asked: {summary}" if flag in _WAYS_OUT else summary)
    return Event(season, "\n".join(summaries))


def _event(args: argparse.Namespace, season: Season, flag: str, values: list[str]) -> Event:
    league = season.league
    middle = league.calendar.date((league.calendar.length + 1) // 2)

    def when(text: str) -> When:
        if text.isascii() and text.isdigit():
            return competition.parse_moment(text)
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

    def timed(text: str) -> tuple[When, dt.time | None]:
        day, _, clock = text.rpartition(" ")
        if day and ":" in clock:
            return when(day.rstrip(",")), competition.parse_time(clock)
        return when(text), None

    def move() -> Event:
        return editing.move_game(season, game(), *timed(values[2]))

    def accept() -> Event:
        moment, _, venue = values[2].partition(" at ")
        day, time = timed(moment.rstrip(","))
        venue, _, pitch = venue.partition(" / ")
        return editing.agree_game(season, game(), date(str(day)), time, venue, pitch)

    def delay() -> Event:
        day, time = timed(values[0])
        if time is None:
            raise InputError('give the date and the time at which play stops, like "5 Jun 12:00".')
        since = dt.datetime.combine(date(str(day)), time)
        return editing.delay_play(season, since, _number(values[1]))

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

    first = league.aliases.get(values[0], values[0]) if values else ""
    events: dict[str, Callable[[], Event]] = {
        "--lost": lambda: editing.lose_date(season, date(first)),
        "--add-date": lambda: editing.add_date(season, date(first)),
        "--unavailable": lambda: editing.make_unavailable(season, first, stretch(values[1])),
        "--closed": lambda: editing.close_venue(season, first, stretch(values[1])),
        "--pitch-closed": close_pitch,
        "--postpone": lambda: editing.postpone_next(season, *values),
        "--move": move,
        "--draw": lambda: editing.draw_round(
            season, values[0], [name.strip() for name in values[1].split(",")]
        ),
        "--accept": accept,
        "--delay": delay,
        "--unlock": lambda: editing.easing.unlock_game(season, *values),
        "--free-nights": lambda: editing.easing.use_free_nights(season),
        "--no-deadline": lambda: editing.easing.drop_deadline(season),
        "--borrow": lambda: editing.easing.borrow_venue(season, *values),
        "--host-away": lambda: editing.easing.host_away(season, *values),
        "--add-rounds": lambda: editing.easing.add_rounds(season, _number(first)),
        "--playoffs-after": lambda: editing.easing.put_playoffs_back(season, date(first)),
        "--wish": lambda: editing.easing.make_a_wish(season, _number(first)),
        "--split": split,
        "--withdraw": lambda: editing.withdraw_team(season, first, when(values[1])),
        "--join": lambda: editing.add_team(season, first, values[1], when(values[2])),
        "--replace": lambda: editing.replace_team(season, first, values[1], when(values[2])),
    }
    return events[flag]()


def _number(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 5 and int(text)):
        raise InputError(f"give a whole number from 1, not {text!r}.")
    return int(text)
