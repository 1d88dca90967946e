"""Slots as a list, such as those to be handed back. It reads as a permit list again."""

import datetime as dt
from collections.abc import Sequence
from pathlib import Path

from scheduler import words
from scheduler.competition.slots import Slot
from scheduler.errors import InputError
from scheduler.files.disk import write_bytes
from scheduler.files.keeping import keeping_old
from scheduler.files.listing import csv_bytes
from scheduler.files.lists.cells import guarded

_HEADINGS = ("Date", "Day", "Start", "End", "Venue", "Pitch", "Divisions", "Reserve")


def slot_rows(slots: Sequence[Slot]) -> list[list[str]]:
    rows = [list(_HEADINGS)]
    for place, divisions in slots:
        assert place.date and place.time
        end = dt.time(*divmod(place.minutes.stop % (24 * 60), 60))
        when = [str(place.date), f"{place.date:%a}", words.clock(place.time), words.clock(end)]
        users = ", ".join(sorted(divisions or ()))
        rows.append([*when, place.venue, place.pitch, users, "yes" if place.reserve else ""])
    return rows


def write_slots(path: Path, slots: Sequence[Slot]) -> list[str]:
    """Returns warnings for the user. A file that was there is kept beside the new one."""
    rows = slot_rows(slots)
    if path.suffix.lower() == ".xlsx":
        from scheduler.files.programme.book import upload_book

        content = upload_book(rows)
    elif path.suffix.lower() == ".csv":
        content = csv_bytes([list(map(guarded, row)) for row in rows])
    else:
        raise InputError("a list of slots is a .csv or .xlsx file; check the name", path)
    with keeping_old(
        path, lambda: "" if path.read_bytes() == content else "all that it held"
    ) as kept:
        write_bytes(path, content)
    return kept
