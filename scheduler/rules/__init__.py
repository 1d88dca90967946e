"""The kinds of rule, a file for each family. To add one, write its class and list it here."""

from collections.abc import Mapping

from scheduler.errors import unknown
from scheduler.rules import (
    availability,
    balance,
    budget,
    matches,
    opponents,
    rest,
    runs,
    shares,
    sharing,
    totals,
)
from scheduler.rules.base import Rule

_KINDS: tuple[type[Rule], ...] = (
    availability.Home,
    availability.Away,
    availability.NotHome,
    availability.Unavailable,
    availability.NotAt,
    matches.Match,
    matches.NoMatch,
    matches.TopMatches,
    matches.MatchCount,
    runs.MaxRun,
    runs.Breaks,
    runs.TotalBreaks,
    opponents.MinGap,
    opponents.StrongOpponents,
    opponents.SameOpponents,
    sharing.Complementary,
    sharing.MaxHome,
    sharing.HomeTogether,
    sharing.SharedPeople,
    rest.Rest,
    rest.OutsideFixture,
    shares.FairTimes,
    shares.FairPitches,
    shares.FairWaits,
    balance.HomeBalance,
    balance.HomeDifference,
    balance.ByeGap,
    totals.Games,
    totals.Window,
    budget.WishBudget,
)

RULE_KINDS: dict[str, type[Rule]] = {kind.model_fields["rule"].default: kind for kind in _KINDS}


def parse_rule(value: object) -> Rule:
    if isinstance(value, Rule):
        return value
    if not isinstance(value, Mapping) or not isinstance(value.get("rule"), str):
        raise ValueError('say which kind of rule this is, such as rule = "not-home"')
    name = value["rule"].strip().lower()
    if name not in RULE_KINDS:
        raise ValueError(unknown("kind of rule", value["rule"], RULE_KINDS))
    return RULE_KINDS[name].model_validate({**value, "rule": name})


__all__ = ["RULE_KINDS", "Rule", "parse_rule"]
