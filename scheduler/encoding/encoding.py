"""A season's variables with the league's rules on them."""

from collections import Counter
from collections.abc import Container, Iterator, Mapping, Sequence

from satcore.circuit import FALSE, TRUE
from scheduler.competition.aspects import Bendable
from scheduler.encoding.counts import rule_counts
from scheduler.encoding.duties import duty_requirements
from scheduler.encoding.requirements import (
    Requirement,
    add_team_limits,
    playoff_requirements,
    second_venue_costs,
)
from scheduler.encoding.venues import venue_requirements
from scheduler.formula.bending import structure_counts
from scheduler.formula.count import Count
from scheduler.formula.lowering import deviation_terms, enforce
from scheduler.formula.season import SeasonVariables
from scheduler.formula.totals import limits_each_round
from scheduler.league.bends import allowances_of
from scheduler.league.model import League
from scheduler.rules import Rule


class Encoding:
    """Requirements are listed at once, and bind only when imposed.

    Wishes wait until `costs` is called, so that they do not slow the search for a first schedule;
    those that a budget counts are the exception. With `switches`, every rule gets a literal that
    switches it on, for explanations.
    """

    def __init__(
        self,
        league: League,
        variables: SeasonVariables,
        allowances: Mapping[Bendable, int] | None = None,
        switches: bool = False,
    ) -> None:
        self.variables, self.circuit, self.formula = (
            variables,
            variables.circuit,
            variables.circuit.formula,
        )
        self.league = league
        self._allowances, self._with_switches = allowances or allowances_of(league), switches
        self.switches: dict[int, int] = {}
        self._wishes: dict[int, Requirement] = {}
        self._wish_costs: dict[int, list[tuple[int, int]]] = {}
        add_team_limits(variables)
        self.requirements = [
            *self._structure(),
            *venue_requirements(variables),
            *playoff_requirements(variables),
            *duty_requirements(variables),
            *self._hard_rules(),
        ]

    def switch(self, number: int | None) -> int:
        if number is None or not self._with_switches:
            return TRUE
        if number not in self.switches:
            self.switches[number] = self.circuit.new_var()
        return self.switches[number]

    def _switched(self, count: Count) -> Count:
        """A count that needs another rule applies only while that rule is on."""
        if not count.needs:
            return count
        return count._replace(given=self.circuit.all_of((count.given, self.switch(count.needs))))

    def _structure(self) -> Iterator[Requirement]:
        for structure in self.variables.loose:
            self.variables.check_time()
            counts = structure_counts(self.variables, structure)
            allowance = self._allowances.get(structure, 0)
            yield Requirement("structure", counts, allowance=allowance, structure=structure)

    def _hard_rules(self) -> Iterator[Requirement]:
        league = self.league
        rules = list(league.active_rules())
        budgeted = league.budgeted_teams
        for number, rule in rules:
            if rule.weight and rule.by in budgeted and rule.by in self.variables.home:
                self.variables.spent[rule.by] += self.wish_costs(number, rule)
        for number, rule in rules:
            if rule.weight is None and (requirement := self.requirement(number, rule)).counts:
                yield requirement

    def requirement(self, number: int, rule: Rule) -> Requirement:
        counts = rule_counts(self.variables, rule, rule.weight is None)
        return Requirement("rule", counts, number, allowance=self._allowances.get(number, 0))

    def impose(self, requirement: Requirement, guard: int = TRUE) -> None:
        self.variables.check_time()
        if requirement.allowance:
            terms = self.deviation(requirement, requirement.allowance, guard)
            if all(weight == 1 for weight, _ in terms):
                self.circuit.at_most([lit for _, lit in terms], requirement.allowance, guard)
            else:
                self.circuit.weighted_at_most(terms, requirement.allowance, guard)
            return
        for count in requirement.counts:
            enforce(self.circuit, self._switched(count), guard)
        if limits_each_round(requirement.counts):
            self.variables.totals.limit_waste(requirement.counts, guard)
            self.variables.totals.limit_spare(requirement.counts, guard)

    def impose_all(self) -> None:
        for requirement in self.requirements:
            self.impose(requirement)

    def deviation(
        self, requirement: Requirement, cap: int | None = None, guard: int = TRUE
    ) -> list[tuple[int, int]]:
        """As (weight, literal)."""
        terms = []
        for index, count in enumerate(requirement.counts):
            if count.weights is not None or not index % 256:
                self.variables.check_time()
            terms += deviation_terms(self.circuit, self._switched(count), cap, guard)
        return [(weight, lit) for weight, lit in terms if lit != FALSE]

    def wish_counts(self, number: int, rule: Rule) -> Sequence[Count]:
        return self._wish(number, rule).counts

    def _wish(self, number: int, rule: Rule) -> Requirement:
        if number not in self._wishes:
            self._wishes[number] = self.requirement(number, rule)
        return self._wishes[number]

    def wish_costs(self, number: int, rule: Rule) -> list[tuple[int, int]]:
        if number not in self._wish_costs:
            terms = self.deviation(self._wish(number, rule))
            on, weight = self.switch(number), rule.weight or 0
            self._wish_costs[number] = [
                (weight * size, self.circuit.all_of((on, lit))) for size, lit in terms
            ]
        return self._wish_costs[number]

    def costs(self, without: Container[int] = ()) -> list[tuple[int, int]]:
        """The objective, as (weight, literal), perhaps without some wishes."""
        rules = self.league.active_rules()
        wishes = [(n, rule) for n, rule in rules if rule.weight and n not in without]
        terms = [term for number, rule in wishes for term in self.wish_costs(number, rule)]
        return merged([*terms, *second_venue_costs(self.variables)])


def merged(terms: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """One term for each variable. What is paid either way is put on the constant."""
    weights: Counter[int] = Counter()
    for weight, lit in terms:
        weights[lit] += weight
    del weights[FALSE]
    for lit in [lit for lit in weights if lit > TRUE and -lit in weights]:
        either = min(weights[lit], weights[-lit])
        weights.update({lit: -either, -lit: -either, TRUE: either})
    return [(weight, lit) for lit, weight in weights.items() if weight]
