"""Trade-offs: repairs that move fewer games by bending a hard rule a little.

Each is the best that can be found for some price of a bend, in changed games. The published list is
nearly a solution of that problem already, so there is an answer at any time.
"""

from collections.abc import Iterator
from functools import partial

from satcore.kernel import Stop
from satcore.search.close import CloseSearch
from satcore.search.incumbent import Incumbent
from scheduler.checker.report import score
from scheduler.encoding.encoding import merged
from scheduler.formula.season import OutOfTimeError
from scheduler.planning.explain.shortages import short_season
from scheduler.planning.gate import require_no_faults
from scheduler.planning.optimise import improve
from scheduler.planning.optimise.neighbourhoods import RepairNeighbourhoods
from scheduler.planning.repair.published import Published
from scheduler.planning.results import Option
from scheduler.planning.search import Search
from scheduler.planning.solvers import polarity, repair_solver

_PRICES = (2, 6, 18)
_PRICE_OF_AN_EDIT = 100
"""Bending a rule that the list already breaks is just not making the edit."""
_MOST_SHOWN, _MOST_BENDS = 4, 20


def trade_offs(published: Published, search: Search, strict_changes: int | None) -> list[Option]:
    """The few best, fewest bends first. None moves as many games as the strict repair."""
    found: list[Option] = []
    search.report("looking for trade-offs")
    try:
        if not short_season(published.league):
            for option in _candidates(published, search):
                if option.allow and (
                    strict_changes is None or option.changes.changed < strict_changes
                ):
                    found.append(option)
    except OutOfTimeError:
        pass
    kept: list[Option] = []
    for option in sorted(found, key=lambda o: (sum(o.allow.values()), o.changes.changed)):
        far_fetched = kept and sum(option.allow.values()) > _MOST_BENDS
        if not far_fetched and not any(_is_as_good(other, option) for other in kept):
            kept.append(option)
    return kept[:_MOST_SHOWN]


def _is_as_good(first: Option, second: Option) -> bool:
    bends_less = all(second.allow.get(rule, 0) >= amount for rule, amount in first.allow.items())
    return bends_less and first.changes.changed <= second.changes.changed


def _candidates(published: Published, search: Search) -> Iterator[Option]:
    encoding = published.encode(search)
    variables, bends = encoding.variables, {}
    for requirement in encoding.requirements:
        if requirement.rule:
            bends[requirement.rule] = encoding.deviation(requirement)
        else:
            encoding.impose(requirement)
    distance = published.distance(variables)
    edits = published.broken_rules()
    close = CloseSearch(encoding.formula, partial(repair_solver, variables, search.settings))
    old = polarity(close.solver, variables, published.games)
    kinds = partial(RepairNeighbourhoods, published=published.games)
    # The last try makes the rules bent so far dear, to find a different way.
    model, tries, used = None, [*_PRICES, _PRICES[1]], set[int]()
    for index, price in enumerate(tries):
        dear = edits | (used if index == len(_PRICES) else set())
        terms = merged(
            distance
            + [
                (size * (_PRICE_OF_AN_EDIT if rule in dear else price), lit)
                for rule, deviation in bends.items()
                for size, lit in deviation
            ]
        )
        stop = Stop(search.stop.remaining() / (len(tries) - index), search.stop)
        best = Incumbent(terms, stop)
        if model:
            best.offer(model)
        local = improve.local_strategies(variables, best, search, 1, kinds, old)
        search.run([*close.strategies(old, best), *local], best.stop)
        if best.is_infeasible:
            return
        if model := best.model:
            games = published.decode(variables, model)
            broken = [
                v
                for v in score(published.league, games, published.past).violations
                if v.invalidates
            ]
            require_no_faults("option", [v for v in broken if not v.rule])
            used.update(v.rule for v in broken if v.rule)
            yield Option(tuple(games), published.changes_to(games), tuple(broken))
