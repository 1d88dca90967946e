"""A program that reads a spreadsheet on its input, and pickles its visible sheets to its output.

It runs apart because calamine ends the whole process when a damaged file claims a vast size. Its
argument is the most cells to read; beyond that it gives None.
"""

import contextlib
import io
import pickle
import sys

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_MOST_MEMORY = 2 * 10**9


def _sheets(content: bytes, most_cells: int) -> list[object] | None:
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets: list[object] = []
    for about in book.sheets_metadata:
        if about.visible != SheetVisibleEnum.Visible or about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_name(about.name)
        last_row, last_column = sheet.end or (0, 0)
        most_cells -= (last_row + 1) * (last_column + 1)
        if most_cells < 0:
            return None
        rows = sheet.to_python(skip_empty_area=False)
        sheets.append((about.name, rows, sheet.merged_cell_ranges or []))
    return sheets


if __name__ == "__main__":
    with contextlib.suppress(ImportError, ValueError, OSError):  # not every system has the limit
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (_MOST_MEMORY, _MOST_MEMORY))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    pickle.dump(_sheets(sys.stdin.buffer.read(), int(sys.argv[1])), sys.stdout.buffer)
