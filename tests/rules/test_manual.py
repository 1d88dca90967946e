"""The examples in docs/rules.md are real."""

import re
import tomllib
from pathlib import Path

from scheduler import api
from scheduler.league.model import League
from scheduler.rules import RULE_KINDS, Rule

MANUAL = (Path(__file__).parents[2] / "docs" / "rules.md").read_text(encoding="utf-8")
*EXAMPLES, LEAGUE = map(tomllib.loads, re.findall(r"```toml\n(.*?)```", MANUAL, re.DOTALL))
RULES = [rule for example in EXAMPLES for rule in example["rules"]]


def test_every_kind_has_an_example_and_its_keys_are_listed():
    assert {rule["rule"] for rule in RULES} == set(RULE_KINDS)
    for name, kind in RULE_KINDS.items():
        keys = re.search(rf"^Keys of `{name}`:([^.]*)", MANUAL, re.MULTILINE)[1]
        assert set(re.findall(r"\w+", keys)) == set(kind.model_fields) - set(Rule.model_fields)


def test_every_example_can_be_met_in_the_league_of_the_manual():
    for rule in RULES:
        league = League.from_data(LEAGUE | {"rules": [rule]})
        assert api.solve(league, first=True, workers=1).report, rule
