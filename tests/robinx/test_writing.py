"""A league written as an instance scores every list as before, or is refused."""

import datetime as dt
import re
from dataclasses import replace
from random import Random

import pytest

from scheduler import api
from scheduler.competition.game import Game
from scheduler.errors import InputError
from scheduler.files.robinx import read_instance, write_instance, write_solution
from scheduler.league.model import League
from scheduler.rules import RULE_KINDS
from tests.random_leagues import random_schedule
from tests.random_rules import as_wish, random_rule
from tests.rules.lists import league_of

UNSAYABLE = {"not-at", "home-together", "shared-people", "rest", "outside-fixture", "bye-gap"}
UNSAYABLE |= {"fair-times", "fair-pitches", "fair-waits", "home-balance", "wish-budget"}
UNSAYABLE |= {"per-week", "rematch-gap", "fair-travel", "long-trips", "nearest-venue"}
UNSAYABLE |= {"double-headers", "max-wait", "back-to-back", "late-run"}
UNSAYABLE |= {"series", "travel-partners", "clubmates-first"}
UNSAYABLE |= {"no-gaps", "start-order", "few-pitches", "few-days"}
UNSAYABLE |= {"travel", "carry-over", "game-costs"}  # except as the objective
ORDERS = ["phased", "mirrored", "inverted", "english", "french", "free"]


def rewritten(tmp_path, league):
    write_instance(tmp_path / "league.xml", league)
    return read_instance(tmp_path / "league.xml")


def verdict(league, games):
    report = api.check(league, [replace(game, date=None) for game in games])
    return report.valid, report.cost


@pytest.mark.parametrize("kind", sorted(set(RULE_KINDS) - UNSAYABLE))
def test_a_rule_scores_the_same(tmp_path, kind):
    random, shape, broken = Random(kind), league_of("ABCDE", order="free", legs=3), 0
    games = random_schedule(random, shape)
    for _ in range(500):
        rule = random_rule(random, shape, [kind])
        league = shape.with_rules(as_wish(random, shape, rule) if broken else rule)
        try:
            again = rewritten(tmp_path, league)
        except InputError as refusal:
            assert re.search("breaks|listed twice|only some|by weekday|per = ", str(refusal))
            continue
        assert verdict(again, games) == verdict(league, games)
        broken += verdict(league, games) != (True, 0)
        if broken == 3:
            break
    assert broken == 3


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("rounds", [9, 12])
def test_the_same_seasons_are_valid(tmp_path, order, rounds):
    random, shape = Random(rounds), {"legs": 3, "season": {"rounds": rounds}}
    league = league_of(order=order, **shape)
    again = rewritten(tmp_path, league)
    sources = [league_of(order=other, **shape) for other in ORDERS]
    for source in (*sources, league_of(take_turns=False, **shape), again):
        games = random_schedule(random, source)
        assert verdict(again, games) == verdict(league, games)


@pytest.mark.parametrize(
    ("shape", "complaint"),
    [
        ({"rules": [{"rule": "bye-gap", "min": 2}]}, 'rule 1: RobinX cannot say "bye-gap"'),
        ({"rules": [{"rule": "breaks", "min": 1}]}, "a min on breaks"),
        ({"venues": [{"name": "Hall"}]}, "cannot say venues"),
        ({"order": "paired"}, 'the "paired" order'),
        ({"rules": [{"rule": "home-difference", "teams": ["A", "B"], "max": 1}]}, "only some"),
        ({"rules": [{"rule": "carry-over", "weight": 1}]}, "max = 0"),
        ({"withdrawn": {"A": 2}}, "withdrawn"),
    ],
)
def test_what_robinx_cannot_say_is_refused(tmp_path, shape, complaint):
    with pytest.raises(InputError, match=complaint):
        write_instance(tmp_path / "league.xml", league_of(**shape))
    assert not list(tmp_path.iterdir())


def test_nothing_is_written_that_the_validator_cannot_take(tmp_path):
    rules = [{"rule": "max-run", "max": 3}, {"rule": "window", "length": 4, "max": 1}]
    league = league_of(legs=1, rules=rules)
    write_instance(tmp_path / "short.xml", league)
    write_solution(tmp_path / "games.xml", [Game(1, "A", "B")], league)
    text = (tmp_path / "short.xml").read_text()
    assert "<InstanceName>short<" in text
    assert "<gameMode>NULL<" in text
    assert "CA3" not in text
    assert "<InstanceName>games<" in (tmp_path / "games.xml").read_text()


def test_several_divisions_and_listed_games(tmp_path):
    random = Random(1)
    league = League.from_data(
        {
            "season": {"rounds": 8},
            "divisions": [
                {"name": "One", "teams": list("ABCD"), "order": "mirrored"},
                {"name": "Two", "teams": list("EFG"), "matches": [["E", "F"]] * 2 + [["G", "E"]]},
            ],
            "crossovers": [{"matches": [["A", "G"]]}],
            "rules": [{"rule": "max-home", "teams": ["A", "E"], "max": 1, "weight": 3}],
        }
    )
    again = rewritten(tmp_path, league)
    assert [division.teams for division in again.divisions] == [tuple("ABCD"), tuple("EFG")]
    games = random_schedule(random, league)
    assert verdict(again, games) == verdict(league, games)
    assert verdict(again, games)[0]
    assert not verdict(again, [game for game in games if game.teams != ("A", "G")])[0]


def test_a_solution_needs_ids_and_slots(tmp_path):
    with pytest.raises(InputError, match="--league"):
        write_solution(tmp_path / "out.xml", [Game(1, "A", "B")])
    with pytest.raises(InputError, match="is in no slot"):
        write_solution(tmp_path / "out.xml", [Game(1, "A", "B", dt.date(2027, 9, 1))], league_of())
    assert not list(tmp_path.iterdir())
