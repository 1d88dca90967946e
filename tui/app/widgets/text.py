"""Users' text stays text: it is never read as markup, nor sent to the terminal as a command."""

import re
from collections.abc import Iterable

from rich.cells import cell_len, set_cell_size
from textual.content import Content

_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\u2028\u2029]")


def printable(text: str) -> str:
    return _CONTROLS.sub(" ", text)


def plain(text: str, style: str = "") -> Content:
    return Content.styled(printable(text), style) if style else Content(printable(text))


def lines(*parts: Content | str) -> Content:
    """One under another, leaving out the empty ones."""
    return Content("\n").join(plain(p) if isinstance(p, str) else p for p in parts if p)


def bullets(texts: Iterable[str]) -> list[str]:
    return [f" • {text}" for text in texts]


def fitted(text: str, width: int) -> str:
    """On one line, and exactly so many cells wide."""
    text = printable(text).replace("\n", " ")
    if cell_len(text) > width > 0:
        return f"{set_cell_size(text, width - 1)}…"
    return set_cell_size(text, width)


def shortened(text: str, width: int) -> str:
    return fitted(text, width).rstrip()


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
