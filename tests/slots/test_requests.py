"""What organisers have asked for, each in a few lines of a league file."""

from collections import Counter, defaultdict
from itertools import pairwise

from scheduler import api
from tests.slots.leagues import QUICK, typed


def solved(text):
    solution = api.solve(league := typed(text), first=True, **QUICK)
    assert solution.report.valid
    by_team = defaultdict(list)
    for game in sorted(solution.games, key=lambda game: (game.date, game.time)):
        for team in game.teams:
            by_team[team].append(game)
    return league, solution.games, by_team


def test_twelve_games_each_on_one_field_in_seven_weeks():
    league, games, by_team = solved("""
        season = { calendar = true, minutes = 120 }
        divisions = [{ name = "Majors", teams = ["A", "B", "C", "D", "E", "F"], games = 12 }]
        rules = [{ rule = "per-week", max = 2 }, { rule = "rest", days = 1 }]
        [[slots]]
        venue = "Field"
        dates = "2027-04-05..2027-05-23"
        days = "Monday to Thursday"
        times = "18:00"
        [[slots]]
        venue = "Field"
        dates = "2027-04-05..2027-05-23"
        days = "Sat"
        times = ["10:00", "12:30"]
    """)
    assert (len(games), len(league.permits.slots)) == (36, 42)
    assert len({(game.date, game.time) for game in games}) == 36
    assert Counter(Counter(frozenset(game.teams) for game in games).values()) == {2: 9, 3: 6}
    assert set(Counter(game.home for game in games).values()) == {6}
    for own in by_team.values():
        assert max(Counter(game.date.isocalendar().week for game in own).values()) <= 2
        assert all((second.date - first.date).days > 1 for first, second in pairwise(own))


def test_two_divisions_run_back_to_back_on_one_court():
    _, games, by_team = solved("""
        season = { calendar = true }
        divisions = [
          { name = "Men", teams = ["A", "B", "C", "D"] },
          { name = "Women", teams = ["W", "X", "Y", "Z"] },
        ]
        [[slots]]
        venue = "Gym"
        dates = "2027-04-03..2027-05-08"
        days = "Sat"
        times = ["09:00", "10:00", "11:00", "12:00", "13:00", "14:00"]
        minutes = 60
        [[rules]]
        rule = "not-at"
        teams = ["A"]
        rounds = ["2027-04-03..2027-04-17"]
        times = ["09:00", "10:00", "11:00", "12:00", "13:00"]
        [[rules]]
        rule = "no-gaps"
    """)
    assert len(games) == 24
    assert [game.time.hour for game in by_team["A"][:3]] == [14, 14, 14]
    for date in {game.date for game in games}:
        hours = sorted(game.time.hour for game in games if game.date == date)
        assert hours == list(range(hours[0], hours[0] + 4))


def test_nine_teams_play_twice_a_night_or_not_at_all():
    _, games, by_team = solved("""
        season = { calendar = true, rounds_per_day = 2 }
        rules = [{ rule = "double-headers" }, { rule = "max-wait", minutes = 20 }]
        [[divisions]]
        name = "Open"
        teams = ["A", "B", "C", "D", "E", "F", "G", "H", "I"]
        legs = 3
        [[slots]]
        venue = "Cage"
        dates = "2027-04-06..2027-08-03"
        days = "Tue"
        times = ["19:00", "19:20", "19:40", "20:00", "20:20", "20:40"]
        minutes = 20
    """)
    assert len({(game.date, game.time) for game in games}) == len(games) == 108
    for own in by_team.values():
        assert set(Counter(game.date for game in own).values()) == {2}
        starts = [60 * game.time.hour + game.time.minute for game in own]
        assert all(
            second - first <= 40 for first, second in zip(starts[::2], starts[1::2], strict=True)
        )


def test_start_times_are_shared_and_nobody_is_last_twice_running():
    _, games, by_team = solved("""
        season = { calendar = true }
        divisions = [{ name = "Coed", teams = ["A", "B", "C", "D", "E", "F"] }]
        rules = [{ rule = "fair-times" }, { rule = "late-run" }]
        [[slots]]
        venue = "Field"
        dates = "2027-05-04..2027-07-06"
        days = "Tue"
        times = ["18:15", "19:30", "20:45"]
        minutes = 75
    """)
    assert len(games) == 30
    for own in by_team.values():
        assert sorted(Counter(game.time for game in own).values()) == [3, 3, 4]
        assert not any(a.time.hour == b.time.hour == 20 for a, b in pairwise(own))
