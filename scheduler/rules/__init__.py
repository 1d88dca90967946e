"""The kinds of rule, a file for each family. To add one, write its class and list it here."""

from collections.abc import Iterator, Mapping
from importlib import import_module

from scheduler.errors import unknown
from scheduler.rules.base import Rule

_CLASSES = {
    "home": "availability.Home",
    "away": "availability.Away",
    "not-home": "availability.NotHome",
    "unavailable": "availability.Unavailable",
    "not-at": "availability.NotAt",
    "match": "matches.Match",
    "no-match": "matches.NoMatch",
    "top-matches": "matches.TopMatches",
    "match-count": "matches.MatchCount",
    "max-run": "runs.MaxRun",
    "breaks": "runs.Breaks",
    "total-breaks": "runs.TotalBreaks",
    "fair-breaks": "runs.FairBreaks",
    "min-gap": "opponents.MinGap",
    "alternate-hosts": "opponents.AlternateHosts",
    "strong-opponents": "opponents.StrongOpponents",
    "same-opponents": "opponents.SameOpponents",
    "clubmates-first": "clubs.ClubmatesFirst",
    "series": "series.Series",
    "travel-partners": "series.TravelPartners",
    "complementary": "sharing.Complementary",
    "max-home": "sharing.MaxHome",
    "home-together": "sharing.HomeTogether",
    "shared-people": "people.SharedPeople",
    "rest": "rest.Rest",
    "per-week": "weeks.PerWeek",
    "rematch-gap": "weeks.RematchGap",
    "outside-fixture": "rest.OutsideFixture",
    "double-headers": "days.DoubleHeaders",
    "max-wait": "days.MaxWait",
    "back-to-back": "days.BackToBack",
    "late-run": "days.LateRun",
    "no-gaps": "pitches.NoGaps",
    "few-pitches": "pitches.FewPitches",
    "few-days": "pitches.FewDays",
    "start-order": "pitches.StartOrder",
    "fair-times": "shares.FairTimes",
    "fair-pitches": "shares.FairPitches",
    "fair-waits": "shares.FairWaits",
    "home-balance": "balance.HomeBalance",
    "home-difference": "balance.HomeDifference",
    "bye-gap": "balance.ByeGap",
    "travel": "travel.Travel",
    "fair-travel": "travel.FairTravel",
    "long-trips": "trips.LongTrips",
    "nearest-venue": "trips.NearestVenue",
    "away-trips": "trips.AwayTrips",
    "carry-over": "carry_over.CarryOver",
    "games": "totals.Games",
    "window": "totals.Window",
    "game-costs": "games.GameCosts",
    "if-then": "games.IfThen",
    "wish-budget": "budget.WishBudget",
}


class _Kinds(Mapping[str, type[Rule]]):
    """Imports a family when it is first asked for, so that more kinds cost no start-up time."""

    def __getitem__(self, name: str) -> type[Rule]:
        family, _, class_name = _CLASSES[name].partition(".")
        kind: type[Rule] = getattr(import_module(f"{__name__}.{family}"), class_name)
        return kind

    def __iter__(self) -> Iterator[str]:
        return iter(_CLASSES)

    def __len__(self) -> int:
        return len(_CLASSES)


RULE_KINDS: Mapping[str, type[Rule]] = _Kinds()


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
