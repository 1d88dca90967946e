"""Repairing a published list, edit after edit."""

import datetime as dt
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial

from satcore.kernel import Stop
from satcore.search.portfolio import Steps, Strategy
from scheduler.competition.aspects import Bendable, Structure
from scheduler.competition.dates.calendar import When
from scheduler.competition.game import Game, in_playing_order
from scheduler.encoding.encoding import Encoding
from scheduler.league.model import League
from scheduler.planning.pipeline import Pipeline
from scheduler.planning.repair.alternatives import alternatives
from scheduler.planning.repair.formula import encode_clash
from scheduler.planning.repair.incremental import LiveFormulas
from scheduler.planning.repair.make_ups import made_up
from scheduler.planning.repair.options import OptionSearch
from scheduler.planning.repair.parameters import OPTIONS, REPAIR
from scheduler.planning.repair.published import Published
from scheduler.planning.repair.widening import PartRepair
from scheduler.planning.results import Alternative, Explanation, NearMiss, Repair
from scheduler.planning.search import Search, Settings


class Replanner:
    """Repairs one season again and again, keeping its solvers alive between edits."""

    def __init__(self) -> None:
        self._formulas = LiveFormulas()

    def repair(
        self,
        league: League,
        games: Sequence[Game],
        settings: Settings,
        played_through: When | None = None,
        max_changes: int | None = None,
        allow: Mapping[Bendable, int] | None = None,
        options: bool | None = None,
        allow_earlier: bool = False,
        today: dt.date | None = None,
    ) -> Repair:
        search = Search(settings)
        published = Published(league, games, played_through, allow or {}, allow_earlier, today)
        return _Repairing(published, search, self._formulas, max_changes, options).plan()

    def alternatives(
        self,
        league: League,
        games: Sequence[Game],
        game: Game,
        settings: Settings,
        played_through: When | None = None,
        allow_earlier: bool = False,
        today: dt.date | None = None,
    ) -> list[Alternative]:
        search = Search(settings)
        published = Published(league, games, played_through, {}, allow_earlier, today)
        listed = published.listed[list(games).index(game)]
        return alternatives(published, listed, search, self._formulas)


class _Repairing(Pipeline[Repair, PartRepair]):
    """Only the parts with a fault are searched, one after another."""

    result_type = Repair
    explaining_share = 0.6

    def __init__(
        self,
        published: Published,
        search: Search,
        formulas: LiveFormulas,
        max_changes: int | None,
        wants_options: bool | None,
    ) -> None:
        super().__init__(published.league, search)
        self._published, self._formulas = published, formulas
        self._max_changes, self._wants_options = max_changes, wants_options
        self._options = OptionSearch(published, search)
        is_valid = not (published.refused(published.report.violations) or published.postponed)
        self._stands = is_valid and not (max_changes and published.report.cost)

    def plan(self) -> Repair:
        is_plain = self._max_changes is None and not (self._stands or self._wants_options)
        is_plain = is_plain and self.search.settings.tuning.annealing
        if is_plain and (quick := made_up(self._published, self.search.share(0.5))):
            return replace(quick, found_by="annealing", seconds=self.search.seconds)
        repair = super().plan()
        forced = sum(part.forced for part in self.parts)
        is_large = self._wants_options is None and _is_large(repair.changed, forced)
        if not (self.parts and (self._wants_options or is_large)):
            return repair
        # Where there is no repair, ways out have yet to be tried.
        stop = self.search.share(0.4 if repair.explanation else 1, OPTIONS.seconds)
        self._options.finish(stop, None if self._wants_options else repair.explanation)
        options, near_miss = self._options.best(repair.changed), None
        if repair.status == "unknown" and options:
            closest = min(options, key=lambda option: sum(option.allow.values()))
            near_miss = NearMiss(closest.games, closest.broken)
        return replace(repair, options=options, near_miss=near_miss, seconds=self.search.seconds)

    def counted_clash(self) -> Explanation | None:
        return None if self._stands else super().counted_clash()

    def split(self) -> list[PartRepair]:
        published, report = self._published, partial(self.report, "moving the fewest games")
        if self._stands:
            return []
        spends = self._max_changes is not None
        parts = [published] if spends else published.parts(published.troubled_teams())
        return [PartRepair(part, self._max_changes, report) for part in parts]

    def stages(self) -> list[Callable[[], None]]:
        return [self._repair_parts]

    def checked(self, games: list[Game]) -> Repair:
        searched = {team for part in self.parts for team in part.published.teams}
        others = [game for game in self._published.games if game.home not in searched]
        return self._published.checked(in_playing_order([*others, *games]) if searched else others)

    def encode_clash(
        self, part: PartRepair, search: Search, loose: Collection[Structure]
    ) -> Encoding:
        return encode_clash(self._published, search, loose)

    def explained(self, part: PartRepair) -> Explanation:
        """Finding the clash takes one worker, so another looks for options meanwhile."""
        explain, found, stop = super().explained, list[Explanation](), Stop()

        def explaining() -> Steps:
            found.append(explain(part))
            stop.set()
            yield 1

        beside = [] if self._wants_options is False else [Strategy(self._options.beside_clash())]
        self.search.run([Strategy(explaining()), *beside], stop)
        return found[0]

    def _repair_parts(self) -> None:
        for index, part in enumerate(self.parts):
            turn = self.search.part(1 / (len(self.parts) - index))
            part.repair(turn, self._formulas, partial(self._options_beside, part, turn))
            if not part.has_schedule:
                return

    def _options_beside(self, part: PartRepair, search: Search) -> list[Strategy]:
        """Options are looked for as long as there is no small repair."""
        if self._wants_options is False:
            return []

        def steps() -> Steps:
            while _is_large(part.value if part.has_schedule else None):
                if (work := next(self._options.steps, None)) is None:
                    return
                yield work

        delay = min(OPTIONS.delay, OPTIONS.delay_for_each_second * search.stop.remaining())
        return [Strategy(steps(), lambda: OPTIONS.share, delay)]


def _is_large(changed: int | None, forced: int = 0) -> bool:
    """No bend makes a rained-off day any smaller."""
    return changed is None or changed > max(REPAIR.large, forced)
