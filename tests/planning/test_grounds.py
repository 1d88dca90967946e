import datetime as dt
from collections import Counter, defaultdict
from itertools import pairwise

import pytest

import scheduler
from scheduler.planning.parts import independent_parts
from tests.planning.helpers import division, first_schedule, league, meetings, names, week, weekly


def centre(pitches, times, minutes=60):
    return [{"name": "Centre", "pitches": pitches, "times": times, "minutes": minutes}]


def test_pub_tables_are_never_used_twice_on_a_date():
    pairs = [["A1", "A2"], ["A3", "A4"], ["A5", "A6"], ["B1", "B2"], ["B3", "B4"]]
    pairs += [["A7", "B5"], ["A8", "B6"], ["A9", "B7"]]
    venues = [{"name": f"Pub {index}", "teams": pair} for index, pair in enumerate(pairs)]
    games = first_schedule(
        league(division(10, "A"), division(12, "B"), season=weekly(22), venues=venues)
    )
    assert Counter(game.division for game in games) == {"Division A": 90, "Division B": 132}
    assert set(Counter((game.venue, game.date) for game in games if game.venue).values()) == {1}


def test_too_few_slots_are_refused_with_the_numbers():
    venues = [{"name": "The Rec", "teams": ["T1", "T2", "T3"]}]
    explanation = scheduler.explain(league(division(8), season=weekly(14), venues=venues))
    assert (
        explanation.numbers
        == "The Rec cannot take the games of T1, T2 and T3: 21 home games, 14 slots."
    )
    assert any("kick-off time, pitch or date" in way.text for way in explanation.ways_out)
    assert len(first_schedule(next(way.league for way in explanation.ways_out if way.league))) == 56


def test_a_shared_ground_given_as_a_rule_is_counted_too():
    rules = [{"rule": "max-run", "max": 3}, {"rule": "max-home", "teams": names(3), "max": 1}]
    explanation = scheduler.explain(league(division(8), rules=rules))
    assert (explanation.conflict, explanation.minimal) == ([2], True)
    assert "21 home games, 14 slots" in explanation.numbers


def test_a_central_venue_is_counted_when_either_team_may_host():
    tight = league(
        division(10, legs=1, venues="Centre"),
        season=weekly(9),
        venues=centre(2, ["10:00", "11:00"]),
    )
    assert "45 home games, 36 slots" in scheduler.explain(tight).numbers


def test_teams_with_one_coach_never_play_at_once():
    divisions = (division(6, prefix, legs=1, venues="Centre") for prefix in "AB")
    rules = [{"rule": "shared-people", "teams": ["A1", "B1"]}]
    games = first_schedule(
        league(*divisions, season=weekly(5), venues=centre(3, ["10:00", "11:00"]), rules=rules)
    )
    assert len({(game.date, game.time, game.pitch) for game in games}) == len(games) == 30
    assert len({(g.date, g.time) for g in games if {"A1", "B1"} & set(g.teams)}) == 10


def test_start_times_are_shared_evenly():
    venues = centre(1, ["18:00", "19:00", "20:00"])
    games = first_schedule(
        league(
            division(6, venues="Centre"),
            season=weekly(10),
            venues=venues,
            rules=[{"rule": "fair-times"}],
        )
    )
    shares = Counter((team, game.time) for game in games for team in game.teams)
    assert (len(shares), set(shares.values())) == (18, {3, 4})


def test_two_games_a_day_share_the_long_wait():
    season = weekly(22, rounds_per_day=2)
    venues = centre(2, ["10:00", "12:00", "14:00"], 120)
    games = first_schedule(
        league(
            division(6, games=22, venues="Centre"),
            season=season,
            venues=venues,
            rules=[{"rule": "fair-waits"}],
        )
    )
    assert (len(games), len({game.date for game in games})) == (66, 11)
    assert set(meetings(games).values()) == {4, 5}
    hours = defaultdict(set)
    for game in games:
        for team in game.teams:
            hours[team, game.date].add(game.time.hour)
    assert all(len(own) == 2 for own in hours.values())
    waits = Counter(team for (team, _), own in hours.items() if own == {10, 14})
    assert len(waits) == 6
    assert set(waits.values()) <= {3, 4}


def test_nobody_plays_in_adjacent_slots_of_one_court():
    rules = [{"rule": "window", "length": 2, "max": 1}]
    games = first_schedule(
        league(
            division(5, legs=1, venues="Court"),
            season={"rounds": 10},
            venues=[{"name": "Court"}],
            rules=rules,
        )
    )
    assert [game.round for game in games] == list(range(1, 11))
    assert all(set(one.teams).isdisjoint(two.teams) for one, two in pairwise(games))


@pytest.mark.parametrize("seed", range(4))
def test_every_slot_can_be_filled_whatever_the_seed(seed):
    venues = centre(1, [f"{hour}:00" for hour in range(10, 15)])
    games = first_schedule(
        league(division(10, legs=1, venues="Centre"), season=weekly(9), venues=venues), seed
    )
    assert len({(game.date, game.time) for game in games}) == 45


def test_a_cup_tie_without_a_spare_date_is_explained():
    harmless = [
        {"rule": "max-run", "max": 3},
        {"rule": "not-home", "teams": "T2", "rounds": 1},
        {"rule": "max-home", "teams": ["T3", "T4"], "max": 1},
        {"rule": "no-match", "matches": [["T5", "T6"]], "rounds": 1},
        {"rule": "min-gap", "min": 2},
    ]
    cup = {
        "rule": "outside-fixture",
        "teams": "T1",
        "dates": week(4) + dt.timedelta(2),
        "note": "Cup",
    }
    rules = [*harmless, {"rule": "rest", "days": 2}, cup]
    explanation = scheduler.explain(league(division(6), season=weekly(10), rules=rules))
    assert (explanation.conflict, explanation.minimal) == ([6, 7], True)
    assert "T1 has 10 games, and 9 rounds free" in explanation.numbers
    assert any("spare date" in way.text for way in explanation.ways_out)


def test_home_nights_second_venues_and_teams_without_a_home():
    venues = [{"name": f"Hall {n}", "teams": f"T{n}"} for n in (2, 3)]
    venues += [{"name": "Hall 1", "teams": "T1", "closed": "1..6"}, {"name": "School"}]
    teams = {
        "T1": {"days": "Tue", "second_venue": "School", "second_venue_cost": 2},
        "T2": {"days": "Wed"},
        "T3": {"days": "Thu"},
        "T4": {"no_home": True},
    }
    solution = scheduler.solve(league(division(4), season=weekly(6), venues=venues, teams=teams))
    # T1 provides the ground for its three home games, and for its visit to T4.
    assert (solution.status, solution.cost) == ("optimal", 8)
    places = {"T1": ("School", 1), "T2": ("Hall 2", 2), "T3": ("Hall 3", 3)}
    for game in solution.games:
        assert (game.venue, game.date.weekday()) == places[
            game.away if game.home == "T4" else game.home
        ]


def test_only_tied_divisions_are_solved_together():
    divisions = [division(4, prefix) for prefix in "ABCD"]
    rules = [{"rule": "max-run", "max": 2}, {"rule": "complementary", "teams": ["A1", "C1"]}]
    tied = league(*divisions, rules=rules)
    assert [[d.name[-1] for d in part] for part in independent_parts(tied)] == [
        ["A", "C"],
        ["B"],
        ["D"],
    ]
    assert len(first_schedule(tied)) == 48


def test_priority_does_not_cost_validity():
    rules = [{"rule": "complementary", "teams": [f"A{n}", f"B{n}"]} for n in (1, 2)]
    assert (
        len(first_schedule(league(division(6, "A"), division(6, "B", priority=1), rules=rules)))
        == 60
    )
