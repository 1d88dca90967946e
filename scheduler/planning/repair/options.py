"""Options: repairs that move fewer games by bending a hard rule, or the structure, a little.

Each is the best that can be found for some price of a bend, in changed games. The published list is
nearly a solution of that problem already, so there is an answer at any time.
"""

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from functools import partial

from satcore.formula import Model, Terms, cost_of
from satcore.kernel import Stop
from satcore.search.incumbent import Incumbent
from satcore.search.lower_bound import raise_bound_by_cores
from satcore.search.portfolio import Steps, Strategy
from scheduler.competition.aspects import Aspect, Bendable, Structure
from scheduler.competition.game import Game
from scheduler.encoding.encoding import Encoding, merged
from scheduler.encoding.requirements import Requirement
from scheduler.formula.count import Count
from scheduler.formula.lowering import relax
from scheduler.formula.season import Held, OutOfTimeError
from scheduler.planning.gate import require_no_faults
from scheduler.planning.optimise import improve
from scheduler.planning.optimise.neighbourhoods import RepairNeighbourhoods
from scheduler.planning.repair.formula import decode, encode
from scheduler.planning.repair.objectives import lost_games, new_games
from scheduler.planning.repair.parameters import OPTIONS
from scheduler.planning.repair.published import Published
from scheduler.planning.results import EXPLAINING, Explanation, Option
from scheduler.planning.search import Search
from scheduler.planning.solvers import polarity, repair_solver

_LOOKING = "looking for options"


class OptionSearch:
    """It can run beside the strict repair, and go on from there once that is settled."""

    def __init__(self, published: Published, search: Search) -> None:
        self._published, self._search = published, search.part(1)
        self._edits = published.edits()
        self._found: list[Option] = []
        self._trades: _Trades | None = None
        self._stage, self._since_the_first = _LOOKING, 0
        self.steps = self._steps()

    def finish(self, stop: Stop, clash: Explanation | None = None) -> None:
        """With a `clash`, it ends soon after a small option; the clash is waiting to be shown."""
        self._stage = f"{clash.in_brief}; {_LOOKING}" if clash else _LOOKING
        self._search.report(self._stage)
        # Building a formula is a single step, which only the search's own stop can end.
        self._search.stop = stop
        self._search.run([Strategy(self._briefly() if clash else self.steps)], stop)

    def beside_clash(self) -> Steps:
        self._stage = EXPLAINING
        return self._briefly()

    def _briefly(self) -> Steps:
        while self._since_the_first <= OPTIONS.after_the_first:
            if (work := next(self.steps, None)) is None:
                return
            self._since_the_first += work * any(_is_usable(option) for option in self._found)
            yield work

    def best(self, strict_changes: int | None = None) -> tuple[Option, ...]:
        """The few best: those that keep the edit first, and then those that bend least."""
        if self._trades and (games := self._trades.take_games()):
            self._note(games)
        options = [option for option in self._found if option.allow]
        if strict_changes is not None:
            options = [option for option in options if 0 < option.changes.changed < strict_changes]
        kept: list[Option] = []
        for option in sorted(options, key=_rank):
            is_large = option.changes.changed > OPTIONS.most_changes
            far_fetched = kept and (is_large or sum(option.allow.values()) > OPTIONS.most_bends)
            if not far_fetched and not any(_is_as_good(other, option) for other in kept):
                kept.append(option)
        return tuple(kept[: OPTIONS.most_shown])

    def _steps(self) -> Steps:
        """Bending the legs takes a far larger formula, and is seldom needed."""
        published = self._published
        with suppress(OutOfTimeError):
            yield from self._bending("turns")
            has_legs = any(d.has_legs and d.leg_count > 1 for d in published.troubled_divisions())
            if has_legs and not any(option.keeps_edit for option in self._found):
                yield from self._bending("legs")
        if not published.waiting:
            self._note(published.as_listed(published.games))

    def _bending(self, aspect: Aspect) -> Steps:
        trades = self._trades = _Trades(self._published, self._search, aspect)
        for price in OPTIONS.prices:
            yield from self._at_price(trades, price, ())
            if trades.model is None:
                return
        # Making dear what has been bent so far finds a different way.
        bent = {each for option in self._found[-1:] for each in option.allow}
        yield from self._at_price(trades, OPTIONS.prices[0], bent)

    def _at_price(self, trades: "_Trades", price: int, dear: Collection[Bendable]) -> Steps:
        """The first small option is told at once, and later ones when their price is left."""
        for work in trades.lower(price, dear):
            if not self._found and trades.is_small():
                self._tell()
            yield work
        self._tell()

    def _tell(self) -> None:
        self._search.report(self._stage, options=self.best())

    def _note(self, games: Sequence[Game]) -> None:
        published = self._published
        faults = [violation for violation in published.score(games).violations if violation.hard]
        broken = [violation for violation in faults if violation.invalidates]
        if all(violation.bendable for violation in broken):
            keeps_edit = all(v.bendable not in self._edits for v in published.refused(broken))
            changes = published.changes_to(games)
            self._found.append(
                Option(tuple(games), changes, tuple(broken), keeps_edit, tuple(faults))
            )
        elif list(games) != published.as_listed(published.games):
            require_no_faults("option", [v for v in broken if not v.bendable])


class _Trades:
    """A formula in which all that can bend has a price. Divisions with no fault are held."""

    def __init__(self, published: Published, search: Search, aspect: Aspect) -> None:
        self._published, self._search = published, search
        troubled = published.troubled_teams()
        held = [g for g in published.games if troubled.isdisjoint(g.teams) and g.round]
        loose = [Structure(aspect, division.name) for division in published.troubled_divisions()]
        loose += [Structure("turns", structure.division) for structure in loose]
        encoding = encode(published, search, Held(held, held), loose)
        self._variables, self._bends = encoding.variables, dict[Bendable, Terms]()
        for requirement in encoding.requirements:
            if requirement.bendable:
                self._bends[requirement.bendable] = _beyond_allowance(encoding, requirement)
            else:
                encoding.impose(requirement)
        self._distance = lost_games(published, self._variables)
        self._solver = repair_solver(self._variables, search.settings, 0)
        self._old = polarity(self._solver, self._variables, published.games)
        self._edits = published.edits()
        self._most_lost = OPTIONS.most_changes - new_games(self._variables, self._distance)
        self._limits: list[int] = []
        self.model: Model | None = None
        self._decoded: Model | None = None

    def take_games(self) -> list[Game] | None:
        """The best so far, unless it has been given before."""
        model = self.model
        if model is None or model is self._decoded:
            return None
        self._decoded = model
        return decode(self._published, self._variables, model)

    def is_small(self) -> bool:
        return self.model is not None and cost_of(self.model, self._distance) <= self._most_lost

    def lower(self, price: int, dear: Collection[Bendable]) -> Steps:
        terms = list(self._distance)
        for bendable, units in self._bends.items():
            each = OPTIONS.price_of_a_repeat if bendable in dear else price
            if isinstance(bendable, Structure) and bendable.aspect == "turns":
                each += OPTIONS.surcharge_on_turns
            each = OPTIONS.price_of_an_edit if bendable in self._edits else each
            terms += [(size * each, lit) for size, lit in units]
        best = Incumbent(merged(terms), self._search.stop, self._no_worse())
        if self.model:
            best.offer(self.model)
        self._solver.retire_bounds()
        self._solver.kernel.force_phases(self._old)
        kinds = partial(RepairNeighbourhoods, published=self._published.games)
        local = improve.local_strategies(self._variables, best, self._search, 1, kinds, self._old)
        cores = raise_bound_by_cores(self._solver, best)
        cost, idle = best.cost, 0
        for work in _in_turn(cores, [strategy.steps for strategy in local], best):
            idle += work
            if best.cost < cost:
                self.model, cost, idle = best.model, best.cost, 0
            yield work
            if self.model and idle > OPTIONS.patience:
                return

    def _no_worse(self) -> list[int]:
        """After the first option: others are about as small, and keep as much of the edits."""
        if self.model and not self._limits:
            model, variables = self.model, self._variables
            most = max(self._most_lost, cost_of(model, self._distance))
            unmade = [term for edit in self._edits for term in self._bends.get(edit, ())]
            self._limits = [
                improve.holding(variables, self._distance, most),
                improve.holding(variables, unmade, cost_of(model, unmade)),
            ]
        return self._limits


def _in_turn(first: Steps, others: Iterable[Steps], best: Incumbent) -> Steps:
    """Shares the work evenly. The others need a model, and so wait for one."""
    spent, waiting = {first: 0}, list(others)
    while spent and not best.stop.is_set():
        if best.model and waiting:
            spent.update(dict.fromkeys(waiting, min(spent.values()) + int(OPTIONS.patience / 4)))
            waiting = []
        steps = min(spent, key=spent.__getitem__)
        work = next(steps, None)
        if work is None:
            del spent[steps]
        else:
            spent[steps] += work
            yield work


def _beyond_allowance(encoding: Encoding, requirement: Requirement) -> Terms:
    units = encoding.deviation(requirement)
    if not requirement.allowance or any(size > 1 for size, _ in units):
        return units
    count = Count([lit for _, lit in units], None, requirement.allowance)
    return [(1, lit) for lit in relax(encoding.circuit, count)]


def _is_usable(option: Option) -> bool:
    return option.keeps_edit and option.changes.changed <= OPTIONS.most_changes


def _rank(option: Option) -> tuple[bool, bool, int, int]:
    changed = option.changes.changed
    return (
        not option.keeps_edit,
        changed > OPTIONS.most_changes,
        sum(option.allow.values()),
        changed,
    )


def _is_as_good(first: Option, second: Option) -> bool:
    bends_less = all(second.allow.get(bent, 0) >= amount for bent, amount in first.allow.items())
    return bends_less and first.changes.changed <= second.changes.changed
