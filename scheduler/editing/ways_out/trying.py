"""Ways out of an impossible repair. Each has been taken, and a repair found, before it is offered.

Remedies are tried one at a time. If none is enough alone, they are piled up, clash after clash,
until there is a repair, and those that it can do without are then taken off again.
"""

import datetime as dt
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from satcore.kernel import Stop
from scheduler import words
from scheduler.competition.aspects import Bendable
from scheduler.competition.game import Game
from scheduler.editing.easing import unlock_game
from scheduler.editing.events import add_date
from scheduler.editing.ways_out.steps import Ladder, Step, ladders
from scheduler.errors import InputError
from scheduler.fixtures.season import Season
from scheduler.league.model import League
from scheduler.planning.results import (
    Explanation,
    NoDateError,
    Repair,
    Solution,
    WayOut,
    with_bends_saved,
)
from scheduler.planning.search import Search, Settings

_SECONDS_FOR_MORE = 5.0
"""Once one way is known to work, nobody wants to wait long for others."""
_FEW_GAMES, _SECONDS_IF_MANY = 60, 1.0
"""With few games every try is quick. With many, the whole of that wait would be spent."""
_SHARE_OF_A_TRY = 0.4
_MOST_CLASHES = 12


class Asked(NamedTuple):
    """A season, and the leave that its repair has been given."""

    season: Season
    allow: Counter[Bendable]
    allow_earlier: bool

    def after(self, steps: Sequence[Step]) -> "Asked":
        season, allow = self.season, self.allow.copy()
        for step in steps:
            season = step.change(season)
            if step.bend:
                allow[step.bend[0]] = step.bend[1]
        return Asked(season, allow, self.allow_earlier or any(s.allow_earlier for s in steps))


Mend = Callable[[Asked, Settings], Repair]
"""A repair that looks for neither options nor ways out."""


class WaysOut:
    def __init__(self, asked: Asked, mend: Mend, search: Search) -> None:
        self._asked, self._mend, self._search = asked, mend, search

    def of(self, clash: Explanation, has_options: bool) -> tuple[WayOut, ...]:
        self._search.report(f"{clash.in_brief}; trying ways out")
        is_small = len(self._asked.season.games) <= _FEW_GAMES
        patience = _SECONDS_FOR_MORE if is_small else _SECONDS_IF_MANY
        rungs = (list(filter(None, own)) for own in ladders(self._asked.season, clash.reasons))
        remedies, ways = list(filter(None, rungs)), dict[int, WayOut]()
        # A bend takes the largest formula, so it is tried last. Options are bends that work too.
        bends = [index for index, ladder in enumerate(remedies) if ladder[0][0].bend]
        for index in sorted(range(len(remedies)), key=bends.__contains__):
            if index in bends and ways and has_options and not is_small:
                break
            if found := self._lowest_rung(remedies[index]):
                ways[index] = self._way(*self._fewest(*found))
                self._search = self._search.part(1, patience)
        if not ways and (together := self._piled_up(clash)):
            return (self._way(*self._fewest(*together)),)
        return tuple(ways[index] for index in sorted(ways))

    def _lowest_rung(self, ladder: Ladder) -> tuple[list[Step], Repair] | None:
        """If the top rung is proved not to be enough, those below it need no try."""
        if (repair := self._tried(ladder[0])).report:
            return ladder[0], repair
        if len(ladder) == 1 or (top := self._tried(ladder[-1])).status == "infeasible":
            return None
        for steps in ladder[1:-1]:
            if (repair := self._tried(steps)).report:
                return steps, repair
        return (ladder[-1], top) if top.report else None

    def with_whole_cure(self, error: NoDateError) -> NoDateError:
        """One cure may only leave the next tie with no date, so they are added until all fit."""
        season, last = self._asked.season, error
        dates, unlock = list[dt.date](), list[Game]()
        for _ in range(_MOST_CLASHES):
            try:
                for date in last.dates:
                    season = add_date(season, date).season
                for game in last.unlock:
                    season = unlock_game(season, *game.teams).season
                dates += last.dates
                unlock += last.unlock
                self._repaired(self._asked._replace(season=season), self._search.stop)
            except NoDateError as following:
                last = following
            except InputError:
                break
            else:
                return NoDateError(error.problem, dates, unlock)
        return error

    def _tried(self, steps: Sequence[Step], explain: bool = False) -> Repair:
        with suppress(InputError):
            return self._repaired(self._asked.after(steps), self._search.stop, explain)
        return Repair("unknown")

    def _repaired(self, asked: Asked, stop: Stop, explain: bool = False) -> Repair:
        if stop.is_set():
            return Repair("unknown")
        seconds = _SHARE_OF_A_TRY * stop.remaining()
        settings = replace(self._search.settings, time_limit=seconds, stop=stop, on_progress=None)
        return self._mend(asked, replace(settings, takes_any=True, explains=explain))

    def _piled_up(self, clash: Explanation | None) -> tuple[list[Step], Repair] | None:
        steps: list[Step] = []
        for _ in range(_MOST_CLASHES):
            if clash is None:
                break
            before = len(steps)
            for ladder in ladders(self._asked.after(steps).season, clash.reasons):
                more = [step for rung in ladder[-1:] for step in rung if not step.only_alone]
                more = [step for step in more if step.flags not in {own.flags for own in steps}]
                with suppress(InputError):
                    _ = self._asked.after([*steps, *more]).season.past
                    steps += more
            if len(steps) == before:
                break
            if (repair := self._tried(steps, explain=True)).report:
                return steps, repair
            clash = repair.explanation
        return None

    def _fewest(self, steps: list[Step], repair: Repair) -> tuple[list[Step], Repair]:
        """The last are the harshest, and so the first to be taken off."""
        for step in steps[::-1]:
            fewer = [other for other in steps if other is not step]
            if fewer and (other := self._tried(fewer)).report:
                steps, repair = fewer, other
        return steps, repair

    def _way(self, steps: Sequence[Step], repair: Repair) -> WayOut:
        season, _, allow_earlier = self._asked.after(steps)
        if repair.report and any(step.bend for step in steps):
            season = season.with_league(with_bends_saved(season.league, repair.report.violations))
        texts = [step.text for step in steps if not step.date]
        if days := [words.day(step.date) for step in steps if step.date]:
            many = "a reserve date, such as" if len(days) == 1 else "reserve dates, such as"
            texts.insert(0, f"Add {many} {words.listing(days)}.")
        return WayOut(
            " ".join(texts),
            enough=True,
            league=None if season.league == self._asked.season.league else season.league,
            unlock=next((step.unlock for step in steps if step.unlock), None),
            allow_earlier=allow_earlier and not self._asked.allow_earlier,
            flags=" ".join(step.flags for step in steps),
            season=season,
        )


def tried_on_a_new_season(
    clash: Explanation, first_schedule: Callable[[League, Settings], Solution], search: Search
) -> Explanation:
    """A solve's ways out are each solved. Those that fail are shown only if none is enough."""
    stop, ways = search.share(0.9, _SECONDS_FOR_MORE), list(clash.ways_out)
    for index, way in enumerate(ways):
        if way.league and way.enough is None and not stop.is_set():
            seconds = _SHARE_OF_A_TRY * stop.remaining()
            settings = replace(search.settings, time_limit=seconds, stop=stop, on_progress=None)
            with suppress(InputError):
                status = first_schedule(way.league, settings).status
                enough = None if status == "unknown" else status != "infeasible"
                ways[index] = replace(way, enough=enough)
    if any(way.enough for way in ways):
        ways = [way for way in ways if way.enough is not False]
    return replace(clash, ways_out=tuple(ways))
