"""Repair: the fewest changed games, then the fewest other changes, the lowest cost, the fairest."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from satcore.circuit import FALSE
from satcore.formula import Model, Terms, cost_of
from satcore.kernel import Stop
from satcore.search.close import CloseSearch
from satcore.search.incumbent import Incumbent
from satcore.search.minimise import descend
from satcore.search.portfolio import Strategy
from scheduler.checker.report import score
from scheduler.errors import InputError
from scheduler.formula.board import Board, OutOfTimeError
from scheduler.formula.requirements import Requirement
from scheduler.league.calendar import When
from scheduler.league.game import Game
from scheduler.league.model import League
from scheduler.planning import improve
from scheduler.planning.explain import explain_encoding
from scheduler.planning.neighbourhoods import RepairNeighbourhoods
from scheduler.planning.options import trade_offs
from scheduler.planning.published import Published, day_of
from scheduler.planning.results import Alternative, NearMiss, Repair, Status
from scheduler.planning.search import Search, Settings
from scheduler.planning.shortages import counting, short_season
from scheduler.planning.solvers import new_solver, polarity, repair_solver
from scheduler.rules import Rule

_LARGE_REPAIR = 16
_OPTIONS_SHARE, _OPTIONS_SECONDS = 0.15, 6.0
_TIE_BREAK_SECONDS, _TIE_BREAK_WORK = 1.0, 1e6
_NEIGHBOURHOODS_AFTER_WORK = 5e6
# Rules that change the variables, or the counts of other rules, cannot be added to a live formula.
_STRUCTURAL_RULES = ("rest", "outside-fixture", "wish-budget")


class _Live:
    """A formula and its solver, kept for as long as only hard rules are added or taken back."""

    def __init__(self, published: Published, search: Search) -> None:
        self.league, self.footing = published.league, _footing(published)
        self.encoding = published.encode(search)
        self.board = self.encoding.board
        # Several edits are best made one at a time, so each gets a literal that switches it on.
        broken = published.broken_rules()
        self.switches: dict[int, Requirement] = {}
        for requirement in self.encoding.requirements:
            if requirement.rule in broken and len(broken) > 1:
                self.switches[guard := self.board.circuit.new_var()] = requirement
                self.encoding.impose(requirement, guard)
            else:
                self.encoding.impose(requirement)
        self.close = CloseSearch(
            self.encoding.formula, partial(repair_solver, self.board, search.settings)
        )
        self._added: dict[Rule, tuple[int, Requirement]] = {}

    def can_answer(self, published: Published) -> bool:
        league, known = published.league, len(self.league.rules)
        same = all(
            getattr(league, key) == getattr(self.league, key)
            for key in League.model_fields
            if key != "rules"
        )
        added = league.rules[known:]
        return (
            same
            and league.rules[:known] == self.league.rules
            and all(rule.weight is None and rule.rule not in _STRUCTURAL_RULES for rule in added)
            and _footing(published) == self.footing
        )

    def added_rules(self, league: League) -> dict[int, Requirement]:
        """Those beyond the formula's own, by the literal that switches each on."""
        active = {}
        for number, rule in league.active_rules():
            if number > len(self.league.rules):
                if rule not in self._added:
                    guard, requirement = (
                        self.board.circuit.new_var(),
                        self.encoding.requirement(number, rule),
                    )
                    self.encoding.impose(requirement, guard)
                    self._added[rule] = guard, requirement
                guard, requirement = self._added[rule]
                active[guard] = replace(requirement, rule=number)
        return active

    def polarity(self, games: Sequence[Game]) -> list[int]:
        switched_off = [-guard for guard in (*self.switches, *(g for g, _ in self._added.values()))]
        return polarity(self.close.solver, self.board, games) + switched_off


def _footing(published: Published) -> object:
    """All that a formula takes from the published list."""
    league = published.league
    changing = any(division.withdrawn or division.joined for division in league.divisions)
    pinned = [
        game for game in published.games if changing or game.status or published.is_fixed(game)
    ]
    return published.past, published.allowances, set(published.elsewhere()), set(pinned)


class Replanner:
    """Repairs one season again and again, keeping its solver alive between edits."""

    def __init__(self) -> None:
        self._live: _Live | None = None

    def repair(
        self,
        league: League,
        games: Sequence[Game],
        settings: Settings,
        played_through: When | None = None,
        max_changes: int | None = None,
        allow: Mapping[int, int] | None = None,
        options: bool | None = None,
    ) -> Repair:
        search = Search(settings)
        published = Published(league, games, played_through, allow or {})
        stands = published.accepts(published.report.violations) and not published.postponed
        if stands and not (max_changes and published.report.cost):
            changes = published.changes_to(published.games)
            return Repair(
                "optimal",
                tuple(published.games),
                published.report,
                0,
                search.seconds,
                changes=changes,
            )
        result = Repair("infeasible")
        try:
            if not short_season(league):
                result = _Question(self._formula(published, search), published, search).answer(
                    max_changes, options is not False
                )
        except OutOfTimeError:
            result = Repair("unknown")
        if result.status == "infeasible":
            inquiry = search.part(0.8)
            explanation = explain_encoding(
                league, lambda: published.encode(inquiry, switches=True), inquiry
            )
            result = replace(result, explanation=explanation)
        large = result.status != "optimal" or (result.changed or 0) > _LARGE_REPAIR
        if options or (options is None and large):
            found = trade_offs(published, search.part(1, _OPTIONS_SECONDS), result.changed)
            result = replace(result, options=tuple(found))
        if result.status == "unknown" and result.options:
            closest = min(result.options, key=lambda option: sum(option.allow.values()))
            result = replace(result, near_miss=NearMiss(closest.games, closest.broken))
        return replace(result, seconds=search.seconds)

    def alternatives(
        self,
        league: League,
        games: Sequence[Game],
        game: Game,
        settings: Settings,
        played_through: When | None = None,
    ) -> list[Alternative]:
        """Where else one game can go, best first. Dates that are proved impossible are left out."""
        search = Search(settings)
        published = Published(league, games, played_through, {})
        game = published.listed[list(games).index(game)]
        if published.past.is_played(game):
            raise InputError(f"{game.title} has been played; choose another game")
        if game.status == "locked":
            raise InputError(f"{game.title} is locked; unlock it first")
        if short_season(league):
            return []
        try:
            live = self._formula(published, search)
            waiting = list(_other_dates(live.board, published, game))
        except OutOfTimeError:
            return [
                Alternative(r, Repair("unknown")) for r in league.calendar.rounds if r != game.round
            ]
        found = {when: Repair("unknown") for when, _ in waiting}
        # Easy dates are settled in a quick first pass, and the hard ones share what time is left.
        for patience in (0.2, 1):
            for index, (when, lits) in enumerate(waiting):
                search.report(f"trying {league.calendar.label(when)}")
                turn = search.part(patience / (len(waiting) - index), quiet=True)
                with suppress(OutOfTimeError):
                    answer = _Question(live, published, turn, lits).answer(
                        None, False, polish=False
                    )
                    if _rank(answer) <= _rank(found[when]):
                        found[when] = answer
            waiting = [w for w in waiting if found[w[0]].status in ("feasible", "unknown")]
        possible = (Alternative(w, r) for w, r in found.items() if r.status != "infeasible")
        return sorted(possible, key=lambda alternative: _rank(alternative.repair))

    def _formula(self, published: Published, search: Search) -> _Live:
        if self._live is None or not self._live.can_answer(published):
            self._live = None
            search.report("building the model")
            self._live = _Live(published, search)
        return self._live


def _rank(repair: Repair) -> tuple[bool, int, int]:
    return repair.changed is None, repair.changed or 0, repair.cost or 0


def _other_dates(
    board: Board, published: Published, game: Game
) -> Iterator[tuple[When, list[int]]]:
    """Each with the assumptions that put the game there."""
    here = day_of(board, game)
    gone = -board.circuit.any_of(board.meetings(*game.teams, here, "home"))
    for period in board.periods(None):
        sittings = frozenset(
            s for s in period.sittings - here.sittings if not published.past.is_over(s)
        )
        there = board.circuit.any_of(
            board.meetings(*game.teams, period._replace(sittings=sittings), "home")
        )
        if there != FALSE:
            yield period.when, [gone, there]


class _Question:
    """One repair on a live formula."""

    def __init__(
        self, live: _Live, published: Published, search: Search, assumptions: Sequence[int] = ()
    ) -> None:
        self.live, self.published, self.search = live, published, search
        self.board = live.board
        self.board.stop, self.board.league = search.stop, published.league
        self.added = live.added_rules(published.league)
        switched, broken = live.switches | self.added, published.broken_rules()
        self.assumptions = [*switched, *assumptions]
        self.edits = [guard for guard, needed in switched.items() if needed.rule in broken]
        self.distance = published.distance(self.board)
        self.new_games = self.board.total_games() - sum(weight for weight, _ in self.distance)
        self.old = live.polarity(published.games)

    def answer(
        self, max_changes: int | None, time_for_options: bool, polish: bool = True
    ) -> Repair:
        search = self.search
        reserve = min(_OPTIONS_SECONDS, _OPTIONS_SHARE * search.stop.remaining())
        stop = Stop(search.stop.remaining() - reserve * time_for_options, search.stop)
        has_wishes = any(rule.weight for _, rule in self.published.league.active_rules())
        nearest = self._nearest(Stop(stop.remaining() * (0.8 if has_wishes else 0.97), stop))
        if nearest.model is None:
            status: Status = "infeasible" if nearest.is_infeasible else "unknown"
            return Repair(
                status, bound=0 if nearest.is_infeasible else max(0, nearest.bound + self.new_games)
            )
        model = nearest.model
        with suppress(OutOfTimeError):
            for better in self._polished(model, max_changes, stop) if polish else ():
                model = better
        games = self._checked(model)
        changes, bound = self.published.changes_to(games), max(0, nearest.bound + self.new_games)
        report = score(self.published.league, games, self.published.past)
        status = "optimal" if changes.changed <= bound else "feasible"
        return Repair(
            status,
            tuple(games),
            report,
            min(bound, changes.changed),
            search.seconds,
            changes=changes,
        )

    def _nearest(self, stop: Stop) -> Incumbent:
        def report() -> None:
            model, bound = best.model, max(0, best.bound + self.new_games)
            changed = None if model is None else best.cost + self.new_games
            games = None if model is None else lambda: self._checked(model)
            self.search.report("moving the fewest games", changed, bound, games)

        best = Incumbent(self.distance, stop, self.assumptions, report)
        best.raise_bound(-self.new_games)
        strategies = [*self.live.close.strategies(self.old, best, self.edits), *self._local(best)]
        requirements = [*self.live.encoding.requirements, *self.added.values()]
        self.search.run([*strategies, counting(self.board, requirements, best)], best.stop)
        return best

    def _local(self, best: Incumbent) -> Iterator[Strategy]:
        kinds = partial(RepairNeighbourhoods, published=self.published.games)
        for strategy in improve.local_strategies(
            self.board, best, self.search, self.search.workers, kinds, self.old
        ):
            yield strategy._replace(delay=_NEIGHBOURHOODS_AFTER_WORK)

    def _polished(self, model: Model, max_changes: int | None, stop: Stop) -> Iterator[Model]:
        """Lowers each later objective in turn, holding the earlier ones."""
        board, search, held = self.board, self.search, list(self.assumptions)
        retimings, costs = self.published.retimings(board), self.live.encoding.costs()
        allowed, stages = cost_of(model, self.distance), [retimings, costs]
        if max_changes is not None and max_changes - self.new_games > allowed and costs:
            allowed, stages = max_changes - self.new_games, [costs, self.distance, retimings]
        held.append(improve.holding(board, self.distance, allowed))
        stages = [terms for terms in stages if terms]
        for index, terms in enumerate(stages):
            share = Stop(
                stop.remaining() * (0.9 if terms is costs else 1 / (len(stages) - index + 1)), stop
            )
            model, cost = self._lower(model, terms, held, share)
            yield model
            held.append(improve.holding(board, terms, cost))
        share = search.briefly(_TIE_BREAK_SECONDS, stop)
        yield self._lower(model, improve.unfairness(board), held, share, _TIE_BREAK_WORK)[0]

    def _lower(
        self, model: Model, terms: Terms, held: list[int], stop: Stop, effort: float = math.inf
    ) -> tuple[Model, int]:
        if stop.is_set():
            raise OutOfTimeError
        solver = new_solver(self.board, self.search.settings, 3)
        best = improve.starting_from(solver, model, terms, stop, held)
        strategies = [Strategy(descend(solver, best, self.old)), *self._local(best)]
        self.search.run(strategies, best.stop, effort)
        return best.model or model, best.cost

    def _checked(self, model: Model) -> list[Game]:
        published = self.published
        games = published.decode(self.board, model)
        violations = score(published.league, games, published.past).violations
        assert published.accepts(violations), f"the checker refuses the repair: {violations}"
        return games
