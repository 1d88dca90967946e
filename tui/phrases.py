"""What the commands and the screens both say."""

from collections.abc import Iterable
from pathlib import Path

from scheduler import League, files, fixtures, planning, words

VERDICTS = {True: " That is enough.", False: " Another clash would remain.", None: ""}
"""On a way out of a clash, by its `enough`."""


def shown(path: Path) -> Path:
    """From the current folder, if it lies there."""
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path


def clash_heading(explanation: planning.Explanation) -> str:
    heading = "These clash" if len(explanation.reasons) > 1 else "This cannot be met"
    return heading + (
        "" if explanation.minimal else " (the search ended early: some may be harmless)"
    )


def as_told(moves: Iterable[fixtures.Move], league: League) -> list[str]:
    return [files.describe_change(move.on_a(league.pitch_word)) for move in moves]


def time_of(publication: fixtures.Publication) -> str:
    return f"{words.day(publication.when)}, {words.clock(publication.when.time())}"
