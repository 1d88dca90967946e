"""Timing one whole command, and checking what it wrote."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from threading import Timer
from typing import Any, NamedTuple

import scheduler


class Run(NamedTuple):
    league: str
    solver: str
    seed: int
    seconds: float
    megabytes: int
    status: str
    value: int | None
    """The cost, or the changed games, as the checker finds them."""
    said: dict[str, Any]


def timed(command: list[str], patience: float) -> tuple[dict[str, Any], float, int]:
    """What it printed, its seconds and its peak megabytes. Past `patience`, it is killed."""
    with tempfile.TemporaryFile() as output:
        started = time.monotonic()
        process = subprocess.Popen(command, stdout=output)
        (watchdog := Timer(patience, process.kill)).start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.monotonic() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        watchdog.cancel()
        output.seek(0)
        printed = output.read()
    if not printed and seconds < patience:
        raise RuntimeError(f"{' '.join(command)} failed")
    return json.loads(printed or '{"status": "unknown"}'), seconds, usage.ru_maxrss // 1024


def checked_value(league: Path, written: Path, old: Path | None, referee: Path | None) -> int:
    """The cost of a schedule or, given the old one, its changes. An invalid one ends the run."""
    model = scheduler.read_league(league)
    games = scheduler.read_fixtures(written, model)
    report = scheduler.check(model, games)
    if not report.valid:
        raise RuntimeError(f"the schedule for {league} is not valid")
    if referee:
        verdict, _, _ = timed([sys.executable, str(referee), str(league), str(written)], 120)
        if (verdict["valid"], verdict["cost"]) != (True, report.cost):
            raise RuntimeError(f"the referee disagrees on {league}: {verdict}")
    if old is None:
        return report.cost
    return scheduler.diff(scheduler.read_fixtures(old, model), games, model).changed
