"""A program that reads a spreadsheet on its input, and pickles its visible sheets to its output.

It runs apart because calamine ends the whole process when a damaged file claims a vast size. Its
first argument is the most cells to read; beyond that it gives None. With `--merges` it gives the
merged cells too, which calamine refuses to do for .ods.
"""

import contextlib
import io
import pickle
import sys

from python_calamine import CalamineWorkbook, CellError, SheetTypeEnum, SheetVisibleEnum

_MOST_MEMORY = 2 * 10**9


def _sheets(content: bytes, most_cells: int, merges: bool) -> list[object] | None:
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets: list[object] = []
    for about in book.sheets_metadata:
        if about.visible != SheetVisibleEnum.Visible or about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_name(about.name, load_merged_cells=merges)
        last_row, last_column = sheet.end or (0, 0)
        most_cells -= (last_row + 1) * (last_column + 1)
        if most_cells < 0:
            return None
        rows = [
            [cell.value if isinstance(cell, CellError) else cell for cell in row]
            for row in sheet.to_python(skip_empty_area=False, preserve_errors=True)
        ]
        sheets.append((about.name, rows, sheet.merged_cell_ranges if merges else []))
    return sheets


if __name__ == "__main__":
    with contextlib.suppress(ImportError, ValueError, OSError):  # not every system has the limit
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (_MOST_MEMORY, _MOST_MEMORY))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    read = _sheets(sys.stdin.buffer.read(), int(sys.argv[1]), "--merges" in sys.argv)
    pickle.dump(read, sys.stdout.buffer)
