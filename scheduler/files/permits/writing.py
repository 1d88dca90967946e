"""Slots as a list, such as those to be handed back. It reads as a permit list again."""

import datetime as dt
from collections.abc import Sequence
from pathlib import Path

from scheduler import words
from scheduler.competition.slots import Slot
from scheduler.errors import InputError
from scheduler.files.keeping import write_keeping
from scheduler.files.listing import spreadsheet_csv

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
        content = spreadsheet_csv(rows)
    else:
        raise InputError("a list of slots is a .csv or .xlsx file; check the name", path)
    return write_keeping(path, content, lambda: "all that it held")
