"""The structure as rules, options, and bends that a league has accepted."""

import json
from dataclasses import replace

import pytest

import scheduler
from scheduler.competition.aspects import Structure
from scheduler.planning.repair.published import Published
from scheduler.planning.repair.trouble import Trouble
from tests.planning.helpers import division, first_schedule, league, week, weekly
from tests.test_commands import matchday

MIRRORED = league(division(6, order="mirrored"), season=weekly(10))
ORDER, TURNS, LEGS = (Structure(aspect, "Division T") for aspect in ("order", "turns", "legs"))


@pytest.fixture(scope="module")
def season():
    return first_schedule(MIRRORED)


def repaired(league, games, **keys):
    return scheduler.repair(league, games, workers=1, time_limit=120, **keys)


def in_round(games, round):
    return next(game for game in games if game.round == round)


def swapped(games, *chosen):
    return [replace(g, home=g.away, away=g.home) if g in chosen else g for g in games]


def with_rounds_traded(games, first, second):
    other = {first: second, second: first}
    return [
        replace(g, round=other[g.round], date=week(other[g.round])) if g.round in other else g
        for g in games
    ]


def test_a_clash_names_the_mirror_and_an_option_keeps_the_edit(season):
    game = in_round(season, 8)
    edited = MIRRORED.with_rules({"rule": "not-home", "teams": game.home, "rounds": 8})
    result = repaired(edited, season, played_through=5)
    assert (result.status, result.explanation.conflict) == ("infeasible", [1])
    assert {ORDER, TURNS} <= {reason.structure for reason in result.explanation.reasons}
    assert not result.explanation.numbers
    first = result.options[0]
    assert (first.keeps_edit, first.allow, first.changes.changed) == (True, {TURNS: 1}, 1)
    assert any(set(option.allow) == {ORDER} for option in result.options)
    for option in result.options:
        accepted = option.saved_in(edited)
        assert not scheduler.check(edited, option.games, played_through=5).valid
        assert scheduler.check(accepted, option.games, played_through=5).valid
        assert repaired(accepted, option.games, played_through=5).changed == 0
        taken = repaired(edited, season, played_through=5, allow=option.allow, options=False)
        assert taken.changed <= option.changes.changed


def test_the_last_game_of_a_leg_can_move_only_if_the_legs_bend():
    phased = league(division(4), season=weekly(6))
    games = first_schedule(phased)
    game = in_round(games, 3)
    edited = phased.with_rules({"rule": "no-match", "matches": [game.teams], "rounds": 3})
    result = repaired(edited, games, played_through=2)
    assert LEGS in {reason.structure for reason in result.explanation.reasons}
    assert result.options[0].keeps_edit
    assert LEGS in result.options[0].allow


@pytest.mark.parametrize("bent", [ORDER, TURNS])
def test_what_played_games_did_to_the_structure_is_past(season, bent):
    games = with_rounds_traded(season, 6, 7)
    if bent == TURNS:
        games = swapped(season, in_round(season, 6))
    assert not scheduler.check(MIRRORED, games, played_through=5).valid
    report = scheduler.check(MIRRORED, games, played_through=7)
    assert report.valid
    assert {violation.structure for violation in report.violations} == {bent}
    # The allowance for the past cannot be spent a second time.
    game = in_round(games, 9)
    edited = MIRRORED.with_rules({"rule": "not-home", "teams": game.home, "rounds": 9})
    assert repaired(edited, games, played_through=7, options=False).status == "infeasible"


def test_a_pair_that_has_met_too_often_does_not_stop_a_repair():
    free = league(division(4, order="free", legs=1), season=weekly(6))
    games = first_schedule(league(division(4, legs=1), season=weekly(3)))
    again = replace(in_round(games, 1), round=4, date=week(4))
    missing = in_round(games, 3)
    listed = [game for game in (*games, again) if game != missing]
    result = repaired(free, listed, played_through=4)
    assert (result.status, result.changed) == ("optimal", 1)
    assert [(v.deviation, v.past) for v in result.report.violations] == [(1, 1)]


def test_a_saved_bend_is_not_widened_once_it_is_played(season):
    games = swapped(season, in_round(season, 6))
    accepted = league(division(6, order="mirrored", allow={"turns": 1}), season=weekly(10))
    assert scheduler.check(accepted, games).valid
    again = swapped(games, in_round(games, 9))
    assert not scheduler.check(accepted, again, played_through=6).valid
    assert set(repaired(accepted, again, played_through=6).games) == set(games)


def test_solve_respects_a_saved_bend():
    rules = [{"rule": "home", "teams": "T1", "rounds": "1..4", "allow": 1}]
    assert first_schedule(league(division(4), rules=rules))


def test_an_option_is_taken_and_saved_from_the_command_line(season, tmp_path):
    game = in_round(season, 8)
    edited = MIRRORED.with_rules({"rule": "no-match", "matches": [game.teams], "rounds": 8})
    path, old, new = (str(tmp_path / name) for name in ("league.toml", "old.csv", "new.csv"))
    scheduler.write_league(path, edited)
    scheduler.write_fixtures(old, season, edited)
    repair = ["repair", path, old, "--played-through", "5", "--workers", "1"]
    option = json.loads(matchday(*repair, "--json").stdout)["options"][0]
    assert len(option["moves"]) == option["changed"]
    assert {violation["rule"] for violation in option["violations"]} == {None}
    flags = [f"--allow={name}={amount}" for name, amount in option["allow"].items()]
    assert matchday(*repair, *flags, "--save-bends", "-o", new).returncode == 0
    accepted = scheduler.read_league(path)
    assert scheduler.check(accepted, scheduler.read_fixtures(new, accepted)).valid
    with pytest.raises(scheduler.InputError, match="no order to bend"):
        repaired(league(division(6), season=weekly(10)), season, allow={ORDER: 1})


def test_games_without_a_place_are_counted_before_any_search():
    park = {"name": "Park", "pitches": 3}
    tables = {"season": weekly(5, reserve=[week(6)]), "venues": [park]}
    whole = league(division(6, legs=1, venues="Park"), **tables)
    games = first_schedule(whole)
    for closure, must_move in (({}, 3), ({"pitches": "3"}, 1)):
        edited = whole.edited(closures=[{"venue": "Park", "dates": week(2), **closure}])
        assert Trouble(Published(edited, games, None, {})).fewest_changes(15) == must_move
        result = repaired(edited, games)
        assert (result.status, result.changed) == ("optimal", must_move)


def test_independent_divisions_are_repaired_apart():
    three = league(*(division(4, prefix) for prefix in "ABC"), season=weekly(6))
    games = first_schedule(three)
    hosts = [next(g.home for g in games if g.round == 2 and g.home[0] == p) for p in "AB"]
    edited = three.with_rules({"rule": "not-home", "teams": hosts, "rounds": 2})
    published = Published(edited, games, None, {})
    assert len(published.parts(published.troubled_teams())) == 2
    result = repaired(edited, games)
    assert (result.status, result.changed, len(result.games)) == ("optimal", 4, len(games))
