"""The few questions that make a first league."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from pydantic import Field
from textual.app import App

from scheduler import InputError, League, setup
from scheduler.competition import (
    Date,
    Dates,
    Name,
    Names,
    Record,
    ScoringName,
    Time,
    Times,
    Weekdays,
    Whole,
)
from scheduler.errors import Problem
from tui.app.setup import wording
from tui.app.setup.forms import season_summary
from tui.app.widgets.fields import Wording, fields_of, worded
from tui.app.widgets.form import Answers, Form, validated

_AFTERWARDS = "More divisions, venues and rules can be added afterwards."
_TEAMS = Wording(description="Their names with commas between, like Ashby, Brook; or how many")
_LONGEST_COUNT = 3


class _Basics(Record):
    name: Name = setup.DEFAULT_NAME
    teams: Names
    legs: Whole = 2
    skip: Dates = ()


class _InRounds(_Basics):
    start: Date | None = None
    end: Date | None = None
    scoring: ScoringName | None = None
    format: setup.Format = "league"
    every: Whole = 7
    time: Time | None = None
    reserve: Whole = Field(2, ge=0, le=50)
    timezone: str | None = None


_IN_ROUNDS = {
    "name": wording.SEASON["name"],
    "teams": _TEAMS,
    "start": Wording("First date", "Like 24 Apr 2027; empty is next Saturday"),
    "skip": wording.SEASON["skip"],
    "time": Wording("Start time", "Like 15:00 or 7:30pm"),
    "every": wording.SEASON["every"],
    "legs": wording.DIVISION["legs"],
    "reserve": Wording(
        "Catch-up dates", "How many to keep, after the last round, for postponements"
    ),
    "end": Wording("Last date", "Spare weeks before it are kept for catching up; it may be empty"),
    "scoring": wording.POINTS["scoring"],
    "format": Wording(
        "How it is played", meanings={str(k): text for k, text in setup.FORMATS.items()}
    ),
    "timezone": wording.SEASON["timezone"],
}


class _OnSlots(_Basics):
    start: Date
    end: Date
    days: Weekdays
    times: Times
    venue: Name
    pitches: Names = ("1",)
    minutes: Whole = 60
    games: Whole | None = None


_ON_SLOTS = {
    "name": wording.SEASON["name"],
    "teams": _TEAMS,
    "start": Wording("First date"),
    "end": Wording("Last date"),
    "skip": wording.SEASON["skip"],
    "venue": Wording("Venue", "Where the slots are booked"),
    "pitches": wording.VENUE["pitches"],
    "days": Wording("Days of the week", "Like Tue, Thu, Sat"),
    "times": wording.SLOTS["times"],
    "minutes": wording.SLOTS["minutes"],
    "games": Wording("Games for each team", "Empty is everyone twice"),
    "legs": wording.DIVISION["legs"]._replace(more=True),
}

Wanted = TypeVar("Wanted", bound=_Basics)


async def league_in_rounds(app: App[Any]) -> League | None:
    def build(wanted: _InRounds) -> League:
        given = wanted.model_dump(exclude={"teams"}, exclude_unset=True)
        return setup.starter_league(teams=_teams(wanted), **given)

    return await _ask(app, _InRounds, _IN_ROUNDS, build)


async def league_on_slots(app: App[Any]) -> League | None:
    def build(wanted: _OnSlots) -> League:
        if wanted.end < wanted.start:
            raise InputError(Problem("put it after the first date", ("end",)))
        slots = wanted.model_dump(include={"venue", "days", "times", "minutes"})
        slots |= {"dates": [f"{wanted.start}..{wanted.end}"], "pitches": _pitches(wanted.pitches)}
        return setup.starter_on_slots(
            wanted.name, _teams(wanted), [slots], wanted.legs, wanted.games, wanted.skip
        )

    return await _ask(app, _OnSlots, _ON_SLOTS, build)


async def _ask(
    app: App[Any], model: type[Wanted], words: dict[str, Wording], make: Callable[[Wanted], League]
) -> League | None:
    def build(answers: Answers) -> League:
        try:
            return make(validated(model, answers))
        except InputError as error:
            # This form is flat, where a league has tables.
            raise InputError(Problem(p.message, _last_key(p)) for p in error.problems) from None

    fields = worded(fields_of(model), words)
    form = Form("New league", fields, {}, build, text=_AFTERWARDS, preview=season_summary)
    return await app.push_screen_wait(form)


def _last_key(problem: Problem) -> tuple[str, ...]:
    return tuple(step for step in problem.location if isinstance(step, str))[-1:]


def _count_in(names: Sequence[str]) -> int | None:
    is_count = len(names) == 1 and names[0].isdecimal() and len(names[0]) <= _LONGEST_COUNT
    return int(names[0]) if is_count else None


def _teams(wanted: _Basics) -> setup.Teams:
    return _count_in(wanted.teams) or wanted.teams


def _pitches(names: Sequence[str]) -> Sequence[str]:
    count = _count_in(names)
    if count == 1:
        return ()
    return [str(number + 1) for number in range(count)] if count else names
