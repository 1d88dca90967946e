"""A season's files are saved all or nothing, and are known when they are stale or another's."""

import datetime as dt
import json
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

import scheduler
from scheduler import InputError, League, Season, SeasonStore, events
from scheduler.files import disk
from tui.commands.main import run

START = dt.date(2027, 4, 24)
WEEK = dt.timedelta(7)


def league_of(teams="Ash Bay Cob Dun", start=START, name="Valley"):
    season = {"start": start, "reserve": [start + 8 * WEEK, start + 9 * WEEK]}
    divisions = [{"name": "One", "teams": teams.split()}]
    return League.from_data({"name": name, "season": season, "divisions": divisions})


def saved(league, path="l.toml"):
    store = SeasonStore(path)
    season = Season(league, scheduler.solve(league, first=True, workers=1).games)
    store.save(season)
    return store, season


def repaired(season):
    return season.with_games(scheduler.repair_season(season, workers=1, options=False).games)


def matchday(capsys, line):
    status = run([*line.split(), "--json"])
    printed = capsys.readouterr()
    return status, json.loads(printed.out), printed.err


def contents():
    return {path.name: path.read_bytes() for path in Path().iterdir() if path.is_file()}


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_program_runs_a_season_from_one_store():
    store, season = saved(league_of())
    store.publish(season)
    store = SeasonStore("l.toml")
    season = store.open()
    season = events.record_result(season, 0, "2-1").season
    with pytest.raises(InputError, match="2-1 or so"):
        events.record_result(season, 1, "2-1 or so")
    season = repaired(events.lose_date(season, START + WEEK).season)
    store.save(season)
    assert len(store.publish(season).news) == 2
    again = SeasonStore("l.toml").open()
    assert (again.league, again.games, again.news) == (season.league, season.games, ())
    assert again.report.valid and len(again.publications) == 2


def test_of_two_saves_from_one_reading_the_second_is_refused():
    saved(league_of())
    first, second = SeasonStore("l.toml"), SeasonStore("l.toml")
    one, other = first.open(), second.open()
    first.save(repaired(events.lose_date(one, START).season))
    before = contents()
    with pytest.raises(InputError, match="changed by something else"):
        second.save(repaired(events.lose_date(other, START + WEEK).season), "other.csv")
    assert contents() == before
    second.save(repaired(events.lose_date(second.open(), START + WEEK).season))
    assert scheduler.read_league("l.toml").season.skip == (START, START + WEEK)


class Killed(BaseException):
    pass


@pytest.mark.parametrize("moves", range(7))
def test_a_save_that_is_killed_at_any_step_is_all_or_nothing(moves, monkeypatch):
    store, season = saved(league_of())
    after = repaired(events.lose_date(season, START).season)
    done, move_over = [], disk.move_over

    def move_until_killed(draft, target):
        if len(done) == moves:
            raise Killed
        done.append(move_over(draft, target))

    with monkeypatch.context() as patch, pytest.raises(Killed):
        patch.setattr(disk, "move_over", move_until_killed)
        store.save(after)
    found = SeasonStore("l.toml").open()
    expected = after if moves > 3 else season
    assert (found.league, found.games) == (expected.league, expected.games)
    assert set(contents()) == {"l.toml", "l.csv", "l.season.json"}


def test_a_league_that_cannot_be_written_leaves_the_list_alone(capsys):
    saved(league_of())
    before = contents()
    Path("l.toml").chmod(0o444)
    status, _, said = matchday(capsys, f"repair l.toml --lost {START} -o l.csv --workers 1")
    assert status == 2 and "Nothing was changed" in said
    assert before.items() <= contents().items()
    assert scheduler.check(
        scheduler.read_league("l-new.toml"), scheduler.read_fixtures("l-new.csv")
    ).valid


@pytest.mark.parametrize(
    "other",
    [league_of(start=START - 52 * WEEK), league_of("Elm Fen Gil Hay"), league_of(name="V 2026")],
)
def test_another_seasons_file_is_noticed_and_kept(other, capsys):
    store, season = saved(other)
    store.publish(replace(season, played_through=3))
    league = league_of(name="V 2027")
    scheduler.write_league("l.toml", league)
    scheduler.write_fixtures("l.csv", scheduler.solve(league, first=True, workers=1).games)
    status, _, said = matchday(capsys, "check l.toml")
    assert status == 2 and "another season" in said
    status, _, said = matchday(capsys, "check l.toml l.csv")
    assert status == 0 and "another season" in said and "--played-through" not in said
    status, data, said = matchday(capsys, "publish l.toml l.csv -o site")
    assert (status, data["changed"]) == (0, 0) and Path("l.season-old.json").is_file()
    assert matchday(capsys, "check l.toml")[0] == 0


@pytest.mark.parametrize("is_lost", [True, False])
def test_a_lost_or_older_season_file_catches_up_with_the_folder(is_lost, capsys, monkeypatch):
    store, season = saved(league_of())
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1800000000")
    season = store.publish(season).season
    shutil.copy("l.season.json", "backup.json")
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1800086400")
    season = repaired(events.postpone_game(season, 0).season)
    store.save(season)
    season = store.publish(season).season
    store.save(repaired(events.postpone_game(season, 2).season))
    Path("l.season.json").unlink() if is_lost else shutil.copy("backup.json", "l.season.json")
    status, data, said = matchday(capsys, "publish l.toml l.csv")
    assert (status, data["changed"]) == (0, 1) and "changes count from that" in said


def test_a_draft_folder_is_not_taken_for_a_publication():
    store, season = saved(league_of())
    store.publish(season, draft=True)
    assert SeasonStore("l.toml").open().published == ()
