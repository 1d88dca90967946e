"""What a sheet shows, as plain data."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from rich.cells import cell_len

Tone = Literal["plain", "home", "away", "muted", "broken", "wish", "good", "lit", "emptied"]

_NARROWEST = 4


class Cell(NamedTuple):
    text: str
    tone: Tone = "plain"


class Row(NamedTuple):
    key: Hashable
    """None for a section's heading, which has one cell and which the cursor passes over."""
    cells: Sequence[Cell]

    @classmethod
    def of(cls, key: Hashable, *texts: object, tone: Tone = "plain") -> "Row":
        return cls(key, [t if isinstance(t, Cell) else Cell(str(t), tone) for t in texts])


@dataclass(frozen=True)
class Table:
    headings: Sequence[Sequence[str]] = ()
    """Lines of headings, each with a text for every column."""
    rows: Sequence[Row] = ()
    empty: str = ""
    """Shown when there are no rows."""
    lead: int = 0
    """If not 0, the cursor takes so many cells of a row as one, and then stops on each other."""

    def matching(self, query: str, first_column_only: bool = False) -> "Table":
        """The rows that hold the query, or whose section's heading does."""
        if not (wanted := query.strip().casefold()) or not self.rows:
            return self
        kept: list[Row] = []
        waiting, whole_section = None, False
        for row in self.rows:
            cells = row.cells[:1] if first_column_only else row.cells
            hit = any(wanted in cell.text.casefold() for cell in cells)
            if row.key is None:
                waiting, whole_section = row, hit
            elif hit or whole_section:
                kept += [waiting, row] if waiting else [row]
                waiting = None
        return replace(self, rows=kept, empty=f'Nothing matches "{query}". Esc shows everything.')

    def without_blank_columns(self) -> "Table":
        rows = [row for row in self.rows if row.key is not None]
        used = [i for i in range(len(self.headings[0])) if any(r.cells[i].text for r in rows)]
        return replace(
            self,
            headings=[[line[i] for i in used] for line in self.headings],
            rows=[
                r if r.key is None else Row(r.key, [r.cells[i] for i in used]) for r in self.rows
            ],
        )

    def natural_widths(self) -> list[int]:
        texts = ([cell.text for cell in row.cells] for row in self.rows if row.key is not None)
        return [max(map(cell_len, set(own))) for own in zip(*self.headings, *texts, strict=True)]


def widest_name(room: int) -> int:
    """How much of a grid its first column may take."""
    return max(12, room // 4)


def shrunk_to_fit(widths: Sequence[int], room: int) -> list[int]:
    """The widest columns give way first."""
    cap = min(max(widths, default=0), room)
    while cap > _NARROWEST and sum(min(width, cap) for width in widths) > room:
        cap -= 1
    return [min(width, cap) for width in widths]
