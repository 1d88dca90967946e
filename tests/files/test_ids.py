"""A game keeps its id, and a list keeps the rounds and legs that it was published with."""

import datetime as dt
from pathlib import Path

import pytest

import scheduler
from scheduler import League, Season, events

START, WEEK = dt.date(2027, 4, 24), dt.timedelta(7)
LEAGUE = League.from_data(
    {
        "season": {"start": START, "reserve": [START + 20 * WEEK]},
        "divisions": [{"name": "One", "teams": ["Ash", "Bay", "Cob", "Dun", "Elm", "Fen"]}],
    }
)


@pytest.fixture(scope="module")
def season():
    return Season(LEAGUE, scheduler.solve(LEAGUE, first=True, workers=1).games)


def repaired(event):
    repair = scheduler.repair_season(event.season, workers=1, options=False)
    return event.season.with_games(repair.games)


def pairs(games):
    return {game.id: frozenset(game.teams) for game in games}


@pytest.mark.parametrize(
    ("name", "layout"),
    [
        ("f.csv", None),
        ("f.xlsx", None),
        ("f.ics", None),
        ("f.xlsx", "play-cricket"),
        ("f.csv", "sportsengine-sport"),
    ],
)
def test_ids_last_through_a_repair_and_a_file(season, name, layout, tmp_path):
    after = repaired(events.lose_date(season, START + WEEK))
    scheduler.write_fixtures(tmp_path / name, after.games, after.league, layout=layout)
    read = scheduler.read_fixtures(tmp_path / name, after.league)
    assert len(pairs(read)) == 30 and pairs(read) == pairs(season.games)
    assert not any(game.extras for game in read)
    if not layout:
        assert [game.round_date for game in read if game.round_date] == [START + WEEK] * 3


def test_a_cancelled_games_id_goes_to_no_other(season):
    smaller = repaired(events.withdraw_team(season, "Fen", 3))
    larger = repaired(events.add_team(smaller, "Gil", "One", 6))
    new = {game.id for game in larger.games if "Gil" in game.teams}
    assert len(new) == 5 and new.isdisjoint(pairs(season.games))


def test_legs_stay_where_they_were_published(season, tmp_path):
    longer = season.with_league(LEAGUE.edited(season={"start": START, "rounds": 14}))
    after = repaired(events.postpone_game(longer, 29))
    scheduler.write_fixtures(tmp_path / "f.csv", after.games)
    read = scheduler.read_fixtures(tmp_path / "f.csv")
    assert [game.leg for game in read] == [1] * 15 + [2] * 15
    few = [game for game in read if game.round in (5, 6) and "Ash" in game.teams]
    assert longer.with_games(few).shaped.legs["One"][1].rounds[0] == 6


def test_a_list_without_ids_gets_them_once(season, tmp_path):
    rows = [f"{game.round},{game.home},{game.away}" for game in season.games]
    (path := tmp_path / "f.csv").write_text("\n".join(["Round,Home,Away", *rows]))
    first = repaired(events.postpone_game(Season(LEAGUE, tuple(scheduler.read_fixtures(path))), 0))
    second = repaired(events.lose_date(first, START + WEEK))
    assert len(pairs(first.games)) == 30 and pairs(second.games) == pairs(first.games)


def test_a_users_own_ids_keep_their_heading_and_a_copied_one_is_named(tmp_path: Path):
    text = "Round,Home,Away,ID\n1,Ash,Bay,7\n1,Cob,Dun,8\n2,Ash,Cob,9\n2,Bay,Dun,9\n"
    (path := tmp_path / "f.csv").write_text(text)
    warnings = []
    games = scheduler.read_fixtures(path, on_warning=warnings.append)
    assert [game.id for game in games] == ["7", "8", "9", ""]
    assert "Bay v Dun (9)" in warnings[0]
    scheduler.write_fixtures(tmp_path / "copy.csv", games)
    assert (tmp_path / "copy.csv").read_text() == text
