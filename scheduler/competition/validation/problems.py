"""The checks that many tables of a league need: of names, rounds and weekdays."""

from collections.abc import Collection, Iterable, Iterator

from scheduler.competition.model import Competition
from scheduler.competition.values.fields import Stretch, ends_of
from scheduler.errors import InputError, Location, Problem, unknown

Problems = Iterator[Problem]


def unknown_names(kind: str, names: Iterable[str], known: Iterable[str], at: Location) -> Problems:
    return (Problem(unknown(kind, name, known), at) for name in names if name not in known)


def round_problems(league: Competition, rounds: Iterable[Stretch] | None, at: Location) -> Problems:
    for item in rounds or ():
        if league.season.calendar and any(isinstance(end, int) for end in ends_of(item)):
            yield Problem(f"this season has no rounds; write a date in place of {item}", at)
            continue
        try:
            league.calendar.checked_ends(item)
        except InputError as error:
            yield from error.under(*at)


def weekday_problems(league: Competition, days: Collection[str], at: Location) -> Problems:
    if days and not league.calendar.dated:
        yield Problem("weekdays need dates; give the season a start", (*at, "days"))
