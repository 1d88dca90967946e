"""Limits, damaged files and writes that fail."""

import errno
import os
import random
import subprocess
import sys
import tempfile
import zipfile

import pytest

import scheduler
from scheduler import Game, InputError, limits
from scheduler.files.disk import WriteError
from tests.files.seasons import ROOT, league_of, matchday

GAMES = [Game(1, "Ashby", "Brook")]


@pytest.fixture(autouse=True)
def own_temporary_folder(tmp_path_factory, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path_factory.mktemp("refuge")))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a = " + "[" * 5000 + "]" * 5000, "nested"),
        ("a = " + "[" * 60 + "]" * 60, "nested"),
        ("a" + ".a" * 200_000 + " = 1", "nested"),
        ("format = " + "9" * 5000, "too large"),
        ("format = 0x" + "f" * 5000, "too large"),
        ("#" * (limits.LEAGUE_FILE_BYTES + 1), "larger than"),
        ('format = 1\nname = "Valley\n', "line 2: not valid TOML"),
        ("```toml\nformat = 1\n```\n", "line 1: .*delete the lines with ```"),
        ("format = 2", "line 1.*Upgrade"),
    ],
    ids=range(9),
)
def test_toml_past_the_limits(tmp_path, text, message):
    (tmp_path / "l.toml").write_text(text)
    with pytest.raises(InputError, match=message):
        scheduler.read_league(tmp_path / "l.toml")


def test_a_workbook_that_unpacks_too_far(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 2_000_000)
    with zipfile.ZipFile(tmp_path / "l.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 2_000_001)
    with pytest.raises(InputError, match="unpacks to more than 2 MB"):
        scheduler.read_league(tmp_path / "l.xlsx")


@pytest.mark.parametrize(
    "name", ["source/league.toml", "fixtures.csv", "fixtures.ics", "teamsnap.csv", "league.xlsx"]
)
def test_damage_gives_a_result_or_a_message(tmp_path, name):
    sample, chance = ROOT / "exports" / name, random.Random(0)
    read = scheduler.read_league if "league" in name else scheduler.read_fixtures
    path = tmp_path / sample.name
    for _ in range(10 if name.endswith("xlsx") else 100):
        content = bytearray(sample.read_bytes())
        for _ in range(chance.randint(1, 4)):
            at = chance.randrange(len(content))
            scrap = chance.choice(
                [b"", b'"', b"\n", b"[", b",", b"99999999999", b"\xff", b"-", b"="]
            )
            content[at : at + chance.randint(0, 9)] = scrap
        path.write_bytes(content)
        try:
            assert read(path)
        except InputError as error:
            assert path.name in str(error)


@pytest.mark.parametrize("obstacle", ["~$f.csv", ".~lock.f.csv#", "read-only"])
def test_a_file_that_cannot_be_replaced_is_left_and_the_result_kept(tmp_path, obstacle):
    path = tmp_path / "f.csv"
    path.write_text("old")
    path.chmod(0o444) if obstacle == "read-only" else (tmp_path / obstacle).touch()
    with pytest.raises(WriteError, match=r"kept in .*f-new\.csv") as caught:
        scheduler.write_fixtures(path, GAMES)
    assert path.read_text() == "old"
    assert scheduler.read_fixtures(caught.value.kept) == GAMES


def test_a_full_disk_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = tmp_path / "f.csv"
    path.write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(WriteError, match="free some space"):
        scheduler.write_fixtures(path, GAMES)
    assert [(own.name, own.read_text()) for own in tmp_path.iterdir()] == [("f.csv", "old")]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["-o", "l.xlsx"], "would be lost"),
        (["-o", "other.xlsx"], "holds a league"),
        (["-o", "f.pdf"], "extension"),
        (["-o", "missing/f.csv"], "no such folder"),
        (["-o", "f.csv", "--layout", "play-cricket"], ".xlsx"),
        (["-o", "f.csv", "--layout", "nobody"], "unknown layout"),
        (["-o", "f.ics"], "needs dates"),
    ],
)
def test_an_unusable_output_is_refused_before_the_search(
    tmp_path, monkeypatch, capsys, flags, message
):
    monkeypatch.chdir(tmp_path)
    for name in ("l.xlsx", "other.xlsx"):
        scheduler.write_league(name, league_of().edited(season={}))
    monkeypatch.setattr(scheduler, "solve", lambda *_, **__: pytest.fail("searched"), raising=False)
    status, data = matchday(capsys, "solve", "l.xlsx", *flags)
    assert status == 2 and message in data["error"]


def test_plain_files_need_no_heavy_library(tmp_path):
    script = (
        "import sys, scheduler as s; l = s.read_league('league.toml');"
        "s.write_fixtures(sys.argv[1], s.read_fixtures('published.csv', l), l); print(*sys.modules)"
    )
    command = [sys.executable, "-c", script, tmp_path / "f.csv"]
    loaded = subprocess.check_output(command, cwd=ROOT / "exports" / "source", text=True).split()
    assert not {"openpyxl", "icalendar", "tomlkit", "charset_normalizer", "rapidfuzz"} & set(loaded)
