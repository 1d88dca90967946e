import datetime as dt
from collections import Counter
from dataclasses import replace

import pytest

import scheduler
from scheduler import InputError, Replanner
from scheduler.fixtures.changes import notices
from tests.planning.helpers import division, first_schedule, league, names, week, weekly

EIGHT = league(division(8), season=weekly(14))


@pytest.fixture(scope="module")
def season():
    return first_schedule(EIGHT)


def repaired(league, games, **keys):
    result = scheduler.repair(league, games, time_limit=120, workers=1, options=False, **keys)
    assert result.status == "optimal"
    assert result.changed == result.bound == scheduler.diff(games, result.games, league).changed
    return result


def with_reserve(base=EIGHT):
    return base.edited(season=weekly(14, reserve=[week(16)]))


def test_a_valid_list_comes_back_untouched(season):
    assert repaired(EIGHT, season).games == tuple(season)


def test_one_game_goes_to_the_reserve_date(season):
    edited = with_reserve().with_rules({"rule": "unavailable", "teams": "T3", "rounds": 6})
    result = repaired(edited, season)
    (move,) = result.changes.moves
    assert (move.old.date, move.new.date, move.new.round) == (week(6), week(16), 6)
    assert move.cause.startswith("Rule 1")
    assert set(notices(result.changes)) == set(move.old.teams)
    assert scheduler.check(edited, result.games).valid


def test_a_withdrawal_changes_nothing(season):
    edited = EIGHT.edited(divisions=[division(8, withdrawn={"T8": 5})])
    result = repaired(edited, season, played_through=5)
    assert (result.changed, len(result.games)) == (0, 47)
    assert [move.cause for move in result.changes.moves] == ["T8 has withdrawn"] * 9
    assert "T8: 5" in result.report.notices[0]


def test_a_ninth_team_joins_for_the_second_leg(season):
    edited = league(division(9, joined={"T9": 8}, leg_starts=[8]), season=weekly(16))
    result = repaired(edited, season)
    assert [g for g in result.games if g.round < 8] == [g for g in season if g.round < 8]
    assert sum(move.old is None for move in result.changes.moves) == 8
    assert Counter(game.round for game in result.games if game.round >= 8) == dict.fromkeys(
        range(8, 17), 4
    )
    assert result.changed == 14


def test_added_dates_leave_the_legs_as_published(season):
    assert repaired(EIGHT.edited(season=weekly(16)), season).games == tuple(season)


def test_a_lost_date_moves_only_its_own_games(season):
    edited = EIGHT.edited(season=weekly(14, skip=[week(10)]))
    assert not scheduler.check(edited, season).valid
    result = repaired(edited, season)
    assert {(move.old.date, move.new.date) for move in result.changes.moves} == {
        (week(10), week(15))
    }
    assert result.changed == 4


def test_a_postponed_game_gets_a_new_date_and_keeps_its_notes(season):
    games = [replace(season[0], status="postponed", extras=(("Referee", "A1"),)), *season[1:]]
    (move,) = repaired(with_reserve(), games, played_through=3).changes.moves
    assert (move.new.date, move.new.status, move.new.extras) == (week(16), "", (("Referee", "A1"),))


def test_what_is_played_stays_and_is_reported_as_past(season):
    host = season[0].home
    edited = EIGHT.with_rules({"rule": "not-home", "teams": host, "rounds": [1]})
    assert not scheduler.check(edited, season).valid
    result = repaired(edited, season, played_through=2)
    assert result.changed == 0
    assert [(v.deviation, v.past) for v in result.report.violations] == [(1, 1)]


def test_a_locked_game_is_part_of_the_reason(season):
    games = [replace(season[0], status="locked"), *season[1:]]
    edited = EIGHT.with_rules({"rule": "not-home", "teams": season[0].home, "rounds": [1]})
    result = scheduler.repair(edited, games, options=False)
    assert (result.status, result.explanation.conflict) == ("infeasible", [1])
    assert any("is locked" in reason.text for reason in result.explanation.reasons)
    assert games[0] in [way.unlock for way in result.explanation.ways_out]


def test_renaming_changes_nothing_and_an_unknown_name_is_refused(season):
    renamed = {"name": "Division T", "teams": ["Town", *names(8)[1:]]}
    assert repaired(EIGHT.edited(divisions=[renamed], aliases={"T1": "Town"}), season).changed == 0
    with pytest.raises(InputError, match='unknown team "T1"'):
        scheduler.repair(EIGHT.edited(divisions=[renamed]), season)


def test_missing_games_are_added_and_doubled_ones_dropped(season):
    result = repaired(EIGHT, [*season[3:], season[-1]])
    assert result.changed == 3
    assert set(result.games) == set(season)


def test_changes_can_be_spent_on_a_late_wish(season):
    edited = EIGHT.with_rules(
        {"rule": "not-home", "teams": season[0].home, "rounds": 1, "weight": 5}
    )
    assert repaired(edited, season).cost == 5
    assert scheduler.repair(edited, season, max_changes=1).cost == 5
    result = scheduler.repair(edited, season, max_changes=10, options=False)
    assert (result.cost, result.changed) == (0, 2)


def test_another_time_is_a_smaller_change_than_another_date():
    venues = [{"name": "Centre", "times": ["18:00", "19:00", "20:00"]}]
    base = league(division(6, venues="Centre"), season=weekly(10), venues=venues)
    games = first_schedule(base)
    rule = {"rule": "not-at", "teams": games[0].home, "rounds": 1, "times": games[0].time}
    result = repaired(base.with_rules(rule), games)
    assert (result.changed, len(result.changes.retimed)) == (0, 2)


def test_a_rule_bends_only_when_allowed(season):
    game = next(game for game in season if game.round == 3)
    back = next(other for other in season if other.teams == game.teams[::-1])
    # Swapping the two games' hosts would do, but for rule 1.
    edited = EIGHT.with_rules(
        {"rule": "home", "teams": back.home, "rounds": back.round},
        {"rule": "not-home", "teams": game.home, "rounds": 3},
    )
    strict = scheduler.repair(edited, season, options=True, workers=1, time_limit=120)
    assert strict.report.valid
    assert ({1: 1}, 2) in [(option.allow, option.changes.changed) for option in strict.options]
    for option in strict.options:
        assert option.keeps_edit
        assert option.changes.changed < strict.changed
        assert repaired(edited, season, allow=option.allow).changed <= option.changes.changed


def test_where_else_a_game_can_go(season):
    game = season[0]
    found = Replanner().alternatives(with_reserve(), season, game, time_limit=120, workers=1)
    assert (found[0].when, found[0].repair.changed) == (week(16), 1)
    assert len(found) == 14
    for alternative in found:
        (moved,) = (g for g in alternative.repair.games if g.teams == game.teams)
        assert alternative.when in (moved.round, moved.date)
        assert moved.date != game.date


def test_a_live_solver_answers_as_a_fresh_one_does_and_takes_edits_back(season):
    planner, current, games = Replanner(), EIGHT, season
    for index in (5, 22, 40):
        rule = {"rule": "no-match", "matches": [games[index].teams], "rounds": games[index].round}
        rejected = current.with_rules({"rule": "unavailable", "teams": "T1", "rounds": 2})
        assert planner.repair(rejected, games, options=False).status == "infeasible"
        current = current.with_rules(rule)
        result = planner.repair(current, games, options=False, time_limit=120)
        assert result.changed == repaired(current, games).changed
        games = result.games


def test_a_game_published_off_its_date_stays_there(season):
    games = [replace(season[0], date=season[0].date + dt.timedelta(3)), *season[1:]]
    edited = with_reserve().with_rules({"rule": "unavailable", "teams": games[0].home, "rounds": 9})
    assert games[0] in repaired(edited, games).games


def test_a_round_published_on_another_date_stands_until_that_date_is_skipped(season):
    midweek = week(3) + dt.timedelta(4)
    games = [replace(game, date=midweek) if game.round == 3 else game for game in season]
    report = scheduler.check(EIGHT, games)
    assert report.valid
    assert "All of round 3" in report.notices[0]
    lost = EIGHT.edited(season=weekly(14, skip=[midweek]))
    assert repaired(lost, games, allow_earlier=True).changed == 4
    # The games of a lost date count as postponed, so they wait for a later round.
    assert repaired(lost, games).changed == 8
