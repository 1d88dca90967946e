"""A rule's constraints as counts of literals, which is all that a formula or CP-SAT is given."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from scheduler.constraints import counting, kinds, sequences
from scheduler.constraints.kinds import Constraint
from scheduler.encoding import meetings, runs, single_games, tallies, tours
from scheduler.formula.count import Count
from scheduler.formula.lowering import deviation_terms
from scheduler.formula.season import SeasonVariables
from scheduler.rules import Rule


def rule_constraints(variables: SeasonVariables, rule: Rule) -> list[Constraint]:
    """Empty if the rule belongs to other divisions than these variables'."""
    if len(variables.teams) < len(variables.league.team_names):
        first = next(iter(rule.concerns(variables.league)), variables.league.team_names[0])
        if rule.links(variables.league) and first not in variables.home:
            return []
    return list(rule.lower(variables.scope))


def rule_counts(variables: SeasonVariables, rule: Rule, is_hard: bool = False) -> list[Count]:
    """`is_hard` lets the formula state what would follow from the rule."""
    counts = []
    for constraint in rule_constraints(variables, rule):
        if is_hard and isinstance(constraint, sequences.Stretches | sequences.BreakCount):
            runs.expect_breaks(variables, constraint)
        for count in counts_of(variables, constraint):
            counts.append(count)
            if not len(counts) % 64:
                variables.check_time()
    variables.check_time()
    return counts


def rule_guides(variables: SeasonVariables, rule: Rule) -> list[Count]:
    """Stand-ins for a rule's counts in local search, where those rest on more than gates."""
    leads = (c for c in rule_constraints(variables, rule) if isinstance(c, sequences.Leads))
    return [count for constraint in leads for count in runs.lead_guides(variables, constraint)]


def rule_size(variables: SeasonVariables, rule: Rule) -> int:
    """About how many literals its counts would make, if that is more than the season has."""
    return sum(tours.literals_needed(variables, c) for c in rule_constraints(variables, rule))


def counts_of(variables: SeasonVariables, constraint: Constraint) -> Iterable[Count]:
    """Counts whose deviations add up to the constraint's."""
    return _ENCODERS[type(constraint)](variables, constraint)


def _deviation(variables: SeasonVariables, parts: Iterable[Constraint]) -> list[tuple[int, int]]:
    terms = []
    for part in parts:
        for count in counts_of(variables, part):
            variables.check_time()
            terms += deviation_terms(variables.circuit, count)
    return terms


def _sum_counts(variables: SeasonVariables, total: kinds.Sum) -> Iterator[Count]:
    terms = _deviation(variables, total.parts)
    yield Count.of_terms(terms, total.high, total.teams)._replace(low=total.low)


def _any_miss_counts(variables: SeasonVariables, miss: kinds.AnyMiss) -> Iterator[Count]:
    misses = [lit for _, lit in _deviation(variables, miss.parts)]
    yield Count([variables.circuit.any_of(misses)], 0, 0)


def _budget_counts(variables: SeasonVariables, budget: kinds.Budget) -> Iterator[Count]:
    if spent := variables.spent[budget.team]:
        yield Count.of_terms(spent, budget.most, (budget.team,))


_ENCODERS: dict[type, Callable[[SeasonVariables, Any], Iterable[Count]]] = {
    counting.Tally: tallies.tally_counts,
    counting.Conditions: tallies.condition_counts,
    counting.Conditional: tallies.conditional_counts,
    counting.Prices: single_games.price_counts,
    counting.Apart: single_games.apart_counts,
    sequences.Stretches: runs.stretch_counts,
    sequences.BreakCount: runs.break_counts,
    sequences.Trips: runs.trip_counts,
    sequences.Leads: runs.lead_counts,
    sequences.Rematches: meetings.rematch_counts,
    sequences.Turns: meetings.turn_counts,
    sequences.Tours: tours.tour_counts,
    sequences.Successions: tours.succession_counts,
    kinds.Sum: _sum_counts,
    kinds.AnyMiss: _any_miss_counts,
    kinds.Budget: _budget_counts,
}
