"""Plain tables of values, which the page and the workbook can each lay out."""

import datetime as dt
from collections.abc import Sequence
from typing import Literal, NamedTuple

from scheduler import words
from scheduler.files.listing import Value

Tone = Literal["", "home", "away", "changed", "bye"]


class Line(NamedTuple):
    values: Sequence[Value]
    tone: Tone = ""
    opens_group: bool = False


class Block(NamedTuple):
    title: str
    headings: Sequence[str]
    lines: Sequence[Line]
    subtitle: str = ""


class Section(NamedTuple):
    """A sheet of the workbook and a tab of the page. Its blocks have the same headings."""

    name: str
    blocks: Sequence[Block]
    is_appendix: bool = False
    """Few readers want it, so the page links to it at the foot."""


def trimmed(blocks: Sequence[Block]) -> list[Block]:
    """Without the columns that are empty in all of them."""
    width = len(blocks[0].headings) if blocks else 0
    kept = [n for n in range(width) if any(x.values[n] for block in blocks for x in block.lines)]
    return [
        Block(
            block.title,
            [block.headings[n] for n in kept],
            [line._replace(values=[line.values[n] or None for n in kept]) for line in block.lines],
            block.subtitle,
        )
        for block in blocks
    ]


def shown(value: Value) -> str:
    if value is None:
        return ""
    if isinstance(value, dt.date):
        return words.day(value)
    return words.clock(value) if isinstance(value, dt.time) else str(value)


def short_day(date: dt.date) -> str:
    return f"{date:%a} {date.day} {date:%b}"
