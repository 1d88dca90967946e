"""Making a season: first any valid schedule, then the cheapest, then the fairest of those."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain

from satcore.circuit import Circuit
from satcore.kernel import Stop
from satcore.search.portfolio import Strategy
from scheduler.checker.report import score
from scheduler.competition.aspects import Structure
from scheduler.competition.game import Game, in_playing_order
from scheduler.encoding.encoding import Encoding
from scheduler.formula.decoding import games_in
from scheduler.formula.season import SeasonVariables
from scheduler.league.model import League
from scheduler.planning.gate import require_no_faults
from scheduler.planning.parts import Part, independent_parts
from scheduler.planning.pipeline import Pipeline
from scheduler.planning.results import Explanation, NearMiss, Solution
from scheduler.planning.search import Search
from scheduler.planning.solve.part_search import PartSearch


@dataclass(frozen=True)
class StageParameters:
    fairness_share: float = 0.1
    """Share of the time that is kept back for fairness while the cost is not proved lowest."""
    fairness_seconds: float = 3
    """The most time that is kept back for fairness, since the cost comes first."""
    polishing_share: float = 0.5
    """Share of the time for fairness that the SAT neighbourhoods get, if annealing follows."""
    polishing_work: int = 2000
    """Work for each variable in one spell of the SAT neighbourhoods."""
    least_polishing_gain: float = 0.02
    """Share of the unfairness that a spell must remove to earn another."""


PARAMETERS = StageParameters()


def solve(league: League, search: Search, first: bool = False) -> Solution:
    return _Solving(league, search, first).plan()


class _Solving(Pipeline[Solution, PartSearch]):
    """All parts go through each stage together, so that they share the workers."""

    result_type = Solution

    def __init__(self, league: League, search: Search, first: bool) -> None:
        super().__init__(league, search)
        self._first = first
        self.rebate = sum(rule.rebate for _, rule in league.active_rules())

    def plan(self) -> Solution:
        solution = super().plan()
        if solution.status == "unknown":
            return replace(solution, near_miss=self._near_miss())
        return solution

    def counted_clash(self) -> Explanation | None:
        if self.league.slots:
            from scheduler.planning.solve import too_few_slots  # Most leagues have no slots.

            if too_few_slots.slot_shortage(self.league):
                find = partial(solve, first=True)
                return too_few_slots.explain_shortage(self.league, self.search, find)
        return super().counted_clash()

    def split(self) -> list[PartSearch]:
        parts = (Part(self.league, divisions) for divisions in independent_parts(self.league))
        return [PartSearch(part, self.search) for part in parts]

    def stages(self) -> Iterator[Callable[[], None]]:
        yield self._find
        if not self._first:
            yield from (self._lower_cost, self._even_out)

    def checked(self, games: list[Game]) -> Solution:
        report = score(self.league, games)
        require_no_faults("schedule", [v for v in report.violations if v.invalidates])
        return Solution("feasible", tuple(games), report)

    def encode_clash(
        self, part: PartSearch, search: Search, loose: Collection[Structure]
    ) -> Encoding:
        divisions = part.part.divisions
        variables = SeasonVariables(self.league, divisions, Circuit(), search.stop, loose=loose)
        return Encoding(self.league, variables, switches=not loose)

    def _find(self) -> None:
        search = self.search
        if annealed := [part for part in self.parts if part.anneals_first]:
            search.report("looking for a schedule")
            search.run([Strategy(part.find_alone()) for part in annealed], search.stop)
        if waiting := [part for part in self.parts if not part.has_schedule]:
            search.report("building the model")
            for part in waiting:
                part.build_formula()
            search.report("looking for a schedule")
            everyone, each = Stop(parent=search.stop), max(2, search.workers // len(waiting))
            finders = (part.finders(each, everyone, len(waiting) > 1) for part in waiting)
            search.run(chain.from_iterable(finders), everyone)

    def _begin_stage(self, name: str, stop: Stop) -> None:
        is_ready = False
        for part in self.parts:
            part.begin_stage(stop, lambda: self.report(name) if is_ready else None)
        is_ready = True
        self.report(name)

    def _lower_cost(self) -> None:
        search, left = self.search, self.search.stop.remaining()
        reserve = min(PARAMETERS.fairness_seconds, PARAMETERS.fairness_share * left)
        stop = Stop(left - reserve, search.stop)
        self._begin_stage("meeting wishes", stop)
        search.run(chain.from_iterable(part.openers() for part in self.parts), stop)
        busy = [part for part in self.parts if not part.best.stop.is_set()]
        each = -(-search.workers // max(1, len(busy)))
        search.run(chain.from_iterable(part.improvers(each) for part in busy), stop)

    def _even_out(self) -> None:
        search = self.search
        if search.stop.is_set():
            return
        self._begin_stage("making it fair", search.stop)
        is_shared = any(part.anneals_last for part in self.parts)
        self._polish(search.share(PARAMETERS.polishing_share if is_shared else 1))
        search.run(chain.from_iterable(part.eveners() for part in self.parts), search.stop)

    def _polish(self, stop: Stop) -> None:
        from scheduler.planning.optimise import improve  # A first schedule does not need it.

        search, strategies, work, polished = self.search, list[Strategy](), 0, []
        for part in self.parts:
            if part.formula and (fairest := part.polishing(stop)):
                variables = part.formula.variables
                strategies += improve.local_strategies(variables, fairest, search, search.workers)
                work += PARAMETERS.polishing_work * variables.circuit.formula.variables
                polished.append((part, variables, fairest))
        while polished and not stop.is_set():
            before = sum(fairest.cost for *_, fairest in polished)
            search.run(strategies, stop, work)
            after = sum(fairest.cost for *_, fairest in polished)
            if after >= before * (1 - PARAMETERS.least_polishing_gain):
                break
        for part, variables, fairest in polished:
            assert fairest.model is not None
            part.best.offer_games(games_in(variables, fairest.model), part.found_by)

    def _near_miss(self) -> NearMiss | None:
        closest = [part.closest() for part in self.parts]
        if not all(closest):
            return None
        games = in_playing_order(chain.from_iterable(closest))
        broken = tuple(v for v in score(self.league, games).violations if v.invalidates)
        return NearMiss(tuple(games), broken)
