"""The checks on a whole league: its competition's, and then those of its rules."""

from collections.abc import Iterator, Sequence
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
        for key, message in list(_guest_problems(league, rule)) or rule.problems(league):
            yield Problem(message, ("rules", index, key))
        if rule.once and not rule.can_be_once:
            message = f'a "{rule.rule}" rule cannot be all or nothing; leave this out'
            yield Problem(message, ("rules", index, "once"))


def _guest_problems(league: Competition, rule: Rule) -> Iterator[tuple[str, str]]:
    """Nobody is owed a tie, and most rules do not see one."""
    guests = league.stages.guests
    if not guests or (rule.sight and not getattr(rule, "min", None)):
        return
    cure = "this rule is about the games of divisions"
    for key in ("teams", "then_teams", "matches", "partners"):
        entries = getattr(rule, key, None) or ()
        names = [name for own in entries for name in ([own] if isinstance(own, str) else own)]
        teams = league.members(names)
        named = teams if guests.keys() >= set(teams) else [name for name in names if name in guests]
        if named:
            yield key, f"{named[0]} is in no division, and {cure}; take it out"
    if not league.divisions:
        yield "rule", f"the league has no division, and {cure}; remove it"
