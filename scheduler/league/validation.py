"""The checks on a whole league: its competition's, and then those of its rules."""

from collections.abc import Sequence
from itertools import chain

from scheduler.competition.model import Competition
from scheduler.competition.validation import finishing, references, stages
from scheduler.competition.validation.problems import (
    Problems,
    round_problems,
    unknown_names,
)
from scheduler.competition.validation.scoring import scoring_problems
from scheduler.errors import Problem
from scheduler.rules import Rule


def find_problems(league: Competition, rules: Sequence[Rule]) -> list[Problem]:
    """Each step relies on those before it, and does not start until they have passed."""
    steps = (
        stages.graph_problems(league),
        references.identity_problems(league),
        references.length_problems(league),
        chain(references.reference_problems(league), stages.reference_problems(league)),
        stages.window_problems(league),
        _reference_problems(league, rules),
        finishing.reference_problems(league),
        scoring_problems(league),
        references.size_problems(league),
        chain(references.shape_problems(league), _rule_problems(league, rules)),
        finishing.duty_problems(league),
    )
    for step in steps:
        if problems := list(step):
            return problems
    return []


def _reference_problems(league: Competition, rules: Sequence[Rule]) -> Problems:
    teams, venues = league.division_of, league.venue_names
    for index, rule in enumerate(rules):
        at = ("rules", index)
        for key in ("teams", "opponents", "then_teams", "then_opponents"):
            names = getattr(rule, key, None) or ()
            yield from unknown_names("team", names, league.named_sets, (*at, key))
        for key in ("matches", "partners"):
            for pair in getattr(rule, key, ()):
                yield from unknown_names("team", pair, teams, (*at, key))
        if rule.by:
            yield from unknown_names("team", [rule.by], teams, (*at, "by"))
        yield from unknown_names("venue", getattr(rule, "venues", ()), venues, (*at, "venues"))
    yield from named_round_problems(league, rules)


def named_round_problems(league: Competition, rules: Sequence[Rule]) -> Problems:
    for index, rule in enumerate(rules):
        for key in ("rounds", "then_rounds", "cost_rounds"):
            yield from round_problems(league, getattr(rule, key, None), ("rules", index, key))


def _rule_problems(league: Competition, rules: Sequence[Rule]) -> Problems:
    for index, rule in enumerate(rules):
        for key, message in rule.problems(league):
            yield Problem(message, ("rules", index, key))
        if rule.once and not rule.can_be_once:
            message = f'a "{rule.rule}" rule cannot be all or nothing; leave this out'
            yield Problem(message, ("rules", index, "once"))
