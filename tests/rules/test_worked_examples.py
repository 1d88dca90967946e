"""For each kind of rule, one list that keeps it and one that does not."""

import datetime as dt
from dataclasses import replace
from typing import NamedTuple

import pytest

from scheduler import api
from scheduler.rules import RULE_KINDS
from tests.crosscheck.combined import assert_annealer_agrees
from tests.crosscheck.trials import assert_same_scores
from tests.rules.lists import INVERTED, MIRRORED, START, fixtures, league_of

THREE = {"teams": "ABC", "legs": 1}
TIMED = {"legs": 1, "season": {"times": ["10:00", "12:00"]}}
PITCHES = {"legs": 1, "venues": [{"name": "Hall", "pitches": 2}]}
TWICE_A_DAY = THREE | {"season": {"rounds_per_day": 2, "times": ["10:00", "12:00", "14:00"]}}

HOURLY = {"name": "Hall", "times": ["10:00", "11:00", "12:00"], "minutes": 60}
ONE_COURT = {"legs": 1, "venues": [HOURLY]}
TWO_COURTS = {"legs": 1, "venues": [HOURLY | {"pitches": 2}]}
NO_GAPS = "AB@10 CD@11 | CA@11 DB@12 | AD@10 BC@11"
TWO_GAPS = "AB@10 CD@12 | CA@12 DB@10 | AD@10 BC@11"

FIELDS = {"West": 0, "East": 30}
ROAD = THREE | {"km": {"A": 0, "B": 10, "C": 30}}

A_ENDS_EARLY, A_STARTS_LATE, A_RESTS = "AB | CA | BC", "BC | CA | AB", "AB | BC | CA"
A_ALWAYS_FIRST = "AB@10 CD@12 | CA@10 DB@12 | AD@10 BC@12"
A_WITH_B = "AB@10 CD@12 | CA@10 DB@10 | AD@12 BC@12"


class Example(NamedTuple):
    keys: dict
    accepted: str
    refused: str
    deviation: int
    shape: dict | None = None


EXAMPLES = {
    # A is away in both rounds.
    "home": Example({"teams": "A", "rounds": [1, 3]}, MIRRORED, INVERTED, 2),
    # A hosts D in round 2.
    "away": Example({"teams": "A", "rounds": 2}, MIRRORED, INVERTED, 1),
    # B opens with two home games.
    "not-home": Example({"teams": "B", "rounds": "1..2"}, MIRRORED, INVERTED, 2),
    # A needs its bye in round 3.
    "unavailable": Example({"teams": "A", "rounds": 3}, A_ENDS_EARLY, A_STARTS_LATE, 1, THREE),
    # A's last game is at noon.
    "not-at": Example({"teams": "A", "times": "12:00"}, A_ALWAYS_FIRST, A_WITH_B, 1, TIMED),
    # They meet in round 1, but at B's.
    "match": Example({"matches": [["A", "B"]], "hosted": True, "rounds": 1}, MIRRORED, INVERTED, 1),
    # Round 2 is just these two games.
    "no-match": Example({"matches": [["D", "A"], ["B", "C"]], "rounds": 2}, MIRRORED, INVERTED, 2),
    # Each of the two rounds is two games short.
    "top-matches": Example(
        {"matches": [["A", "C"], ["B", "D"]], "rounds": [2, 5], "min": 2}, MIRRORED, INVERTED, 4
    ),
    # A meets B and then C.
    "match-count": Example(
        {"matches": [["A", "B"], ["A", "C"]], "rounds": "1..2", "max": 1}, INVERTED, MIRRORED, 1
    ),
    # In rounds 3 to 5, B is at home and C away.
    "max-run": Example({"max": 2}, INVERTED, MIRRORED, 2),
    # B and C have three each.
    "breaks": Example({"max": 2}, INVERTED, MIRRORED, 2),
    # That is six in all.
    "total-breaks": Example({"max": 4}, INVERTED, MIRRORED, 2),
    # Rounds 2 and 3 fall on the Tuesday and the Friday of one week.
    "per-week": Example(
        {"teams": "A", "max": 1}, A_ENDS_EARLY, A_STARTS_LATE, 1, THREE | {"season": {"every": 3}}
    ),
    # Two pairs meet in rounds 3 and 4, seven days apart.
    "rematch-gap": Example({"days": 14}, MIRRORED, INVERTED, 2),
    # The first day has rounds 1 and 2, and A has one game on each day.
    "double-headers": Example(
        {"teams": "A"}, "AB@10 | CA@12 | BC@10", "AB@10 | BC@12 | CA@10", 2, TWICE_A_DAY
    ),
    # A waits from just after ten until two.
    "max-wait": Example(
        {"minutes": 120}, "AB@10 | CA@12 | BC@10", "AB@10 | CA@14 | BC@10", 1, TWICE_A_DAY
    ),
    # An hour passes between A's game and C's in round 1; in round 2 they meet.
    "back-to-back": Example({"teams": ["A", "C"]}, NO_GAPS, TWO_GAPS, 1, ONE_COURT),
    # C is last in rounds 1 and 2.
    "late-run": Example({}, NO_GAPS, TWO_GAPS, 1, ONE_COURT),
    # The court is idle at eleven in rounds 1 and 2.
    "no-gaps": Example({}, NO_GAPS, TWO_GAPS, 2, ONE_COURT),
    # One court has room for a day's two games, but round 1 takes both.
    "few-pitches": Example(
        {"max": 3},
        "AB@10#1 CD@11#1 | CA@11#2 DB@12#2 | AD@10#1 BC@11#1",
        "AB@10#1 CD@11#2 | CA@11#2 DB@12#2 | AD@10#1 BC@11#1",
        1,
        TWO_COURTS,
    ),
    # A's two games fit into one day.
    "few-days": Example(
        {"teams": "A"}, "AB@10 | CA@12 | BC@10", "AB@10 | BC@12 | CA@10", 1, TWICE_A_DAY
    ),
    # The juniors, X and Y, start after both of round 1's other games.
    "start-order": Example(
        {"divisions": ["Juniors", "Premier"]},
        "XY@10 AB@11 CD@12 | CA@11 DB@12 | AD@10 BC@11",
        "AB@10 CD@11 XY@12 | CA@11 DB@12 | AD@10 BC@11",
        1,
        ONE_COURT | {"juniors": "XY"},
    ),
    # Two pairs meet in rounds 3 and 4, each two rounds too soon.
    "min-gap": Example({"min": 3}, MIRRORED, INVERTED, 4),
    # A hosts B in rounds 1 and 2.
    "alternate-hosts": Example(
        {}, "AB | BA | AB", "AB | AB | BA", 1, {"teams": "AB", "legs": 3, "order": "free"}
    ),
    # A alternates all season. B has three breaks, or two.
    "fair-breaks": Example({"teams": ["A", "B"], "max": 2}, INVERTED, MIRRORED, 1),
    # A meets C in rounds 3 and 4.
    "strong-opponents": Example({"teams": "A", "opponents": "C"}, MIRRORED, INVERTED, 1),
    # The two pairs of round 1 are not in round 4, nor its two in round 1.
    "same-opponents": Example({"round_pairs": [[1, 4]]}, MIRRORED, INVERTED, 4),
    # Both host in round 4.
    "complementary": Example({"teams": ["A", "B"], "rounds": [1, 4]}, MIRRORED, INVERTED, 1),
    # Both host in both rounds.
    "max-home": Example({"teams": ["A", "B"], "rounds": [2, 4], "max": 1}, MIRRORED, INVERTED, 2),
    # A derby counts as together; hosting D while C is at B's does not.
    "home-together": Example({"teams": ["A", "C"], "rounds": [1, 2]}, MIRRORED, INVERTED, 1),
    # They start together in rounds 2 and 3. Their own game is no clash.
    "shared-people": Example({"teams": ["A", "B"]}, A_ALWAYS_FIRST, A_WITH_B, 2, TIMED),
    # One Saturday to the next leaves six clear days.
    "rest": Example({"teams": "A", "days": 7}, A_RESTS, A_ENDS_EARLY, 1, THREE),
    # The cup tie is on the date of round 3.
    "outside-fixture": Example(
        {"teams": "A", "dates": START + dt.timedelta(14)}, A_ENDS_EARLY, A_STARTS_LATE, 1, THREE
    ),
    # Each time is due once or twice: three early starts are one over, and no late one is one under.
    "fair-times": Example({"teams": "A"}, A_WITH_B, A_ALWAYS_FIRST, 2, TIMED),
    # The same, for pitches.
    "fair-pitches": Example(
        {"teams": "A"},
        "AB#1 CD#2 | CA#2 DB#1 | AD#1 BC#2",
        "AB#1 CD#2 | CA#1 DB#2 | AD#1 BC#2",
        2,
        PITCHES,
    ),
    # A sits out noon.
    "fair-waits": Example(
        {"teams": "A", "max": 0}, "AB@10 | CA@12 | BC@10", "AB@10 | CA@14 | BC@10", 1, TWICE_A_DAY
    ),
    # After round 4, B stands at 3-1 and C at 1-3.
    "home-balance": Example({"rounds": "4..6", "max": 1}, MIRRORED, INVERTED, 2),
    # So those two are two home games apart.
    "home-difference": Example({"teams": ["B", "C"], "rounds": 4, "max": 1}, MIRRORED, INVERTED, 1),
    # A rests in rounds 3 and 4.
    "bye-gap": Example(
        {"min": 3},
        "AB | CA | BC | BA | AC | CB",
        "AB | CA | BC | CB | AC | BA",
        1,
        {"teams": "ABC"},
    ),
    # A hosts both of them in the first leg.
    "games": Example(
        {"teams": "A", "opponents": ["B", "D"], "side": "home", "rounds": "1..3", "max": 1},
        INVERTED,
        MIRRORED,
        1,
    ),
    # B hosts in rounds 3 to 5.
    "window": Example({"side": "home", "length": 3, "max": 2}, INVERTED, MIRRORED, 1),
    # B's wish is missed twice, at 3 a time.
    # B goes to A, C to B, and A to C: 10 + 20 + 30, there and back.
    "travel": Example({"teams": "A", "max": 20}, "BA | AC | BC", "AB | CA | BC", 40, ROAD),
    # The same trips leave A with 60 and B with 20. If A makes two, it has 80 and B none.
    "fair-travel": Example({"max": 40}, "AB | CA | BC", "BA | CA | BC", 40, ROAD),
    "long-trips": Example({"max": 25, "rounds": [2]}, "CA | AB | BC", "AB | CA | BC", 1, ROAD),
    "away-trips": Example({"opponents": "C", "max": 0}, "AB | CA | BC", "BA | CA | BC", 1, THREE),
    "nearest-venue": Example(
        {"teams": "A"},
        "AB>West | CA>West | BC>East",
        "AB>East | CA>West | BC>West",
        40,  # A and B go 30 and 20 to the east, and 0 and 10 to the west
        THREE | {"venues": [{"name": "West"}, {"name": "East"}]} | {"km": ROAD["km"] | FIELDS},
    ),
    # B meets A, C, D, A, C, D or A, C, D, D, C, A: three effects twice, or six once.
    "carry-over": Example({"teams": "B", "max": 6}, INVERTED, MIRRORED, 6),
    "game-costs": Example(
        {"matches": [["A", "B"], ["C", "D"]], "costs": [3, 4], "rounds": [1], "hosted": True},
        INVERTED,
        MIRRORED,
        7,
    ),
    "if-then": Example(
        {"teams": "A", "side": "home", "rounds": 1, "then_teams": "B", "then_side": "home"}
        | {"then_rounds": 2},
        INVERTED,
        MIRRORED,
        1,
    ),
    # A and B meet in rounds 1 and 4 of the one list, and in rounds 1 and 6 of the other.
    "clubmates-first": Example({}, MIRRORED, INVERTED, 1, {"club": "AB"}),
    # In the second list, A and B change hosts within each of their two series.
    "series": Example(
        {"games": 2},
        "AB | AB | BA | BA",
        "AB | BA | BA | AB",
        4,
        {"teams": "AB", "legs": 4, "order": "free", "season": {"days": ["Sat", "Sun"]}},
    ),
    # In the second list, none of the four games is followed by its guest's visit next door.
    "travel-partners": Example(
        {"partners": [["A", "B"], ["C", "D"]]},
        "AC BD | BC AD | AB CD",
        "AC BD | CB DA | AB CD",
        4,
        {"legs": 1, "season": {"days": ["Sat", "Sun"]}},
    ),
    "wish-budget": Example(
        {"max": 4},
        MIRRORED,
        INVERTED,
        2,
        {"rules": [{"rule": "not-home", "teams": "B", "rounds": [1, 2], "weight": 3, "by": "B"}]},
    ),
}


def league_with(kind, **general):
    example = EXAMPLES[kind]
    return league_of(**example.shape or {}).with_rules({"rule": kind, **example.keys, **general})


@pytest.mark.parametrize("kind", RULE_KINDS)
def test_one_list_is_accepted_and_one_refused(kind):
    league, example = league_with(kind), EXAMPLES[kind]
    assert assert_same_scores(league, fixtures(league, example.accepted)).valid
    report = assert_same_scores(league, fixtures(league, example.refused))
    broken = [violation for violation in report.violations if violation.hard]
    assert not report.valid
    assert {violation.rule for violation in broken} == {len(league.rules)}
    assert sum(violation.deviation for violation in broken) == example.deviation


@pytest.mark.parametrize("kind", [k for k, rule in RULE_KINDS.items() if not rule.reads_wishes])
def test_a_wish_costs_its_weight_times_the_deviation(kind):
    league, example = league_with(kind, weight=7), EXAMPLES[kind]
    report = assert_same_scores(league, fixtures(league, example.refused))
    assert report.valid
    assert report.cost == 7 * example.deviation
    # A search's own games always name their venue.
    venue = next(iter(league.venue_names), "")
    games = [replace(game, venue=game.venue or venue) for game in fixtures(league, example.refused)]
    assert assert_annealer_agrees(league, games) == "valid"


@pytest.mark.parametrize("kind", RULE_KINDS)
def test_a_rule_survives_saving_and_shows_its_note(kind):
    league = league_with(kind, note="Village fete")
    assert league.from_data(league.to_data()) == league
    assert league.describe_rule(len(league.rules)).endswith("Village fete")


def test_a_rule_that_is_switched_off_has_no_effect():
    league = league_with("home", enabled=False)
    assert api.check(league, fixtures(league, INVERTED)).valid
