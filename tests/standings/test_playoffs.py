import csv
import datetime as dt
import json
import re
from collections import Counter
from dataclasses import replace

import pytest

import scheduler
from scheduler import InputError, League, Season, api, editing
from scheduler.baseline import crosscheck
from scheduler.fixtures import unused_slots
from scheduler.setup import next_season
from tui.commands.main import run

JULY = [dt.date(2027, 7, day) for day in (3, 10, 17)]
SATURDAYS = [dt.date(2027, 4, 24) + dt.timedelta(weeks=week) for week in range(7)]


def league_of(teams="ABCD", *, legs=1, playoffs=None, **tables):
    data = {
        "season": {"start": SATURDAYS[0]},
        "divisions": [{"name": "One", "teams": list(teams), "legs": legs}],
        "playoffs": [{"division": "One", "teams": 4, "dates": JULY[:2], **(playoffs or {})}],
    }
    return League.from_data(data | tables)


def solved(league):
    return scheduler.solve(league, first=True, workers=1).games


def played(games, until):
    """The team that comes first in the alphabet wins."""
    return [
        replace(g, result="1-0" if g.home < g.away else "0-1") if g.date < until else g
        for g in games
    ]


def repaired(league, games):
    return scheduler.repair(league, games, workers=1)


def ties(games):
    return {game.extra("Stage"): game for game in games if game.extra("Stage")}


def titles(games):
    return {stage: game.title for stage, game in ties(games).items()}


def faults(league, games):
    return " ".join(v.message for v in scheduler.check(league, games).violations if v.invalidates)


@pytest.mark.parametrize("own", [{"deductions": {"D": 1}}, {"tie_order": list("DCBA")}])
def test_no_seed_is_named_before_a_game_is_played(own):
    league = league_of(divisions=[{"name": "One", "teams": list("ABCD"), "legs": 1, **own}])
    assert titles(solved(league))["Semi-final 1"] == "One seed 1 v One seed 4"


@pytest.mark.parametrize("keeps_stages", [True, False])
def test_winners_meet_and_so_do_losers_with_no_change_counted(keeps_stages):
    league = league_of(playoffs={"lower_places": True})
    games = solved(league)
    assert titles(games)["Semi-final 1"] == "One seed 1 v One seed 4"
    for date in JULY[:2]:
        before = [g if keeps_stages else replace(g, extras=()) for g in played(games, date)]
        repair = repaired(league, before)
        games = repair.games
        assert (repair.status, repair.changed, len(repair.changes.filled)) == ("optimal", 0, 2)
        assert not scheduler.diff(before, games).moves
    assert {stage: (game.title, game.date) for stage, game in ties(games).items()} == {
        "Semi-final 1": ("A v D", JULY[0]),
        "Semi-final 2": ("B v C", JULY[0]),
        "Final": ("A v B", JULY[1]),
        "3rd-place game": ("C v D", JULY[1]),
    }
    assert [row.points for row in api.tables(league, games)[0].rows] == [9, 6, 3, 0]


def test_byes_an_upset_and_a_draw_that_settles_nothing():
    league = league_of(playoffs={"teams": 3})
    games = repaired(league, played(solved(league), JULY[0])).games
    assert titles(games) == {"Semi-final": "B v C", "Final": "A v One semi-final winner"}

    def after(result):
        return [replace(g, result=result) if g.date == JULY[0] else g for g in games]

    assert "names no winner" in scheduler.check(league, after("1-1")).notices[0]
    assert titles(repaired(league, after("1-1 (3-4 pens)")).games)["Final"] == "A v C"


def test_the_checker_refuses_wrong_play_offs():
    league = league_of()
    games = repaired(league, played(solved(league), JULY[0])).games
    *regular, first, second, final = games
    assert "should be A v D" in faults(league, [*regular, replace(first, away="C"), second, final])
    assert "final is missing" in faults(league, games[:-1])
    assert "too soon" in faults(league, [*regular, replace(first, date=JULY[1]), second, final])
    late = replace(regular[0], date=JULY[0], result="", status="locked")
    assert "too late for the stage that follows" in faults(league, [late, *games[1:]])


def test_one_day_on_booked_slots_has_rest_and_minds_coaches_once_names_are_known():
    times = ["09:00", "10:00", "11:00", "12:00"]
    slots = {"venue": "Rec", "pitches": ["1", "2"], "times": times, "minutes": 60}
    league = league_of(
        season={"calendar": True},
        slots=[slots | {"dates": [*SATURDAYS[:3], JULY[0]]}],
        playoffs={"dates": JULY[:1]},
        rules=[{"rule": "shared-people", "teams": ["A", "B"]}],
    )
    games = solved(league)
    assert [game.time.hour for game in ties(games).values()] == [9, 9, 11]
    assert len(unused_slots(league, games)) == 32 - 9
    repair = repaired(league, played(games, JULY[0]))
    assert [game.time.hour for game in ties(repair.games).values()] == [9, 10, 12]
    assert repair.changed == 0


def test_a_tie_goes_to_the_ground_of_its_host():
    venues = [{"name": f"{team} Park", "teams": [team], "times": ["15:00"]} for team in "ABCD"]
    league = league_of(venues=venues)
    games = repaired(league, played(solved(league), JULY[0])).games
    assert [game.venue for game in ties(games).values()] == ["A Park", "B Park", ""]


def test_a_lost_date_is_cured_by_the_date_that_the_error_names():
    league = league_of()
    lost = editing.lose_date(Season(league, tuple(solved(league))), JULY[0]).season
    with pytest.raises(InputError, match="--add-date") as error:
        repaired(lost.league, lost.games)
    date = dt.date.fromisoformat(re.search(r"--add-date ([\d-]+)", str(error.value))[1])
    cured = editing.add_date(lost, date).season
    games = repaired(cured.league, cured.games).games
    assert [game.date for game in ties(games).values()] == [JULY[1], JULY[1], JULY[2]]
    assert not cured.league.warnings()


def test_play_offs_that_come_too_soon_have_a_way_out():
    league = league_of(playoffs={"dates": SATURDAYS[2:4]})
    way = scheduler.explain(league, workers=1).ways_out[0]
    assert ties(solved(way.league))["Final"].date == SATURDAYS[4]


def test_a_last_round_that_is_rained_off_puts_them_back():
    slots = [{"venue": "Rec", "dates": SATURDAYS[:5], "times": ["10:00", "12:00"], "minutes": 90}]
    league = league_of(season={"calendar": True}, slots=slots, playoffs={"dates": SATURDAYS[3:5]})
    lost = editing.lose_date(
        Season(league, tuple(played(solved(league), SATURDAYS[2]))), SATURDAYS[2]
    ).season
    ways = repaired(lost.league, lost.games).explanation.ways_out
    way = next(way for way in ways if "play-offs later" in way.text)
    dates = [game.date for game in repaired(way.league, lost.games).games[4:]]
    assert dates == [SATURDAYS[week] for week in (3, 3, 4, 4, 5)]


def test_another_division_plays_around_them():
    divisions = [
        {"name": "One", "teams": list("AB"), "legs": 1, "venues": ["Rec"]},
        {"name": "Two", "teams": list("CD"), "legs": 3, "venues": ["Rec"]},
    ]
    league = league_of(
        divisions=divisions,
        venues=[{"name": "Rec", "times": ["10:00", "12:00"]}],
        playoffs={"teams": 2, "dates": SATURDAYS[1:2]},
    )
    assert len({(game.date, game.time) for game in solved(league)}) == 5


@pytest.mark.parametrize(
    ("playoffs", "message"),
    [
        ({"division": "Onne"}, 'nearest is "One"'),
        ({"teams": 5}, "give 4 or fewer"),
        ({"dates": JULY[::-1]}, "in order"),
        ({"dates": JULY[:1]}, "Add a date to the play-offs, such as 2027-07-10"),
    ],
)
def test_bad_play_offs(playoffs, message):
    with pytest.raises(InputError, match=message):
        solved(league_of(playoffs=playoffs))


def test_they_follow_a_new_name_a_new_season_and_a_crosscheck():
    league = league_of()
    games = solved(league)
    renamed = editing.with_entry(league, "divisions", 0, {"name": "Top", "teams": list("ABCD")})
    assert renamed.playoffs[0].division == "Top"
    following = next_season(league, leaving=["D"], games=games).league.playoffs[0]
    assert (following.teams, following.dates[0]) == (3, dt.date(2028, 7, 1))
    assert crosscheck(league, games, workers=1).verdict == "agree"


def test_names_are_written_into_a_list_that_keeps_its_layout(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    league = league_of(officials=[{"name": "Pat", "not_teams": ["A"]}, {"name": "Sam"}])
    scheduler.write_league(tmp_path / "l.xlsx", league)
    scheduler.write_fixtures(tmp_path / "f.csv", played(solved(league), JULY[0]), league)
    assert run(["repair", "l.xlsx", "f.csv", "--keep-layout", "-o", "g.csv", "--json"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert data["changed"] == 0
    assert "Semi-final 1 is A v D" in data["notices"]["Sam"]
    rows = list(csv.DictReader((tmp_path / "g.csv").read_text("utf-8-sig").splitlines()))
    assert [(row["Home"], row["Official"]) for row in rows[6:8]] == [("A", "Sam"), ("B", "Pat")]


def test_a_split_keeps_the_dates_and_evens_out_home_games():
    venues = [{"name": f"{team} Park", "teams": [team], "times": ["15:00"]} for team in "ABCDEF"]
    league = league_of("ABCDEF", legs=2, venues=venues, playoffs={"dates": JULY[1:]})
    games = solved(league)
    with pytest.raises(InputError, match="follows a whole leg"):
        editing.split_division(Season(league, tuple(played(games, SATURDAYS[4]))), "One", [3, 3])
    games = played(games, SATURDAYS[5])
    with pytest.raises(InputError, match="need 6 rounds, and One has 5"):
        editing.split_division(Season(league, tuple(games)), "One", [3, 3], 2)
    split = editing.split_division(Season(league, tuple(games)), "One", [3, 3]).season
    after = repaired(split.league, split.games).games
    regular = [game for game in after if not game.extra("Stage")]
    later = [game for game in regular if not game.result]
    assert sorted("".join(sorted(g.teams)) for g in later) == ["AB", "AC", "BC", "DE", "DF", "EF"]
    assert {game.date for game in later} <= {game.date for game in games}
    assert all(game.venue == f"{game.home} Park" and game.time for game in later)
    assert set(Counter(game.home for game in regular).values()) == {3, 4}
    # D wins the lower section with more points than C, and still ends below it.
    rows = api.tables(split.league, played(regular, JULY[1]))[0].rows
    assert [(row.team, row.points) for row in rows[2:4]] == [("C", 9), ("D", 12)]
