"""Nothing is lost: not by quitting, by a crash, or by another program's edit."""

import datetime as dt
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import scheduler
from scheduler.example_leagues import example_leagues
from tui.app.files.opening import read_document
from tui.app.recovery import Recovery
from tui.commands.main import run


def test_quitting_asks_and_saves_both_files(use_app, league, games):
    async def story(user):
        await user.press("l", "ctrl+q")
        await user.sees("Unsaved work")
        await user.press("escape", "ctrl+q")
        await user.sees("Unsaved work")
        await user.press("s")
        await user.sees("valley-league.toml")
        await user.press("enter")
        await user.sees("valley-league.csv")
        await user.pilot.press("enter")
        await user.until(lambda: user.app.return_code == 0)

    app = use_app(story, league, games)
    assert scheduler.read_league("valley-league.toml") == league
    saved = scheduler.read_fixtures("valley-league.csv", league)
    assert [game.title for game in saved if game.status == "locked"] == ["Ashby v Denton"]
    assert not list(app.recovery.folder.iterdir())


def test_file_changed_on_disk_is_not_overwritten_unasked(use_app, league):
    path = Path("league.toml")
    scheduler.write_league(path, league)

    async def story(user):
        scheduler.write_league(path, league.edited(name="Theirs"))
        await user.press("7", "space", "ctrl+s")
        await user.sees("changed by something else")
        assert scheduler.read_league(path).name == "Theirs"
        await user.press("o")
        await user.until(lambda: "Saved" in user.message)
        assert scheduler.read_league(path) == user.draft.league

    use_app(story, document=read_document(path))


def test_results_typed_while_the_app_was_closed_raise_no_alarm(use_app, league, games):
    async def first_week(user):
        await user.press("l")
        await user.save_new()

    async def second_week(user):
        await user.press("l", "ctrl+s")
        await user.until(lambda: "Saved" in user.message)

    use_app(first_week, league, games)
    scheduler.write_fixtures("valley-league.csv", [*games[:-1], replace(games[-1], result="2-1")])
    use_app(second_week, document=read_document(Path("valley-league.toml")))
    saved = scheduler.read_fixtures("valley-league.csv", league)
    assert (saved[0].status, saved[-1].result) == ("locked", "2-1")


def test_backing_out_of_saving_publishes_nothing(use_app, league, games):
    async def story(user):
        await user.save_new()
        scheduler.write_fixtures("valley-league.csv", games[1:])
        await user.press("l", "P")
        await user.sees("Publish elsewhere")
        await user.press("p")
        await user.sees("changed by something else")
        await user.press("escape")
        await user.until(lambda: "Nothing was published" in user.message)
        assert not user.draft.publications

    use_app(story, league, games)
    assert not Path("valley-league-published").exists()


def test_work_is_recovered_after_a_crash(use_app, league, games):
    async def crash(user):
        await user.press("l", "7", "space")
        await user.sees("broken")

    async def recover(user):
        await user.sees("Recover unsaved work")
        await user.press("r")
        await user.sees("Recover it")
        await user.press("r")
        await user.sees("Valley League (unsaved)")

    lost = use_app(crash, league, games).controller.draft
    assert use_app(recover).controller.draft == lost


def test_copy_of_another_open_app_is_left_alone_until_it_crashes(tmp_path):
    program = """
import sys, pathlib, scheduler
from tui.app.document import Document
from tui.app.recovery import Recovery
league = scheduler.League.from_data({"divisions": [{"name": "D", "teams": ["A", "B"]}]})
recovery = Recovery(pathlib.Path(sys.argv[1]))
recovery.keep(Document.of(league))
print("kept", flush=True)
input()
"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", program, tmp_path], **pipes) as other:
        assert other.stdout.readline().strip() == b"kept"
        assert Recovery(tmp_path).copies() == []
        other.kill()
    (copy,) = Recovery(tmp_path).copies()
    assert copy.document.draft.league.team_names == ("A", "B")


def test_damaged_recovery_copies_are_passed_over(tmp_path):
    for name, text in {"999999991-a": "{", "999999992-b": "[]", "x": '{"league": 3}'}.items():
        (tmp_path / f"{name}.json").write_text(text)
    assert Recovery(tmp_path).copies() == []


def test_example_is_saved_as_a_copy_with_its_comments(use_app):
    async def story(user):
        await user.press("e")
        await user.sees("Wharfside")
        await user.press(str(list(example_leagues()).index("pub-league") + 1))
        await user.sees("15 teams")
        await user.press("7", "space", "ctrl+s")
        await user.sees("Save the league")
        await user.fill(None, "mine")
        await user.press("enter")
        await user.until(lambda: "Saved mine.toml" in user.message)
        assert scheduler.read_league("mine.toml") == user.draft.league

    use_app(story)
    assert "# Tuesday is quiz night" in Path("mine.toml").read_text("utf-8")


def test_bad_file_gets_a_message_and_another_try(use_app):
    async def story(user):
        Path("bad.toml").write_text("name = [")
        await user.press("o")
        await user.sees("Open a league")
        await user.fill(None, "~nobody/missing.toml")
        await user.press("enter")
        await user.sees("There is no such file")
        await user.fill(None, "bad.toml")
        await user.press("enter")
        await user.sees("That cannot be done")
        await user.press("escape")
        await user.sees("New league")

    assert use_app(story).controller is None


def test_list_with_doubtful_dates_asks_for_their_order(use_app):
    async def story(user):
        rows = ("07/01/2018,A,B", "07/02/2018,B,C", "07/03/2018,C,A")
        Path("list.csv").write_text("\n".join(("Date,Home,Away", *rows)))
        await user.press("i")
        await user.sees("list.csv")
        await user.press("down", "enter")
        await user.sees("07/02/2018")
        await user.press("o")
        await user.sees("Dates are written")
        await user.press("space", "down", "enter", "enter")
        await user.sees("B v C, Wed 7 Feb 2018")
        await user.press("enter")
        await user.sees("Imported list.csv")
        await user.press("enter")
        await user.sees("1Grid")
        assert [game.date.month for game in user.draft.games] == [1, 2, 3]

    use_app(story)


def test_columns_are_pointed_at_and_the_moves_go_back_into_that_file(use_app, league, games):
    rows = (f"{game.away};{game.date};{game.home};bring balls" for game in games)
    Path("list.csv").write_text("\n".join(("Them;On;Us;Memo", *rows)))

    async def story(user):
        await user.press("i")
        await user.sees("list.csv")
        await user.press("down", "enter")
        await user.sees("Them as home")
        await user.press("s")
        await user.sees("Denton v Ashby, Sat 24 Apr")
        await user.press("a", "right", "d", "right", "h")
        await user.sees("Ashby v Denton, Sat 24 Apr")
        await user.press("enter")
        await user.sees("✓ valid")
        assert [game.teams for game in user.draft.games] == [game.teams for game in games]
        await user.press("m")
        await user.sees("Pitch")
        await user.fill("date", "5 Jun")
        await user.press("enter")
        await user.sees("1 to publish")
        await user.press("e", "m")
        await user.sees("list-changed.csv")
        await user.press("enter")
        await user.sees("Have the teams been told?")

    use_app(story, league)
    copy = Path("list-changed.csv").read_text().splitlines()
    assert copy[:2] == ["Them;On;Us;Memo", "Denton;2027-06-05;Ashby;bring balls"]


def test_command_needs_a_terminal(capsys):
    assert run(["tui"]) == 2
    assert "needs a terminal" in capsys.readouterr().err


def test_imported_calendar_gives_the_league_its_time_zone(use_app, league, games):
    timed = [replace(game, time=dt.time(15)) for game in games]
    scheduler.write_fixtures("list.ics", timed, league, timezone="Europe/Paris")

    async def story(user):
        await user.press("i")
        await user.sees("list.ics")
        await user.press("down", "enter")
        await user.sees("Imported list.ics")
        await user.press("enter")
        await user.until(lambda: user.app.controller)

    assert use_app(story).controller.league.season.timezone == "Europe/Paris"
