"""A place is called certain only if no results can change it."""

from itertools import combinations, product
from random import Random

import pytest

from scheduler import Game, League
from scheduler.standings import tables_of


def league_of(teams, season, **division):
    divisions = [{"name": "One", "teams": list(teams), "legs": 1, **division}]
    return League.from_data({"season": season, "divisions": divisions})


def marks(league, games):
    return {row.team: row.marks for row in tables_of(league, games)[0].rows if row.marks}


def test_rivals_that_must_play_each_other_cannot_both_catch_up():
    # A has 6 and has finished. B and C have 4, and meet: only one of them can pass A.
    played = ["AB 0-1", "AC 1-0", "AD 1-0", "BD 0-0", "CD 1-0"]
    games = [Game(1, text[0], text[1], result=text[3:]) for text in played]
    league = league_of("ABCD", {}, promoted=2, relegated=1, deductions={"C": -1})
    assert marks(league, games) == {"A": ("promoted",), "D": ("relegated",)}
    won = Game(3, "B", "C", result="1-0")
    assert marks(league, [*games, won])["B"] == ("champion", "promoted")


def test_games_that_are_not_listed_yet_are_still_to_play():
    assert marks(league_of("ABCD", {}), [Game(1, "A", "B", result="1-0")]) == {}


@pytest.mark.parametrize(
    ("season", "results", "is_exact"),
    [
        ({}, ["1-0", "0-0"], True),
        ({"rank_by": "points-per-game"}, ["1-0", "0-0"], True),
        ({"scoring": "ice-hockey"}, ["1-0", "1-0 OT"], True),
        ({"scoring": "volleyball"}, ["3-0", "3-2"], True),
        ({"scoring": "rubbers", "rubbers": 3}, ["3-0", "2-1"], False),
        ({"scoring": "rugby-union"}, ["30-0 (4-0 tries)", "30-28 (0-4 tries)"], False),
        ({"points": ["1 for each goal"]}, ["9-8", "1-0"], False),
    ],
)
def test_against_every_way_that_the_season_could_end(season, results, is_exact):
    spellings = [*results, *(f"away won {text}" for text in results if text != "0-0")]
    league, proved = league_of("ABCDE", season | {"tie_breaks": []}), 0
    for seed in range(6):
        random = Random(seed)
        pairs = random.sample(list(combinations("ABCDE", 2)), 10)
        games = [Game(1, *pair, result=random.choice(spellings)) for pair in pairs[3:]]
        race = tables_of(league, games)[0].race
        worst, best = dict.fromkeys("ABCDE", 1), dict.fromkeys("ABCDE", 5)
        for ending in product(spellings, repeat=3):
            rest = [Game(2, *pair, result=text) for pair, text in zip(pairs, ending, strict=False)]
            rows = tables_of(league, games + rest)[0].rows
            for row in rows:
                last = sum(other.position <= row.position for other in rows)
                worst[row.team] = max(worst[row.team], last)
                best[row.team] = min(best[row.team], row.position)
        for team, places in product("ABCDE", range(1, 5)):
            claims = race.is_sure_of_top(team, places), race.is_sure_of_bottom(team, places)
            truths = worst[team] <= places, best[team] > 5 - places
            proved += sum(claims)
            assert claims == truths if is_exact else all(map(bool.__le__, claims, truths))
    assert proved
