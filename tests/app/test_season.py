"""A running season: what is imported, played and published outlasts saving and reopening."""

import datetime as dt
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

import scheduler
from scheduler import InputError, Season
from scheduler.files.seasons.side_file import SeasonState, read_season, write_season
from scheduler.fixtures.moves import Changes, Move
from scheduler.planning.results import Repair
from tui.app.files.opening import read_document
from tui.app.history import History
from tui.app.planning.proposal import size_of


async def postpone(user):
    await user.press("p")
    await user.sees("Accept")
    await user.press("enter")
    await user.until(lambda: "Done" in user.message)


def test_enter_never_writes_over_an_imported_list(use_app, league, games):
    imported = Path("list.csv")
    scheduler.write_fixtures(imported, games, league, layout="leaguerepublic")
    original = imported.read_bytes()

    async def story(user):
        await user.press("i")
        await user.sees("list.csv")
        await user.press("down", "enter")
        await user.sees("Imported list.csv")
        await user.press("enter")
        await user.sees("1Grid")
        await user.press("l")
        await user.save_new()
        assert "list-2.csv" in user.message
        await user.press("e")
        await user.sees("Plain list")
        await user.press("c")
        await user.sees("list-fixtures.csv")
        await user.fill(None, "list.csv")
        await user.press("enter")
        await user.sees("exists already")
        await user.press("enter")
        await user.sees("list-3.csv")

    use_app(story)
    assert imported.read_bytes() == original


def test_played_through_is_unsaved_work_and_comes_back(use_app, league, games):
    scheduler.write_league("league.toml", league)
    scheduler.write_fixtures("league.csv", games, league)
    write_season(Path("league.toml"), SeasonState(fixtures=Path("league.csv")))

    async def story(user):
        assert "(unsaved)" not in user.screen
        await user.press("t")
        await user.sees("2 games of 12 played")
        await user.press("enter")
        await user.sees("(unsaved)")
        await user.press("ctrl+q")
        await user.sees("Unsaved work")
        await user.pilot.press("enter")
        await user.until(lambda: user.app.return_code == 0)

    use_app(story, document=read_document(Path("league.toml")))
    reopened = read_document(Path("league.toml"))
    assert (reopened.draft.played_through, reopened.draft.games) == (1, games)
    assert reopened.is_saved

    Path("league.csv").unlink()
    reopened = read_document(Path("league.toml"))
    assert "league.csv: there is no such file" in reopened.opening_warnings[0]
    assert reopened.draft.with_list(games).played_through == 1


def test_notices_hold_every_move_until_the_teams_are_told(use_app, league, games):
    async def first_week(user):
        await postpone(user)
        await user.save_new()

    async def second_week(user):
        await user.press("down")
        await postpone(user)
        for answer in ("enter", "y"):
            await user.press("e")
            await user.sees("Notices")
            await user.press("n")
            await user.sees("changes.txt")
            await user.press("enter")
            await user.sees("last published: 2 changes")
            await user.press(answer)
            await user.until(lambda: "Exported" in user.message)
        await user.press("ctrl+s")
        await user.until(lambda: "Saved" in user.message)

    use_app(first_week, league, games)
    use_app(second_week, document=read_document(Path("valley-league.toml")))
    notices = Path("valley-league-changes.txt").read_text("utf-8")
    assert "Ashby v Denton" in notices and "Brook v Colne" in notices
    assert "stay as published" in notices
    assert read_document(Path("valley-league.toml")).draft.unpublished_changes is None


def test_doubtful_status_is_pointed_out_on_opening(tmp_path, league):
    scheduler.write_league(tmp_path / "league.toml", league)
    (tmp_path / "list.csv").write_text("Round,Home,Away,Status\n1,Ashby,Denton,cancelled\n")
    [warning] = read_document(tmp_path / "league.toml", tmp_path / "list.csv").opening_warnings
    assert "cancelled" in warning


def test_undoing_a_published_move_is_a_change_to_send(league, games):
    history = History(Season(league).with_list(games))
    moved = replace(games[0], date=dt.date(2027, 6, 5))
    history.record(replace(history.draft, games=(moved, *games[1:])), "move")
    history.mark_published(history.draft.games, ())
    history.undo()
    assert [(m.old, m.new) for m in history.draft.unpublished_changes.moves] == [(moved, games[0])]


def test_headline_counts_new_times_and_cancellations(games):
    retimed = tuple(Move(game, replace(game, time=dt.time(11))) for game in games[:4])
    cancelled = tuple(Move(game, None) for game in games[:2])
    assert size_of(Repair("optimal", changes=Changes((), retimed))) == "4 new times or pitches"
    assert size_of(Repair("optimal", changes=Changes(cancelled))) == "2 cancellations"


def test_season_file_moves_with_its_folder(tmp_path, games):
    state = SeasonState(
        fixtures=tmp_path / "old" / "list.csv",
        played_through=dt.date(2027, 5, 1),
        published=(replace(games[0], time=dt.time(9, 30), extras=(("Ref", "Zoë"),)),),
    )
    (tmp_path / "old").mkdir()
    write_season(tmp_path / "old" / "league.toml", state)
    shutil.move(tmp_path / "old", tmp_path / "new")
    expected = state.model_copy(update={"fixtures": (tmp_path / "new" / "list.csv").resolve()})
    assert read_season(tmp_path / "new" / "league.toml") == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("{", "damaged at line 1"),
        ("[]", "damaged at format"),
        ('{"format": 1, "published": [{"round": 1}]}', "damaged at published.0.home"),
        ('{"format": 2}', "newer matchday"),
    ],
)
def test_bad_season_file_is_named_with_a_cure(tmp_path, text, message):
    (tmp_path / "league.season.json").write_text(text)
    with pytest.raises(InputError, match=f"league.season.json: .*{message}"):
        read_season(tmp_path / "league.toml")
