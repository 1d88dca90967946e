"""A formula and its solver, kept from one repair to the next."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from satcore.search.close import CloseSearch
from scheduler.competition.game import Game
from scheduler.encoding.requirements import Requirement
from scheduler.formula.season import Held
from scheduler.league.model import League
from scheduler.planning.repair.formula import encode, off_round_places
from scheduler.planning.repair.published import Published
from scheduler.planning.search import Search
from scheduler.planning.solvers import polarity, repair_solver
from scheduler.rules import Rule


class IncrementalFormula:
    """It serves for as long as only hard rules are added or taken back."""

    def __init__(self, published: Published, search: Search, held: Held | None = None) -> None:
        self.league = published.league
        self.is_whole = held is None
        self.fixed_parts = _fixed_parts(published) if self.is_whole else None
        self.encoding = encode(published, search, held or Held())
        self.variables = self.encoding.variables
        # Several edits are best made one at a time, so each gets a literal that switches it on.
        broken = published.edits()
        self.switches: dict[int, Requirement] = {}
        for requirement in self.encoding.requirements:
            if requirement.rule in broken and len(broken) > 1:
                self.switches[guard := self.variables.circuit.new_var()] = requirement
                self.encoding.impose(requirement, guard)
            else:
                self.encoding.impose(requirement)
        self.close = CloseSearch(
            self.encoding.formula, partial(repair_solver, self.variables, search.settings)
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
            and all(map(_can_join, added))
            and _fixed_parts(published) == self.fixed_parts
        )

    def added_rules(self, league: League) -> dict[int, Requirement]:
        """Those beyond the formula's own, by the literal that switches each on."""
        active = {}
        for number, rule in league.active_rules():
            if number > len(self.league.rules):
                if rule not in self._added:
                    guard, requirement = (
                        self.variables.circuit.new_var(),
                        self.encoding.requirement(number, rule),
                    )
                    self.encoding.impose(requirement, guard)
                    self._added[rule] = guard, requirement
                guard, requirement = self._added[rule]
                active[guard] = replace(requirement, rule=number)
        return active

    def polarity(self, games: Sequence[Game]) -> list[int]:
        switched_off = [-guard for guard in (*self.switches, *(g for g, _ in self._added.values()))]
        return polarity(self.close.solver, self.variables, games) + switched_off


class LiveFormulas:
    """The whole formula of each part that has been repaired, for as long as it still serves."""

    def __init__(self) -> None:
        self._by_teams: dict[frozenset[str], IncrementalFormula] = {}

    def of(self, published: Published, search: Search) -> IncrementalFormula:
        teams, formulas = frozenset(published.teams), self._by_teams
        if teams not in formulas or not formulas[teams].can_answer(published):
            for other in [other for other in formulas if not other.isdisjoint(teams)]:
                del formulas[other]
            search.report("building the model")
            formulas[teams] = IncrementalFormula(published, search)
        return formulas[teams]


def _fixed_parts(published: Published) -> object:
    """All that a formula takes from the published list."""
    league = published.league
    changing = any(division.withdrawn or division.joined for division in league.divisions)
    pinned = [
        game for game in published.games if changing or game.status or published.is_fixed(game)
    ]
    return (
        league.shape,
        published.past,
        published.allowances,
        set(off_round_places(published)),
        set(pinned),
        set(published.not_earlier),
        any(game.pitch for game in published.games),
    )


def _can_join(rule: Rule) -> bool:
    """Whether a rule can be added to a finished formula, behind a literal of its own."""
    needs_more = rule.reads_wishes or rule.reads_pitches or rule.affects_other_rules
    return rule.weight is None and not needs_more
