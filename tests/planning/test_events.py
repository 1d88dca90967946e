"""What a season brings, and what a secretary would do about it."""

import datetime as dt
import json
import re
from collections import Counter
from dataclasses import replace

import pytest

import scheduler
from scheduler import InputError, editing
from tests.planning.helpers import (
    division,
    first_schedule,
    games_each,
    league,
    names,
    week,
    weekly,
)
from tui.commands.main import run

RESERVE = [week(12), week(13)]
SIX = league(division(6), season=weekly(10, reserve=RESERVE))


def after_event(event, league, games, *arguments):
    season = event(scheduler.Season(league, tuple(games)), *arguments).season
    return season.league, season.games


def repaired(league, games, **keys):
    result = scheduler.repair(league, games, time_limit=120, workers=1, options=False, **keys)
    assert result.status == "optimal", result.explanation
    through = keys.get("played_through")
    assert scheduler.check(league, result.games, played_through=through).valid
    assert scheduler.repair(league, result.games, played_through=through).changes.moves == ()
    return result


def played(games, through):
    return [replace(game, result="1-0") if game.round <= through else game for game in games]


def journeys(result):
    return Counter((move.old.date, move.new.date) for move in result.changes.moves)


@pytest.mark.parametrize("order", ["phased", "mirrored", "english", "free"])
@pytest.mark.parametrize("lost", [1, 3, 7, 10])
def test_a_lost_date_moves_its_games_together_and_no_others(order, lost):
    before = league(division(6, order=order), season=weekly(10, reserve=RESERVE))
    games = played(first_schedule(before), lost - 1)
    after = before.edited(season=weekly(10, reserve=RESERVE, skip=[week(lost)]))
    assert not scheduler.check(after, games).valid
    result = repaired(after, games)
    assert journeys(result) == {(week(lost), week(11)): 3}
    assert {game.round for game in result.games if game.date == week(11)} == {lost}


@pytest.mark.parametrize("skipped", [True, False])
def test_a_date_lost_from_a_list_of_dates_is_made_up_on_the_first_reserve_date(skipped):
    dates = [week(number) for number in range(1, 11)]
    games = first_schedule(league(division(6), season={"dates": dates}))
    season = {"dates": dates, "skip": [week(3)]} if skipped else {"dates": dates[:2] + dates[3:]}
    after = league(division(6), season=season | {"reserve": RESERVE})
    assert journeys(repaired(after, played(games, 2))) == {(week(3), week(12)): 3}


def test_a_second_lost_date_leaves_the_first_make_up_alone():
    current, games = SIX, first_schedule(SIX)
    for lost, made_up in ((3, 11), (4, 12), (11, 13)):
        current, games = after_event(editing.lose_date, current, games, week(lost))
        result = repaired(current, games)
        assert journeys(result) == {(week(lost), week(made_up)): 3}
        games = result.games


def test_a_lost_date_with_no_room_offers_a_date_that_works():
    dates = [week(number) for number in range(1, 11)]
    before = league(division(6), season={"dates": dates})
    after, games = after_event(
        editing.lose_date, before, played(first_schedule(before), 2), week(3)
    )
    result = scheduler.repair(after, games, options=False)
    way = next(way for way in result.explanation.ways_out if way.league)
    assert repaired(way.league, games).changed == 3


def test_one_night_of_a_week_is_lost_alone():
    nights = {"T1": {"days": "Sat"}, "T2": {"days": "Sat"}}
    before = league(division(4, days="Tue"), season=weekly(6, reserve=[week(8)]), teams=nights)
    games = first_schedule(before)
    for date in (week(2), week(2) + dt.timedelta(3)):
        that_night = sum(game.date == date for game in games)
        if that_night:
            after, marked = after_event(editing.lose_date, before, games, date)
            assert journeys(repaired(after, marked)) == {(date, week(8)): that_night}


def test_make_ups_keep_their_deadline():
    tuesday, day = dt.date(2027, 5, 4), dt.timedelta(1)
    season = {"start": tuesday, "reserve": [tuesday + day * (2 + 7 * n) for n in range(10)]}
    field = {"name": "Field", "times": ["18:00", "19:15", "20:30"]}
    before = league(
        division(6, venues="Field"), season=season | {"make_up_days": 14}, venues=[field]
    )
    rain = dt.date(2027, 5, 18)
    games = [
        replace(g, status="postponed") if g.date == rain else g for g in first_schedule(before)
    ]
    busy = before.with_rules({"rule": "unavailable", "teams": "T1", "rounds": rain + 2 * day})
    assert journeys(repaired(busy, games)) == {(rain, rain + 2 * day): 2, (rain, rain + 9 * day): 1}

    away = {"rule": "unavailable", "teams": "T1", "rounds": f"{rain + day}..{rain + 15 * day}"}
    stuck = scheduler.repair(before.with_rules(away | {"note": "tour"}), games, options=False)
    assert any("within 14 days" in reason.text for reason in stuck.explanation.reasons)
    way = next(way for way in stuck.explanation.ways_out if "make_up_days" in way.text)
    assert repaired(way.league, games).report.valid


def test_games_that_change_venue_keep_their_start_times():
    hours = ["18:00", "19:00", "20:00", "21:00"]
    venues = [{"name": "Gym", "times": hours}]
    before = league(division(8, venues="Gym"), season=weekly(14, reserve=[week(15)]), venues=venues)
    games = first_schedule(before)
    school = [
        {"venue": "School", "dates": [week(n)], "times": times, "minutes": 60, "reserve": True}
        for n, times in ((5, hours), (6, hours[:3]), (7, hours[:2]), (8, hours))
    ]
    after = after_event(editing.close_venue, before.edited(slots=school), games, "Gym", ["5..8"])[0]
    result = repaired(after, games)
    assert result.changed == 3
    assert [move.new.venue for move in result.changes.retimed] == ["School"] * 13
    # The games whose hour is gone are those that go to the reserve date, unless they share a team.
    assert sum(move.old.time != move.new.time for move in result.changes.retimed) <= 1


def test_a_lost_ground_offers_another_and_hosting_away():
    venues = [{"name": f"Ground {n}", "teams": f"T{n}", "pitches": 2} for n in range(1, 5)]
    before = league(division(4), season=weekly(6), venues=venues)
    after, games = after_event(editing.close_venue, before, first_schedule(before), "T1", ["1..6"])
    ways = scheduler.repair(after, games, options=False).explanation.ways_out
    elsewhere, away = (
        next(way for way in ways if text in way.text) for text in ("host at Ground", "opponents'")
    )
    for way in (elsewhere, away):
        result = repaired(way.league, games)
        assert (result.changed, len(result.changes.retimed)) == (0, 3)


def test_two_teams_swap_divisions():
    before = league(division(6, "A"), division(6, "B"), season=weekly(10))
    games = played(first_schedule(before), 3)
    after = after_event(editing.replace_team, before, games, "A1", "B1", 3)[0]
    assert not scheduler.check(after, games).valid
    result = repaired(after, games)
    assert (result.changed, len(set(games) & set(result.games))) == (14, 18 + 28)
    assert set(games_each(result.games).values()) == {10}
    assert {g.division for g in result.games if "A1" in g.teams and g.round > 3} == {"Division B"}
    assert all(move.old and move.new for move in result.changes.moves)


def test_a_new_team_takes_over_and_is_taken_over_in_turn():
    current, games = SIX, played(first_schedule(SIX), 3)
    for old, new, last in (("T1", "Gore", 3), ("Gore", "Hill", 6)):
        current = after_event(editing.replace_team, current, games, old, new, last)[0]
        result = repaired(current, games)
        assert result.changed == 10 - last
        games = result.games
    assert [games_each(games)[team] for team in ("T1", "Gore", "Hill")] == [3, 3, 4]


def test_a_withdrawal_after_a_make_up_cancels_it_too():
    games = first_schedule(SIX)
    index = next(i for i, game in enumerate(games) if game.round == 2 and "T1" in game.teams)
    made_up = repaired(SIX, after_event(editing.postpone_game, SIX, games, index)[1]).games
    after = after_event(editing.withdraw_team, SIX, made_up, "T1", 8)[0]
    result = repaired(after, made_up, played_through=8)
    assert [move.new for move in result.changes.moves] == [None] * 3


@pytest.mark.parametrize("season", [{"start": week(1)}, weekly(10, reserve=RESERVE), weekly(12)])
def test_a_team_joins_without_leg_starts(season):
    games = played(first_schedule(SIX), 5)
    after = league(division(7, joined={"T7": 6}), season=season)
    result = repaired(after, games)
    assert games_each(result.games) == dict.fromkeys(names(6), 11) | {"T7": 6}


def test_adding_a_team_lengthens_the_season_or_says_why_not():
    before = league(division(6), season=weekly(10))
    games = played(first_schedule(before), 5)
    event = editing.add_team(scheduler.Season(before, tuple(games)), "Gore", "Division T", 6)
    assert "gains 2 rounds" in event.summary
    assert games_each(repaired(event.season.league, games).games)["Gore"] == 6
    with pytest.raises(InputError, match="take over another team's games"):
        editing.add_team(scheduler.Season(before, tuple(games)), "Gore", "Division T", 8)


@pytest.mark.parametrize("date", [week(4), week(12), week(2) + dt.timedelta(3)])
def test_a_game_goes_where_it_is_sent(date):
    games = first_schedule(SIX)
    after, edited = after_event(editing.move_game, SIX, games, 0, date)
    (moved,) = (g for g in repaired(after, edited).games if g.teams == games[0].teams)
    assert moved.date == date


def test_runs_and_breaks_follow_real_dates():
    games = first_schedule(SIX)
    own = [game for game in games if "T1" in game.teams]
    moved = [replace(game, date=week(12)) if game is own[3] else game for game in games]
    sides = [game.home == "T1" for game in (*own[:3], *own[4:], own[3])]
    row = scheduler.check(SIX, moved).fairness[0]
    assert row.breaks == sum(sides[n] == sides[n + 1] for n in range(9))


def test_flags_record_each_event_and_the_next_repair_builds_on_it(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    scheduler.write_league("league.toml", SIX)
    games = first_schedule(SIX)
    scheduler.write_fixtures("0.csv", games, SIX)
    last = games[-1]
    steps = [
        (["--lost", "8 May"], 3),
        (["--unavailable", "T1", "5"], 1),
        (["--move", last.home, last.away, "2027-07-01"], 1),
        (["--add-date", "2027-07-24", "--withdraw", "T2", "9"], 0),
    ]
    for number, (flags, changed) in enumerate(steps):
        files = ["league.toml", f"{number}.csv", "-o", f"{number + 1}.csv"]
        assert run(["repair", *files, *flags, "--json", "--played-through", "2"]) == 0
        assert json.loads(capsys.readouterr().out)["changed"] == changed
        assert run(["check", "league.toml", f"{number + 1}.csv"]) == 0
        capsys.readouterr()
    recorded = scheduler.read_league("league.toml")
    assert (recorded.season.skip, len(recorded.rules)) == ((week(3),), 1)
    assert run(["repair", "league.toml", "4.csv", "--unavailable", "T9", "3"]) == 2
    assert '--unavailable: unknown team "T9"' in capsys.readouterr().err


def test_a_joiner_that_needs_distances_is_told_how_to_add_both_at_once(tmp_path):
    distances = {"T1": {"T2": 3, "T3": 4}, "T2": {"T3": 5}}
    rules = [{"rule": "travel", "weight": 1}]
    small = league(division(3), season=weekly(6), distances=distances, rules=rules)
    season = scheduler.Season(small, tuple(first_schedule(small)))
    with pytest.raises(InputError, match="how far") as refusal:
        scheduler.events.add_team(season, "T4", "Division T", week(4))

    path = tmp_path / "league.toml"
    scheduler.write_league(path, small)
    joined = re.search("joined = {.*}", str(refusal.value))[0]
    text = path.read_text().replace('"T3"]', f'"T3", "T4"]\n{joined}')
    path.write_text(f"{text}\n[distances.T4]\nT1 = 1\nT2 = 2\nT3 = 3\n")
    repair = scheduler.repair(scheduler.read_league(path), season.games, options=False)
    assert games_each(repair.games)["T4"] == 3
