import datetime as dt
import sys
from dataclasses import replace
from random import Random

import pytest

import scheduler
from scheduler.setup.following_season import next_season
from scheduler.setup.from_fixtures import league_from_fixtures
from scheduler.setup.starter import starter_league
from tests.files.seasons import START, TEAMS, league_of, matchday, season_of
from tests.random_leagues import random_league, random_schedule
from tui.commands.main import run


@pytest.mark.parametrize(("teams", "legs"), [(2, 2), (3, 1), (4, 2), (7, 3)])
def test_a_starter_can_be_solved(teams, legs):
    league = starter_league(teams=teams, legs=legs, start=START)
    assert len(season_of(league)) == legs * teams * (teams - 1) // 2
    assert min(league.season.reserve) > league.calendar.date(league.calendar.length)


def test_new_asks_until_it_understands_and_never_overwrites(tmp_path, monkeypatch):
    answers = iter(["Valley", "A, B, C", "", "twice", "", "2027-04-24", "14"])
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    monkeypatch.setattr("builtins.input", lambda _: next(answers))
    path = str(tmp_path / "l.xlsx")
    assert run(["new", path]) == 0
    assert run(["new", path, "--teams", "4"]) == 2
    league = scheduler.read_league(path)
    assert (league.name, league.team_names, league.season.every) == ("Valley", ("A", "B", "C"), 14)


@pytest.mark.parametrize("order", ["mirrored", "inverted", "english", "french"])
def test_import_finds_the_order(order):
    league = league_of().edited(divisions=[{"name": "Premier", "teams": TEAMS, "order": order}])
    assert league_from_fixtures(season_of(league)).league.divisions == league.divisions


@pytest.mark.parametrize("seed", range(30))
def test_any_whole_season_passes_against_its_import(seed):
    league = random_league(seed)
    league = league.edited(
        rules=[], divisions=[d.model_copy(update={"withdrawn": {}}) for d in league.divisions]
    )
    games = random_schedule(Random(seed), league) or season_of(league_of())
    imported = league_from_fixtures(games)
    assert scheduler.check(imported.league, games).valid, imported.faults


def test_a_round_played_out_of_turn_is_no_fault():
    late = dt.date(2027, 8, 4)
    games = [replace(g, date=late) if g.round == 3 else g for g in season_of(league_of())]
    imported = league_from_fixtures(games)
    assert not imported.faults and scheduler.check(imported.league, games).valid


def test_import_finds_shared_venues():
    venues = [{"name": "Town Park", "teams": ["Ashby", "Brook"]}]
    league = league_of(venues=venues)
    assert league_from_fixtures(season_of(league)).league.venues == league.venues


def test_import_names_missing_and_doubled_pairings():
    missing, doubled, *rest = season_of(league_of())
    extra = replace(doubled, round=11, date=dt.date(2027, 8, 7))
    faults = league_from_fixtures([doubled, *rest, extra]).faults
    assert "{} and {} meet once, not twice".format(*sorted(missing.teams)) in faults
    assert "{} and {} meet 3 times, not twice".format(*sorted(doubled.teams)) in faults


def test_import_says_which_spellings_it_joins_and_which_it_doubts():
    games = season_of(league_of())
    first, second = [n for n, game in enumerate(games) if game.home == "Ashby"][:2]
    games[first], games[second] = (
        replace(games[first], home="ASHBY"),
        replace(games[second], home="Ashbey"),
    )
    imported = league_from_fixtures(games)
    assert imported.league.aliases == {"ASHBY": "Ashby"}
    assert '"ASHBY" is taken to be "Ashby"' in imported.notes[0]
    assert '"Ashbey" has only 1 game. If it is "Ashby"' in imported.notes[1]


def test_unknown_columns_follow_their_game_through_a_repair(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    games = [replace(g, extras=(("Referee", g.title),)) for g in season_of(league_of())]
    games[20] = replace(games[20], status="postponed")
    scheduler.write_fixtures("list.xlsx", games)
    assert matchday(capsys, "import", "list.xlsx", "-o", "l.xlsx")[1]["faults"] == []
    data = matchday(capsys, "repair", "l.xlsx", "list.xlsx", "-o", "new.csv", "--workers", 1)[1]
    assert data["changed"] == 1
    assert all(g.extras == (("Referee", g.title),) for g in scheduler.read_fixtures("new.csv"))


def test_next_season():
    league = league_of(
        name="Valley 2027/28",
        season={"reserve": "2027-07-17"},
        divisions=[
            {"name": "One", "teams": TEAMS[:4]},
            {"name": "Two", "teams": ["Eaton", "Ferry", "Gore", "Holt"]},
        ],
        rules=[
            {"rule": "not-home", "teams": "Ashby", "rounds": START, "note": "Fete"},
            {"rule": "max-run", "max": 3, "teams": ["Ashby", "Holt"]},
            {"rule": "not-home", "teams": "Holt", "rounds": 2},
        ],
    )
    games = season_of(league)
    moves = {"Denton": "Two", "Eaton": "One", "Ivy": "Two"}
    following = next_season(league, moves=moves, leaving=["Holt"], games=games)
    new = following.league
    assert (new.name, new.season.start) == ("Valley 2028/29", dt.date(2028, 4, 22))
    assert new.divisions[1].teams == ("Ferry", "Gore", "Denton", "Ivy")
    assert new.rules[0].to_data() == {"rule": "max-run", "teams": ("Ashby",), "max": 3}
    assert sum(note.startswith("Dropped") for note in following.notes) == 2
    first_hosts = {game.teams for game in games if game.round <= 3}
    solution = scheduler.solve(new, workers=1)
    assert solution.cost == 0
    assert first_hosts.isdisjoint(game.teams for game in solution.games if game.round <= 3)


@pytest.mark.parametrize("seed", range(15))
def test_any_league_has_a_next_season(seed):
    league = random_league(seed)
    following = next_season(league, start=dt.date(2031, 3, 1)).league
    assert following.season.start in (None, dt.date(2031, 3, 1))
    assert set(following.team_names) <= set(league.team_names)
