"""The steps that might undo a clash, the mildest first. None is known to work until it is tried."""

import datetime as dt
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import count, islice
from typing import Any, NamedTuple

from scheduler import words
from scheduler.competition.aspects import Structure
from scheduler.competition.dates.calendar import Sitting, When
from scheduler.competition.game import Game
from scheduler.editing import easing, events
from scheduler.editing.events import Event
from scheduler.editing.games import day_of
from scheduler.errors import InputError
from scheduler.fixtures.season import Season
from scheduler.league.bends import bend_in_words, name_of_bendable
from scheduler.planning.explain.lost_grounds import lenders
from scheduler.planning.results import Reason
from scheduler.standings.bracket import regular_games

_DATES_ADDED = (1, 2, 4, 8)
_ROUNDS_ADDED = (1, 2, 3, 4)
_DAYS_AHEAD = 42
"""How far a free day is looked for."""


class Step(NamedTuple):
    text: str
    flags: str
    change: Callable[[Season], Season] = lambda season: season
    allow_earlier: bool = False
    bend: tuple[Structure, int] | None = None
    unlock: Game | None = None
    date: dt.date | None = None
    """Set where it adds that reserve date."""
    only_alone: bool = False
    """Whether it may make a repair harder, and so is not piled on others."""


Ladder = list[list[Step]]
"""Ever more of one remedy. Only the first rung that works is worth offering."""


def ladders(season: Season, reasons: Sequence[Reason]) -> Iterator[Ladder]:
    """`reasons` are those of the season's clash. One that is a matter of counting has none."""
    league, kinds = season.league, {reason.kind for reason in reasons}

    def one(event: Callable[..., Event], flag: str, *values: Any, **facts: Any) -> Ladder:
        return [[step._replace(**facts)] for step in _step(season, event, flag, *values)]

    if "earlier" in kinds:
        text = "Let postponed games go to an earlier date."
        yield [[Step(text, "--allow-earlier", allow_earlier=True)]]
    if "deadline" in kinds:
        yield one(easing.drop_deadline, "--no-deadline")
    for reason in reasons:
        if reason.kind == "locked" and reason.game:
            yield one(easing.unlock_game, "--unlock", *reason.game.teams, unlock=reason.game)
        elif reason.kind == "outstanding" and reason.game:
            yield [[_playing_through(season, day_of(league, reason.game))]]
            text = f"Postpone {reason.game.title}, if it was not played."
            yield one(
                events.postpone_next, "--postpone", *reason.game.teams, text=text, only_alone=True
            )
    if "past" in kinds and "outstanding" not in kinds and isinstance(season.past.now, dt.datetime):
        yield [[_playing_through(season, season.past.now.date() - dt.timedelta(1))]]
    if league.calendar.dated and not (league.season.free_nights or league.season.calendar):
        yield one(easing.use_free_nights, "--free-nights")
    # Later dates are of no use against a deadline, until that is dropped.
    if league.calendar.dated and "deadline" not in kinds:
        yield [_later_dates(season, number) for number in _DATES_ADDED]
    if league.calendar.dated and ("deadline" in kinds or league.windows.deadlines):
        yield [_dates_between(season, number) for number in _DATES_ADDED]
    for venue in dict.fromkeys(reason.venue for reason in reasons if reason.kind == "closed"):
        for other in lenders(league, venue):
            yield one(easing.borrow_venue, "--borrow", venue, other)
        yield one(easing.host_away, "--host-away", venue)
    if not (reasons and league.calendar.dated) or any(d.joined for d in league.divisions):
        yield [rung for n in _ROUNDS_ADDED for rung in one(easing.add_rounds, "--add-rounds", n)]
    yield from _earlier_withdrawals(season)
    for structure in filter(None, (reason.structure for reason in reasons)):
        yield [[_bending(season, structure, amount)] for amount in (1, 2, 4, 8, 16, 64)]
    for number in filter(None, (reason.rule for reason in reasons)):
        yield one(easing.make_a_wish, "--wish", number)


def _step(season: Season, event: Callable[..., Event], flag: str, *values: Any) -> Iterator[Step]:
    """None if the event is refused."""
    with suppress(InputError):
        flags = words.command(flag, *values)
        yield Step(event(season, *values).summary, flags, lambda own: event(own, *values).season)


def _playing_through(season: Season, day: When) -> Step:
    """Whatever those games have broken is then past, and allowed."""
    text = f"Count the games up to {season.shaped.calendar.label(day)} as played."
    return Step(text, f"--played-through {day}", lambda own: own.with_played_through(day))


def _later_dates(season: Season, number: int) -> list[Step]:
    """A week apart, after the season's regular games and all that has gone by."""
    league, calendar = season.league, season.shaped.calendar
    end = max(league.playoffs_start.values(), default=dt.date.max)
    starts = [*filter(None, map(calendar.date, calendar.rounds)), *calendar.reserve]
    last = max((date for date in starts if date < end), default=starts[0])
    waiting = max((game.date for game in season.postponed if game.date), default=last)
    weeks = (last + dt.timedelta(weeks=week) for week in count(1))
    dates = (
        date
        for date in weeks
        if date > waiting and date not in league.season.skip
        if not season.past.has_gone(Sitting(None, date))
    )
    chosen = list(islice(dates, number))
    put_back = _step(season, easing.put_playoffs_back, "--playoffs-after", chosen[-1])
    return [*_adding(season, chosen), *put_back]


def _dates_between(season: Season, number: int) -> list[Step]:
    """Free days after the last postponed game, for when the season's end is too late."""
    league, calendar = season.league, season.shaped.calendar
    waiting = [game.date for game in season.postponed if game.date]
    if not waiting:
        return []
    days = (max(waiting) + dt.timedelta(later) for later in range(1, _DAYS_AHEAD))
    taken = {game.date for game in season.games}.union(league.season.skip, calendar.reserve)
    free = [
        day
        for day in days
        if not (day in taken or calendar.rounds_on(day) or season.past.has_gone(Sitting(None, day)))
    ]

    def rank(day: dt.date) -> tuple[int, bool]:
        """Week by week, and first those that leave the teams a day's rest."""
        is_crowded = any(day + dt.timedelta(near) in taken for near in (-1, 1))
        return (day - free[0]).days // 7, is_crowded

    return _adding(season, sorted(sorted(free, key=rank)[:number]))


def _adding(season: Season, dates: Sequence[dt.date]) -> list[Step]:
    return [
        step._replace(date=date)
        for date in dates
        for step in _step(season, events.add_date, "--add-date", date)
    ]


def _earlier_withdrawals(season: Season) -> Iterator[Ladder]:
    """A team that is about to leave may have no day left for its last games."""
    league, past = season.league, season.past
    for team in (team for division in league.divisions for team in division.withdrawn):
        games = [game for game in regular_games(league, season.listed) if team in game.teams]
        played = [day_of(league, game) for game in games if past.is_played(game)]
        due = [day_of(league, game) for game in games if not past.is_played(game)]
        if not due or not league.takes_part(team, first := min(due)):
            continue
        eve = first - 1 if isinstance(first, int) else first - dt.timedelta(1)
        for step in _step(season, events.withdraw_team, "--withdraw", team, max([eve, *played])):
            yield [[step._replace(text=f"Cancel the games that {team} has left before it goes.")]]


def _bending(season: Season, structure: Structure, amount: int) -> Step:
    league = season.league
    text = f"Let {bend_in_words(league, [structure])} bend, {words.times(amount)} at most."
    bend = f"{name_of_bendable(league, structure)}={amount}"
    return Step(text, words.command("--allow", bend, "--save-bends"), bend=(structure, amount))
