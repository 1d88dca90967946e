"""The steps that every solve and every repair takes.

Counting may show at once that there is no schedule. Otherwise the league's independent parts are
searched, stage by stage, and their games are put together and checked. A solve is a repair with
nothing to keep, so the two differ only in their stages and in what they minimise first.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Generic, Protocol, TypeVar

from scheduler.competition.aspects import Structure
from scheduler.competition.game import Game, in_playing_order
from scheduler.encoding.encoding import Encoding
from scheduler.formula.season import OutOfTimeError
from scheduler.league.model import League
from scheduler.planning.explain.shortages import short_season
from scheduler.planning.gate import Result, with_bound
from scheduler.planning.results import Explanation, Finder
from scheduler.planning.search import Search

Snapshot = Callable[[], list[Game]]
"""Gives the games that were the best when it was taken. Decoding is slow, so it is put off."""


class PartState(Protocol):
    """How far the search of one independent part has got."""

    @property
    def has_schedule(self) -> bool: ...

    @property
    def is_infeasible(self) -> bool: ...

    @property
    def value(self) -> int:
        """The first objective, in its best schedule: the cost, or a repair's changed games."""

    @property
    def bound(self) -> int:
        """A proved lower bound on `value`."""

    @property
    def found_by(self) -> Finder: ...

    def snapshot(self) -> Snapshot: ...


State = TypeVar("State", bound=PartState)


class Pipeline(ABC, Generic[Result, State]):
    result_type: type[Result]
    explaining_share: float = 1
    """Share of the time left that may go to finding the rules that clash."""

    def __init__(self, league: League, search: Search) -> None:
        self.league, self.search = league, search
        self.parts: Sequence[State] = ()
        self.rebate = 0
        """What is taken off the sum of the parts' values, and off that of their bounds."""

    @abstractmethod
    def split(self) -> Sequence[State]:
        """The parts that are to be searched."""

    @abstractmethod
    def stages(self) -> Iterable[Callable[[], None]]:
        """The first stage gives every part a schedule, and any others improve on it."""

    @abstractmethod
    def checked(self, games: list[Game]) -> Result:
        """The result for all the parts' games. It raises if the checker refuses them."""

    @abstractmethod
    def encode_clash(self, part: State, search: Search, loose: Collection[Structure]) -> Encoding:
        """The formula in which to look for the reasons why that part has no schedule."""

    def plan(self) -> Result:
        return replace(self._outcome(), seconds=self.search.seconds)

    def counted_clash(self) -> Explanation | None:
        """Why there is no schedule, where that takes no formula to show."""
        if not (shortage := short_season(self.league)):
            return None
        from scheduler.planning.explain.conflict import explain_short_season  # It is slow to load.

        return explain_short_season(self.league, shortage)

    def explained(self, part: State) -> Explanation:
        from scheduler.planning.explain.conflict import explain_clash  # It is slow to load.

        def encode(search: Search, loose: Collection[Structure]) -> Encoding:
            return self.encode_clash(part, search, loose)

        return explain_clash(self.league, encode, self.search.part(self.explaining_share))

    def report(self, stage: str) -> None:
        """Tells the user how the whole league stands."""
        if not all(part.has_schedule for part in self.parts):
            self.search.report(stage, bound=self._bound())
            return
        snapshots = [part.snapshot() for part in self.parts]
        value = sum(part.value for part in self.parts) - self.rebate
        self.search.report(stage, value, self._bound(), lambda: list(self._joined(snapshots).games))

    def _outcome(self) -> Result:
        if clash := self.counted_clash():
            return self.result_type("infeasible", explanation=clash)
        self.parts = self.split()
        for stage in self.stages():
            with suppress(OutOfTimeError):
                stage()
            for part in self.parts:
                if part.is_infeasible:
                    explains = self.search.settings.explains
                    why = self.explained(part) if explains else Explanation("infeasible")
                    return self.result_type("infeasible", explanation=why)
            if not all(part.has_schedule for part in self.parts):
                return self.result_type("unknown", bound=max(0, self._bound()))
        result = self._joined(part.snapshot() for part in self.parts)
        is_annealed = any(part.found_by == "annealing" for part in self.parts)
        result = replace(result, found_by="annealing" if is_annealed else "sat")
        return with_bound(result, self._bound())

    def _bound(self) -> int:
        return sum(part.bound for part in self.parts) - self.rebate

    def _joined(self, snapshots: Iterable[Snapshot]) -> Result:
        return self.checked(in_playing_order(game for games in snapshots for game in games()))
