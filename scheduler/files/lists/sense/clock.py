"""Times on a twelve-hour clock that have no "pm"."""

import datetime as dt
import re
from collections.abc import Sequence
from dataclasses import replace

from scheduler.files.lists.lines import Line
from scheduler.files.lists.source import Findings

_LAST_NIGHT_HOUR = 6
_LAST_EVENING_HOUR = 11


def add_afternoons(lines: Sequence[Line], findings: Findings) -> None:
    """Nobody plays at 2:30 at night; and 9:00, beside 6:30 and 7:45, is in the evening."""
    timed = [(line, line.game.time) for line in lines if line.game.time and not line.shape.is_plain]
    open_to_doubt = [(line, time) for line, time in timed if _lacks_half(line, time)]
    hours = {time.hour for _, time in open_to_doubt}
    if not hours:
        return
    last = _LAST_NIGHT_HOUR
    others = {time.hour for line, time in timed if not _lacks_half(line, time)}
    is_daytime = bool(hours & {1, 2, 3, 4}) or any(hour <= 12 for hour in others)
    is_on_weekdays = all(line.game.date and line.game.date.weekday() < 5 for line, _ in timed)
    if not is_daytime and (hours & {5, 6} or (min(hours) < 9 and is_on_weekdays) or hours == {7}):
        last = _LAST_EVENING_HOUR
    elif 7 in hours and 6 in hours:
        last = 7
    moved = [(line, time) for line, time in open_to_doubt if time.hour <= last]
    for line, time in moved:
        line.game = replace(line.game, time=time.replace(hour=time.hour + 12))
    if moved:
        line, time = max(moved, key=lambda item: item[1])
        example = f"{time.hour}:{time:%M} is {time.hour + 12}:{time:%M}"
        findings.assume(f"times have no pm, so {example}")
        if time.hour > _LAST_NIGHT_HOUR:
            message = f"{example}, it seems. If it is in the morning, write am after it."
            findings.doubt(message, line.place("time"))


def _lacks_half(line: Line, time: dt.time) -> bool:
    """A text like "07:30" is on the 24-hour clock; a time cell may have been typed as 7:30."""
    cell = line.entry.values.get("time", line.date)
    if not 0 < time.hour < 12:
        return False
    if not isinstance(cell, str):
        return True
    if re.search(r"(?i)\d ?[ap](?:\.?m|$)", cell):
        return False
    padded = rf"(?<![\d/.-])0{time.hour}[:.h]?{time:%M}"
    return not re.search(padded, cell.replace("T", " "))
