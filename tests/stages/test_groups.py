import datetime as dt
from collections import defaultdict
from itertools import pairwise

import pytest

import scheduler
from scheduler import InputError, League, Season, api, editing
from scheduler.competition.values.fields import minute_of
from scheduler.example_leagues import example_leagues
from tests.stages.playing import (
    SATURDAYS,
    TEAMS,
    order,
    played_out,
    repaired,
    solved,
    ties,
    with_results,
)

GROUPS = [
    {"name": "North", "teams": TEAMS[::2], "legs": 1},
    {"name": "South", "teams": TEAMS[1::2], "legs": 1},
]
TOP = {"name": "Top", "teams": ["North #1", "North #2", "South #1", "South #2"], "legs": 1}


@pytest.mark.parametrize(
    ("keys", "season", "points"),
    [
        ({}, {}, [9, 6, 3, 0]),
        ({"carry": "all"}, {"start": SATURDAYS[0]}, [18, 15, 9, 6]),
        ({"carry": "among"}, {"rounds": 7}, [12, 9, 3, 0]),
        ({"carry": "among", "rematches": False}, {}, [9, 6, 3, 0]),
    ],
)
def test_a_later_group_carries_what_it_is_told_to(keys, season, points):
    league = League.from_data({"season": season, "divisions": [*GROUPS, TOP | keys]})
    assert League.from_data(league.to_data()) == league
    games = played_out(league, solved(league))
    rows = api.tables(league, games)[-1].rows
    assert [(row.team, row.points) for row in rows] == list(zip(TEAMS, points, strict=False))
    assert min(game.round for game in games if game.division == "Top") > 3


def test_a_split_in_stages_has_the_table_of_any_split():
    one = {"name": "One", "teams": TEAMS[:6], "legs": 1, "relegated": 1, "tie_order": TEAMS[:6]}
    two = {"name": "Two", "teams": TEAMS[6:], "legs": 1, "promoted": 1}
    sections = [
        {"name": name, "teams": [f"One #{n}" for n in places], "legs": 1, "carry": "all"}
        for name, places in (("Top", (1, 2, 3)), ("Bottom", (4, 5, 6)))
    ]
    league = League.from_data(
        {"season": {"start": SATURDAYS[0]}, "divisions": [one, two, *sections]}
    )
    games = with_results(league, solved(league))
    assert not any(row.marks for row in api.tables(league, games)[0].rows)
    games = played_out(
        league, repaired(league, games).games, lambda g: "0-1" if g.home < g.away else "1-0"
    )
    rows = api.tables(league, games)[0].rows
    assert [row.points for row in rows] == [15, 15, 15, 6, 6, 6]
    assert [row.note for row in rows] == ["section 1"] * 3 + ["section 2"] * 3
    league = league.edited(deductions=[{"team": "Ash", "points": 2, "division": "Top"}])
    whole, _, top, _ = api.tables(league, games)
    assert [(own.rows[2].team, own.rows[2].points) for own in (whole, top)] == [("Ash", 13)] * 2
    assert [row.marks for row in whole.rows] == [("champion",), (), (), (), (), ("relegated",)]


def test_the_place_of_a_team_that_has_gone_home_is_a_walkover():
    cup = {"name": "Cup", "teams": ["North #1", "North #4"], "dates": SATURDAYS[4]}
    league = League.from_data(
        {"season": {"start": SATURDAYS[0]}, "divisions": GROUPS, "knockouts": [cup]}
    )
    played = Season(league, tuple(with_results(league, solved(league))))
    season = editing.withdraw_team(played, "Cob", SATURDAYS[3]).season
    final = ties(repaired(season.league, season.games).games)["Final"]
    assert (final.title, final.result) == ("Ash v Cob", "home walkover")


def test_a_finisher_is_named_once_it_is_proved():
    league = League.from_data({"season": {"start": SATURDAYS[0]}, "divisions": [*GROUPS, TOP]})
    games = solved(league)
    north = with_results(league, [game for game in games if game.division == "North"])
    repair = repaired(league, [*north, *(game for game in games if game.division != "North")])
    names = {team for game in ties(repair.games, "Top").values() for team in game.teams}
    assert (names, repair.changed) == ({"Ash", "Cob", "South #1", "South #2"}, 0)


def test_a_ranking_compares_across_groups_and_asks_for_lots():
    ranking = {"name": "Seconds", "teams": ["North #2", "South #2"]}
    final = {"name": "Cup", "teams": ["North #1", "Seconds #1"], "dates": SATURDAYS[3]}
    data = {"season": {"start": SATURDAYS[0]}, "divisions": GROUPS, "knockouts": [final]}
    league = League.from_data(data | {"rankings": [ranking]})
    games = with_results(league, solved(league))
    assert "Cob and Dun are level in Seconds" in scheduler.check(league, games).notices[0]
    league = league.edited(rankings=[ranking | {"tie_order": ["Dun", "Cob"]}])
    assert ties(repaired(league, games).games)["Final"].title == "Ash v Dun"


def test_a_mistake_in_a_later_group_is_placed_where_the_file_has_it():
    with pytest.raises(InputError, match="division 1, rounds: Top needs 3 rounds and has 2"):
        League.from_data(
            {"season": {"rounds": 5}, "divisions": [TOP | {"rounds": "4..5"}, *GROUPS]}
        )


def test_swiss_rounds_are_paired_from_the_table():
    swiss = {"name": "Open", "teams": TEAMS[:5], "rounds": 3, "dates": SATURDAYS[:3]}
    league = League.from_data({"swiss": [swiss]})
    games = played_out(league, solved(league), lambda game: "1-0")
    rounds = [{game.title for game in games if game.date == day} for day in SATURDAYS[:3]]
    assert rounds == [
        {"Ash v Bay", "Cob v Dun"},
        {"Ash v Cob", "Elm v Bay"},
        {"Ash v Dun", "Elm v Cob"},
    ]
    assert order(league, games, "Open")[:2] == ["Ash", "Elm"]


def shortest_wait(games):
    """From one start of a team to its next, in minutes."""
    starts = defaultdict(list)
    for game in sorted(games, key=lambda game: game.time):
        for team in game.teams:
            starts[team].append(minute_of(game.time))
    return min(b - a for own in starts.values() for a, b in pairwise(own))


def test_pools_and_a_bracket_on_one_day_end_early_and_with_rest():
    times = [f"{hour:02}:{minute}" for hour in range(9, 19) for minute in ("00", "30")]
    slots = {"venue": "Rec", "pitches": ["1", "2"], "times": times, "minutes": 30}
    league = League.from_data(
        {
            "season": {"calendar": True, "rounds_per_day": 5},
            "divisions": GROUPS,
            "slots": [slots | {"dates": SATURDAYS[:1]}],
            "knockouts": [{"name": "Cup", "teams": TOP["teams"], "dates": SATURDAYS[:1]}],
            "rules": [{"rule": "rest", "minutes": 30}],
        }
    )
    planned = solved(league)
    # Twelve pool games fill six starts; each later round takes a rest and a start.
    assert max(game.time for game in planned) == dt.time(13, 30)
    first = planned.index(ties(planned)["Semi-final 1"])
    repair = api.repair_season(editing.postpone_game(Season(league, tuple(planned)), first).season)
    put_off = next(move for move in repair.changes.retimed if move.old.id == planned[first].id)
    assert (put_off.new.time, put_off.cause) == (dt.time(13), "postponed")
    games = played_out(league, planned)
    assert {game.id: game.time for game in games} == {game.id: game.time for game in planned}
    assert shortest_wait(games) == 60


def test_a_weekend_fills_its_pitches_and_slips_in_order_when_play_stops():
    league = scheduler.read_league(example_leagues()["weekend-tournament"])
    games = solved(league)
    saturday = [game for game in games if game.date == games[0].date]
    # Thirty-six pool games take nine starts on four pitches.
    assert (len(saturday), max(game.time for game in saturday)) == (36, dt.time(14, 20))
    noon = dt.datetime.combine(games[0].date, dt.time(12))
    season = editing.delay_play(Season(league, tuple(games)), noon, 40).season
    repair = api.repair_season(season, workers=1, options=False)
    assert repair.report.valid
    after = {game.id: game for game in repair.games}
    slips = {
        (game.time >= noon.time(), minute_of(after[game.id].time) - minute_of(game.time))
        for game in saturday
    }
    assert slips == {(False, 0), (True, 40)}
    assert all((after[g.id].teams, after[g.id].pitch) == (g.teams, g.pitch) for g in saturday)
    # A game of 40 minutes, and 40 of rest.
    assert shortest_wait(repair.games[:36]) >= 80
    assert [g for g in repair.games if g.date > noon.date()] == games[36:]
