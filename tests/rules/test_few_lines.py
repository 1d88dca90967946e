"""Conferences, series, travel partners and television, each said in a few lines."""

import datetime as dt
import tomllib
from collections import Counter
from itertools import groupby, pairwise

import pytest

from scheduler import InputError, League, Season, api, editing, events, read_league, write_league
from scheduler.example_leagues import example_leagues

EAST, WEST = ([f"{side}{number}" for number in range(1, 7)] for side in "EW")
EIGHT = list("ABCDEFGH")
MEETINGS = {"East": 4, "West": 4, "East v West": "2..3"}


def solved(league):
    solution = api.solve(league, first=True, workers=1, time_limit=120)
    assert api.check(league, solution.games).valid
    return list(solution.games)


def conferences(rules=(), **division):
    return League.from_data(
        {
            "season": {"start": dt.date(2027, 10, 2), "rounds": 38},
            "groups": {"East": EAST, "West": WEST},
            "divisions": [{"name": "All", "teams": EAST + WEST, **division}],
            "rules": rules,
        }
    )


def assert_conference_season(games, east):
    met = Counter(frozenset(game.teams) for game in games)
    times = Counter((len(pair & set(east)) == 1, count) for pair, count in met.items())
    assert times == {(False, 4): 30, (True, 2): 18, (True, 3): 18}
    assert set(Counter(team for game in games for team in game.teams).values()) == {35}


def test_two_conferences_by_date_with_few_back_to_backs():
    data = tomllib.loads(example_leagues()["conference-league"].read_text(encoding="utf-8"))
    games = solved(league := League.from_data(data))
    assert_conference_season(games, league.groups["East"])
    assert set(Counter(game.home for game in games).values()) == {17, 18}
    for team in league.team_names:
        dates = sorted(game.date for game in games if team in game.teams)
        assert sum((later - date).days == 1 for date, later in pairwise(dates)) <= 6


def test_conferences_with_tables_of_their_own_meet_in_a_crossover():
    divisions = [
        {"name": name, "teams": own, "legs": 4} for name, own in (("E", EAST), ("W", WEST))
    ]
    league = League.from_data(
        {
            "season": {"rounds": 40},
            "divisions": divisions,
            "crossovers": [{"divisions": ["E", "W"], "games": 15}],
        }
    )
    assert_conference_season(solved(league), EAST)


def test_rules_that_fight_the_even_spread_are_refused_with_a_cure_that_works():
    pairs = {"rule": "games", "teams": "East", "opponents": "East", "per": "pair"}
    explanation = api.explain(conferences([pairs | {"min": 4, "max": 4}], games=35), workers=1)
    assert (explanation.status, explanation.conflict) == ("infeasible", [1])
    assert 'meetings = { "East v East" = 4 }' in str(explanation.ways_out)
    assert_conference_season(solved(conferences(games=35, meetings=MEETINGS)), EAST)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"meetings": MEETINGS}, "like games = 34"),
        ({"meetings": MEETINGS, "games": 40}, "E1 would have 32 to 38 games, and not 40"),
        ({"meetings": MEETINGS | {"West": 5}, "games": 38}, "need 36 more games between them"),
        ({"meetings": {"East v Wets": 1}}, 'The nearest is "West"'),
        ({"meetings": {"East": "3..2"}}, "must run upwards"),
        ({"meetings": {"East": "often"}}, 'write it like 4 or "2..3"'),
        ({"meetings": {"East": 4}, "order": "mirrored"}, "leave out order"),
    ],
)
def test_meetings_that_cannot_be_are_refused(keys, message):
    with pytest.raises(InputError, match=message):
        conferences(**keys)


@pytest.mark.parametrize("name", ["league.toml", "league.xlsx"])
def test_meetings_survive_saving_and_renaming(tmp_path, name):
    league = conferences(games=35, meetings=MEETINGS | {"East v West": "2 or 3"})
    write_league(tmp_path / name, league)
    assert read_league(tmp_path / name).divisions[0].meetings == MEETINGS
    renamed = editing.with_group(league, "East", "Coast", EAST)
    assert list(renamed.divisions[0].meetings) == ["Coast", "West", "Coast v West"]


def test_a_conference_season_takes_a_withdrawal_and_a_late_entry():
    groups = {"East": EIGHT[:3], "West": EIGHT[3:6]}
    division = {"name": "All", "teams": EIGHT[:6], "legs": 1, "games": 8}
    division["meetings"] = {"East": 2, "West": 2, "East v West": "1..2"}
    data = {"season": {"start": dt.date(2027, 3, 6), "rounds": 20}, "groups": groups}
    season = Season(league := League.from_data(data | {"divisions": [division]}), solved(league))
    left = events.withdraw_team(season, "A", 4).season
    assert api.repair(left.league, left.games, options=False, workers=1).changed == 0
    came = events.add_team(season, "G", "All", 10).season
    games = api.repair(came.league, came.games, options=False, workers=1).games
    assert Counter(t for game in games for t in game.teams) == dict.fromkeys("ABCDEF", 9) | {"G": 6}


def test_a_withdrawal_takes_its_game_across_divisions_with_it():
    divisions = [
        {"name": name, "teams": list(own), "legs": 1}
        for name, own in zip("XY", ("ABCD", "EFGH"), strict=True)
    ]
    crossovers = [{"divisions": ["X", "Y"], "games": 1}]
    league = League.from_data(
        {"season": {"rounds": 5}, "divisions": divisions, "crossovers": crossovers}
    )
    late = {"rule": "games", "teams": "E", "opponents": "X", "rounds": 5, "min": 1}
    games = solved(league.with_rules(late))
    left = events.withdraw_team(Season(league, tuple(games)), "E", 1).season
    game = next(game for game in games if "E" not in game.teams)
    barred = left.league.with_rules({"rule": "not-home", "teams": game.home, "rounds": game.round})
    assert api.repair(barred, left.games, options=False, workers=1).changed == 1


def test_a_quota_selects_the_games_of_a_cup():
    league = League.from_data(
        {
            "season": {"start": dt.date(2027, 3, 6)},
            "divisions": [{"name": "One", "teams": EIGHT, "legs": 1}],
            "knockouts": [
                {
                    "name": "Cup",
                    "teams": "One",
                    "dates": ["2027-03-08..2027-03-11", "2027-03-15..2027-03-18", "2027-03-24"],
                }
            ],
        }
    )
    quota = {"rule": "games", "stages": "Cup", "per": "date", "max": 1}
    assert not api.check(league.with_rules(quota), solved(league)).valid
    days = Counter(game.date for game in solved(league.with_rules(quota)))
    assert sorted(days.values()) == [1] * 7 + [4] * 7
    with pytest.raises(InputError, match="give only a max"):
        league.with_rules(quota | {"min": 1})


def weekends(days, rule, **division):
    season = {"start": dt.date(2027, 3, 5), "days": days}
    divisions = [{"name": "College", "teams": EIGHT, **division}]
    return League.from_data({"season": season, "divisions": divisions, "rules": [rule]})


def by_weekend(games, team):
    own = (game for game in games if team in game.teams)
    return [list(week) for _, week in groupby(own, key=lambda game: game.date.isocalendar().week)]


@pytest.mark.parametrize("legs", [3, 6])
def test_three_game_series_count_once_for_fairness(legs):
    league = weekends(["Fri..Sun"], {"rule": "series"}, legs=legs, order="free")
    games = solved(league)
    for row in api.check(league, games).fairness:
        series = by_weekend(games, row.team)
        assert len(series) == 7 * legs // 3
        assert all(len({game.teams for game in own}) == 1 for own in series)
        assert {tuple(game.date.weekday() for game in own) for own in series} == {(4, 5, 6)}
        assert row.breaks == sum(
            (a[0].home == row.team) == (b[0].home == row.team) for a, b in pairwise(series)
        )


def test_meetings_that_make_no_whole_series_are_refused():
    league = weekends(["Fri..Sun"], {"rule": "series"}, legs=4, order="free")
    explanation = api.explain(league.edited(season={"rounds": 30}), workers=1)
    assert "A and B meet 4 times, which makes no whole number" in explanation.numbers


def test_travel_partners_visit_both_grounds_of_another_pair():
    pairs = ["AB", "CD", "EF", "GH"]
    rule = {"rule": "travel-partners", "partners": list(map(list, pairs))}
    games = solved(weekends(["Fri", "Sat"], rule, order="free"))
    for first, second in pairs:
        for own, partners in zip(by_weekend(games, first), by_weekend(games, second), strict=True):
            hosts = "".join(game.home for game in own)
            if second not in own[0].teams and first not in hosts:
                assert hosts in pairs or hosts[::-1] in pairs
                assert "".join(game.home for game in partners) == hosts[::-1]


def test_one_monday_night_game_a_round_and_a_second_pick_is_refused():
    monday = {"rule": "games", "days": "Mon", "times": "20:00"}
    league = League.from_data(
        {
            "season": {"start": dt.date(2027, 8, 7)},
            "divisions": [
                {
                    "name": "Top",
                    "teams": EIGHT,
                    "legs": 1,
                    "days": ["Sat", "Mon"],
                    "times": ["15:00", "20:00"],
                }
            ],
            "rules": [monday | {"per": "round", "min": 1, "max": 1}, monday | {"max": 3}],
        }
    )
    games = solved(league)
    shown = [game for game in games if (game.date.weekday(), game.time.hour) == (0, 20)]
    assert [game.round for game in shown] == [1, 2, 3, 4, 5, 6, 7]
    assert max(Counter(team for game in shown for team in game.teams).values()) <= 3
    season, picks = Season(league, tuple(games)), [game for game in games if game.round == 2][:2]
    for pick in picks:
        index = [game.teams for game in season.games].index(pick.teams)
        season = events.move_game(season, index, shown[1].date, dt.time(20)).season
    refusal = api.repair(season.league, season.games, options=False, workers=1)
    assert refusal.status == "infeasible"
    assert all(pick.title in str(refusal.explanation) for pick in picks)
