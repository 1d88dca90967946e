"""An .xls or .ods file reads like the .xlsx that it was saved from."""

import shutil
import subprocess
from datetime import date

import openpyxl
import pytest

import scheduler
from tui.commands.main import run

pytestmark = pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")


def write(path, last_result):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "Season"
    sheet.append(["Date", "Home", "Away", "Result", "Venue"])
    sheet.append([date(2027, 9, 4), "Ash", "Oak", "2-1", "The Rec"])
    sheet.append([date(2027, 9, 4), "Elm", "Yew", "0-0"])
    sheet.append([date(2027, 9, 11), "Oak", "Elm", last_result, "Mill Lane"])
    sheet.merge_cells("E2:E3")
    book.save(path)
    return path


@pytest.mark.parametrize("ending", ["xls", "ods"])
def test_merged_cells_are_filled_and_an_error_is_not_a_blank(ending, tmp_path, capsys):
    sources = write(tmp_path / "sound.xlsx", "1-3"), write(tmp_path / "faulty.xlsx", "=NA()")
    command = ["soffice", f"-env:UserInstallation={tmp_path.as_uri()}", "--headless"]
    command += ["--convert-to", ending, "--outdir", tmp_path, *sources]
    subprocess.run(command, check=True, capture_output=True)

    games = scheduler.read_fixtures(tmp_path / f"sound.{ending}")
    assert [game.venue for game in games] == ["The Rec", "The Rec", "Mill Lane"]
    assert run(["convert", str(tmp_path / f"faulty.{ending}"), str(tmp_path / "out.csv")]) == 0
    assert "Season!D4: a cell shows the error #N/A" in capsys.readouterr().err
