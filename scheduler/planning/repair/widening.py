"""The repair of one part of a league: first of the games at fault alone, and then ever more."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial

from satcore.search.portfolio import Strategy
from scheduler.competition.game import Game
from scheduler.formula.season import OutOfTimeError
from scheduler.planning.pipeline import Snapshot
from scheduler.planning.repair.incremental import IncrementalFormula, LiveFormulas
from scheduler.planning.repair.nearest import NearestRepair
from scheduler.planning.repair.parameters import REPAIR
from scheduler.planning.repair.published import Published
from scheduler.planning.repair.tie_breaks import with_ties_broken
from scheduler.planning.repair.trouble import Trouble
from scheduler.planning.results import Finder
from scheduler.planning.search import Search


class PartRepair:
    def __init__(
        self, published: Published, max_changes: int | None, on_change: Callable[[], None]
    ) -> None:
        self.published, self._max_changes, self._on_change = published, max_changes, on_change
        self.forced = 0
        """The games that have to change whatever else bends."""
        self._beyond_forced = 0
        """1 once it is proved that those games alone cannot be placed."""
        self._narrow: NearestRepair | None = None
        """The best repair that holds some games, and so proves nothing."""
        self._whole: NearestRepair | None = None
        self._games: list[Game] | None = None

    @property
    def _nearest(self) -> NearestRepair | None:
        return self._whole if self._whole and self._whole.best.found else self._narrow

    @property
    def has_schedule(self) -> bool:
        return self._nearest is not None

    @property
    def is_infeasible(self) -> bool:
        return self._whole is not None and self._whole.best.is_infeasible

    @property
    def value(self) -> int:
        return (self._nearest and self._nearest.changed) or 0

    @property
    def bound(self) -> int:
        return max(self._floor, self._whole.bound if self._whole else 0)

    @property
    def _floor(self) -> int:
        return self.forced + self._beyond_forced

    @property
    def found_by(self) -> Finder:
        return self._nearest.best.found_by if self._nearest else "sat"

    def snapshot(self) -> Snapshot:
        if self._games is None and self._nearest:
            return self._nearest.best.snapshot()
        return partial(list, self._games or ())

    def repair(
        self, search: Search, formulas: LiveFormulas, beside: Callable[[], Sequence[Strategy]]
    ) -> None:
        """`beside` gives what else is to run while the whole formula is searched."""
        trouble = Trouble(self.published)
        # Changes that are there to be spent on wishes may go anywhere.
        if self._max_changes is None:
            self._search_narrowly(trouble, search)
        if not self._is_settled(search):
            with suppress(OutOfTimeError):
                self._search_whole(trouble, search, formulas, beside)
        if search.settings.takes_any:
            return
        nearest, narrow = self._nearest, self._narrow
        # The narrow formula is far quicker, but only the whole one has every repair that ties.
        if narrow and narrow.changed == self.value > self.bound:
            nearest = narrow
        if nearest and trouble.is_by_date and self._max_changes is None:
            nearest = self._with_the_same_games(nearest, trouble, search)
        if nearest:
            self._games = with_ties_broken(nearest, self._max_changes)

    def _search_narrowly(self, trouble: Trouble, search: Search) -> None:
        for held in trouble.holds():
            formula = IncrementalFormula(self.published, search, held)
            self.forced = trouble.fewest_changes(formula.variables.total_games())
            attempt = NearestRepair(formula, self.published, search, floor=self._floor)
            attempt.find(search.share(REPAIR.held_share), self.snapshot()())
            if attempt.best.found:
                self._narrow = attempt
                self._on_change()
            elif attempt.best.is_infeasible:
                total = formula.variables.total_games()
                self._beyond_forced |= trouble.has_every_least_repair(held, total)
            if self._is_settled(search):
                return

    def _is_settled(self, search: Search) -> bool:
        """Whether no more of the season need be opened."""
        narrow = self._narrow
        return narrow is not None and (narrow.changed == self._floor or search.settings.takes_any)

    def _with_the_same_games(
        self, nearest: NearestRepair, trouble: Trouble, search: Search
    ) -> NearestRepair:
        """Road trips by date can be counted only in a formula in which few games are free."""
        games = nearest.best.games()
        with suppress(OutOfTimeError):
            kept = {(game.teams, game.round) for game in games}
            moved = {game for game in self.published.games if (game.teams, game.round) not in kept}
            held = trouble.holding_all_but(moved)
            formula = IncrementalFormula(self.published, search, held)
            same = NearestRepair(formula, self.published, search, floor=self.value)
            same.find(search.share(REPAIR.held_share), games)
            if same.best.model is not None and same.changed == nearest.changed:
                return same
        return nearest

    def _search_whole(
        self,
        trouble: Trouble,
        search: Search,
        formulas: LiveFormulas,
        beside: Callable[[], Sequence[Strategy]],
    ) -> None:
        # Time is kept back for the narrow repair's ties, should the whole formula be too large.
        turn = search.part(REPAIR.nearest_share_with_wishes if self._narrow else 1)
        formula, start = formulas.of(self.published, turn), self.snapshot()()
        whole = self._whole = NearestRepair(
            formula, self.published, turn, floor=self._floor, on_change=self._on_change
        )
        self.forced = trouble.fewest_changes(formula.variables.total_games())
        has_wishes = any(rule.weight for _, rule in self.published.league.active_rules())
        share = REPAIR.nearest_share_with_wishes if has_wishes else REPAIR.nearest_share
        whole.find(turn.share(share), start, beside())
