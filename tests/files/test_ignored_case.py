"""Guards on a disk that ignores case, as those of macOS and Windows do."""

import errno
import os
from pathlib import Path

import pytest

from tui.commands.main import run

LEAGUE = '[season]\nstart = 2027-04-24\n[[divisions]]\nname = "D"\nteams = ["A", "B", "C", "D1"]\n'


@pytest.fixture
def also_named(tmp_path, monkeypatch):
    """Where the disk tells case apart, a second name that no listing shows does as well."""
    monkeypatch.chdir(tmp_path)
    hidden, listdir = set(), os.listdir
    monkeypatch.setattr(
        os, "listdir", lambda path=".": [n for n in listdir(path) if n not in hidden]
    )
    Path("league.toml").write_text(LEAGUE)
    assert run(["solve", "league.toml", "--first", "-o", "games.csv"]) == 0

    def name(path):
        if not Path(path.upper()).exists():
            Path(path.upper()).hardlink_to(path)
            hidden.add(path.upper())
        return path.upper()

    return name


def test_list_is_not_replaced_by_the_league_imported_from_it(also_named, capsys):
    assert run(["convert", "games.csv", "games.xlsx"]) == 0
    before = Path("games.xlsx").read_bytes()
    assert run(["import", "games.xlsx", "-o", also_named("games.xlsx")]) == 2
    assert "would be lost" in capsys.readouterr().err
    assert Path("games.xlsx").read_bytes() == before


def test_files_are_replaced_on_a_disk_that_keeps_no_modes(also_named, monkeypatch):
    def refuse(*_, **__):
        raise OSError(errno.ENOSYS, "Function not implemented")

    monkeypatch.setattr(os, "chmod", refuse)
    Path("games.csv").write_text("my own notes")
    assert run(["solve", "league.toml", "--first", "-o", "games.csv"]) == 0
    assert Path("games-old.csv").read_text() == "my own notes"


def test_saved_list_is_the_seasons_own_in_any_case(also_named, capsys):
    assert run(["publish", "league.toml", "games.csv"]) == 0
    assert run(["repair", "league.toml", also_named("games.csv"), "-o", "new.csv"]) == 0
    assert "It is now the season's list" in capsys.readouterr().out
