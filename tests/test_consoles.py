"""What differs between the consoles and file systems of Windows and the others."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from scheduler.files import disk
from scheduler.files.disk import WriteError, write_bytes

LEAGUE = '[[divisions]]\nname = "Liga"\nteams = ["Łódź", "Malmö", "İzmir", "東京"]\n'
MAIN = "import sys; from tui.commands.main import main; sys.exit(main())"


def test_redirected_output_spells_every_name(tmp_path):
    folder = tmp_path / "Saison été"
    folder.mkdir()
    (folder / "league.toml").write_text(LEAGUE, encoding="utf-8")
    command = [sys.executable, "-c", MAIN, "solve", folder / "league.toml", "--first"]
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONIOENCODING"}
    run = subprocess.run(command, stdin=subprocess.PIPE, capture_output=True, env=environment)
    assert all(name in run.stdout.decode() for name in ("Łódź", "東京")), run.stderr


def test_ctrl_c_keeps_the_best_so_far():
    script = """
import signal, scheduler
teams = [f"T{n}" for n in range(14)]
rules = [{"rule": "strong-opponents", "opponents": teams[:9], "weight": 1}]
league = scheduler.League.from_data({"divisions": [{"name": "D", "teams": teams}], "rules": rules})
sent = []
def interrupt(progress):
    if progress.cost is not None and not sent:
        sent.append(signal.raise_signal(signal.SIGINT))
print(scheduler.solve(league, time_limit=3600, on_progress=interrupt).status)
"""
    run = subprocess.run(
        [sys.executable, "-c", script], stdin=subprocess.PIPE, capture_output=True, timeout=300
    )
    assert run.stdout.strip() == b"feasible", run.stderr


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows refuses to replace an open file")
def test_a_file_that_is_open_is_left_whole_and_the_result_kept(tmp_path):
    path = tmp_path / "fixtures.csv"
    path.write_bytes(b"old")
    with path.open("rb"), pytest.raises(WriteError, match="close it") as caught:
        write_bytes(path, b"new")
    assert (path.read_bytes(), caught.value.kept.read_bytes()) == (b"old", b"new")


def test_a_file_that_is_held_for_a_moment_is_written(tmp_path, monkeypatch):
    refusals, replace = [PermissionError(), PermissionError()], Path.replace

    def held(draft, target):
        if refusals:
            raise refusals.pop()
        return replace(draft, target)

    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr(disk.time, "sleep", lambda _: None)
    write_bytes(tmp_path / "fixtures.csv", b"new")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"new"]
