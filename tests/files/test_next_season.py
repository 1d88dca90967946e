"""Promotion and relegation from the final tables, and a season's last date."""

import datetime as dt
from dataclasses import replace

import pytest

import scheduler
from scheduler import InputError, League, Season, setup
from tests.files.seasons import START, matchday, season_of

DIVISIONS = {"One": "ABCD", "Two": "EFGH", "Three": "IJKL"}


def finished(**keys):
    """The earlier letter always wins."""
    divisions = [{"name": n, "teams": list(t), **keys.get(n, {})} for n, t in DIVISIONS.items()]
    league = League.from_data({"season": {"start": START}, "divisions": divisions})
    games = (replace(g, result="1-0" if g.home < g.away else "0-1") for g in season_of(league))
    return Season(league, tuple(games))


def test_one_up_and_one_down_or_as_each_division_says():
    season = finished(One={"relegated": 2}, Two={"promoted": 1})
    assert setup.promotions(season, 1).moves == {"D": "Two", "E": "One", "H": "Three", "I": "Two"}
    own = setup.promotions(season)
    assert (own.moves, own.doubts) == ({"C": "Two", "D": "Two", "E": "One"}, ())
    with pytest.raises(InputError, match="both up and down"):
        setup.promotions(season, 3)


def test_a_team_that_withdrew_takes_a_relegation_place():
    moves = setup.promotions(finished(One={"withdrawn": {"A": 3}}), 1).moves
    assert moves == {"E": "One", "H": "Three", "I": "Two"}


def test_what_the_tables_do_not_settle_is_said():
    season = finished()
    results = {"CD": "0-0", "DC": "0-0", "JK": ""}
    games = [replace(g, result=results.get(g.home + g.away, g.result)) for g in season.games]
    assert setup.promotions(season.with_games(games), 1).doubts == (
        "No tie-break parts D and C; decide which of them moves.",
        "Three is not final: results are missing for J and K.",
    )


def test_new_promotes_by_the_saved_season_and_a_move_overrides_it(tmp_path, capsys):
    old, new, season = tmp_path / "old.toml", tmp_path / "new.toml", finished()
    scheduler.write_league(old, season.league)
    assert matchday(capsys, "new", new, "--from", old, "--promote", 1)[0] == 2
    store = scheduler.SeasonStore(old)
    store.read()
    store.save(season)
    flags = ("--promote", 1, "--move", "H=Two", "--leave", "D", "--end", "2028-07-01")
    assert matchday(capsys, "new", new, "--from", old, *flags)[0] == 0
    league = scheduler.read_league(new)
    assert ["".join(sorted(d.teams)) for d in league.divisions] == ["ABCE", "FGHI", "JKL"]
    assert league.calendar.reserve[-1] == dt.date(2028, 7, 1)


@pytest.mark.parametrize("spare", range(9))
def test_spare_weeks_before_the_last_date_are_for_catching_up(spare):
    closed, end = START + dt.timedelta(weeks=1), START + dt.timedelta(weeks=6 + spare)
    calendar = setup.starter_league(teams=4, start=START, skip=[closed], end=end).calendar
    assert (calendar.length, calendar.date(1), len(calendar.reserve)) == (6, START, spare)
    assert calendar.date(6) == end - dt.timedelta(weeks=min(spare, 2))
    assert closed not in calendar.reserve


def test_a_last_date_that_is_too_soon_names_one_that_works(tmp_path, capsys):
    flags = ("new", tmp_path / "league.toml", "--teams", 4, "--start", START, "--end")
    assert "before Sat 29 May 2027" in matchday(capsys, *flags, "2027-05-28")[1]["error"]
    assert matchday(capsys, *flags, "2027-05-29")[0] == 0


def test_prices_of_games_that_promotion_parts_are_dropped_with_a_note():
    rule = {"rule": "game-costs", "matches": [["A", "D"], ["A", "B"]], "costs": [1, 2], "weight": 1}
    following = setup.next_season(
        finished().league.with_rules(rule), moves={"D": "Two", "E": "One"}
    )
    assert not following.league.rules
    assert any("no longer fits" in note for note in following.notes)
