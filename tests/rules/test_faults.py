"""Lists that are not a whole season, and rules that make no sense."""

import pytest

from scheduler import api
from scheduler.errors import InputError
from tests.rules.lists import INVERTED, MIRRORED, fixtures, league_of

HALL = {"name": "Hall", "times": ["10:00", "12:00"]}


@pytest.mark.parametrize(
    ("shape", "text", "complaint"),
    [
        ({"legs": 1}, "AB CD | CA DB | AD", "B and C never meet"),
        ({"legs": 1}, "AB CD CA | DB | AD BC", "A plays twice in round 1"),
        ({"legs": 1}, "AB CD | CA DB | AD BE", 'unknown team "E"'),
        ({}, MIRRORED.replace("BA", "AB"), "A and B do not take turns"),
        ({"order": "free"}, MIRRORED.replace("BA", "AB"), "A and B host each other unevenly"),
        ({}, "AB CD | BA DC | CA DB | AD BC | AC BD | DA CB", "A and B meet twice in leg 1"),
        ({"order": "mirrored"}, INVERTED, "Round 1 of Premier is not replayed in round 4"),
        ({"order": "inverted"}, MIRRORED, "Round 1 of Premier is not replayed in round 6"),
        ({"order": "english"}, MIRRORED, "Round 3 of Premier is not replayed in round 4"),
        ({"order": "french"}, MIRRORED, "Round 1 of Premier is not replayed in round 6"),
        ({"withdrawn": {"D": 3}}, MIRRORED, "when D is not in the league"),
        ({"matches": [["A", "B"]]}, "BA", "A hosts B 0 times, not once"),
        ({"matches": [["A", "B"], ["C", "A"]], "joined": {"C": 2}}, "AB", "C hosts A 0 times"),
        ({"legs": 1, "venues": [HALL]}, "AB@10 CD@10 | CA DB | AD BC", "Hall is overbooked"),
        ({"legs": 1, "venues": [HALL]}, "AB@9 CD@10 | CA DB | AD BC", "start at 10:00 or 12:00"),
        ({"legs": 1, "venues": [HALL | {"closed": 2}]}, "AB CD | CA DB | AD BC", "is closed"),
    ],
)
def test_a_fault_of_structure_is_named(shape, text, complaint):
    league = league_of(**shape)
    report = api.check(league, fixtures(league, text))
    assert not report.valid
    assert any(complaint in v.message and v.rule is None for v in report.violations)


@pytest.mark.parametrize(
    ("rule", "cure"),
    [
        ({"rule": "not-hom"}, 'The nearest is "not-home"'),
        ({"rule": "breaks"}, "give min, max or both"),
        ({"rule": "games", "min": 3, "max": 2}, "lower it"),
        ({"rule": "complementary", "teams": ["A", "B", "C"]}, "exactly two teams"),
        ({"rule": "match", "matches": [["A", "A"]]}, "cannot play itself"),
        ({"rule": "home", "rounds": "2027-04-05"}, "The nearest is 2027-04-03"),
        ({"rule": "home", "rounds": 7}, "there is no round 7"),
        ({"rule": "wish-budget", "max": 1, "weight": 1}, "remove its weight"),
        ({"rule": "not-at", "times": "10:00"}, "no start times"),
        ({"rule": "fair-waits"}, "rounds_per_day = 2"),
        ({"rule": "rest"}, "give days, minutes or both"),
        ({"rule": "same-opponents", "round_pairs": [[1, 9]]}, "9 is not a round"),
    ],
)
def test_a_senseless_rule_is_refused_with_its_cure(rule, cure):
    with pytest.raises(InputError, match="rule 1") as refusal:
        league_of(rules=[rule])
    assert cure in str(refusal.value)
