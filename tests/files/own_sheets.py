"""Seasons in sheets like those that secretaries keep, and a reader that knows how each was made."""

import csv
import datetime as dt
import io
import re
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from zipfile import ZipFile

import openpyxl
from openpyxl.utils.datetime import to_excel
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

TYPED = ("each", "once", "merged", "heading")
FORMULAS = ("chain", "helper", "offset", "text", "array", "named")
NOTICE = "Subs are due"


def referee_of(game):
    return f"Mr {game.home[:2]}{game.away[:2].lower()}"


@dataclass
class OwnSheet:
    dates: str = "each"
    blocks: int = 1
    has_weeks: bool = False
    has_table: bool = False
    has_standings: bool = False
    suffix: str = ".xlsx"

    @property
    def headings(self):
        game = ["Home", "Away", "Referee"]
        return ["Week"] * self.has_weeks + ["Date"] + game * self.blocks

    def rows(self, games):
        rows = [self.headings]
        for date, group in groupby(sorted(games, key=lambda g: g.date), lambda g: g.date):
            day = list(group)
            if self.dates == "heading":
                rows.append([None] * self.has_weeks + [date])
            for first in range(0, len(day), self.blocks):
                is_blank = self.dates == "heading" or (first and self.dates in ("once", "merged"))
                row = [day[0].round] * self.has_weeks + [None if is_blank else date]
                for game in day[first : first + self.blocks]:
                    row += [*game.teams, referee_of(game)]
                rows.append(row)
        return rows

    def write(self, path, games):
        rows, width = self.rows(games), len(self.headings)
        teams = sorted({game.home for game in games})
        if self.has_standings:
            beside = [["Club", "Paid"], *([team, "yes"] for team in teams), [NOTICE]]
            for row, cells in zip(rows, beside, strict=False):
                row += [None] * (width + 1 - len(row)) + cells
        if self.suffix == ".csv":
            with path.open("w", newline="") as file:
                csv.writer(file).writerows(rows)
            return
        book = openpyxl.Workbook()
        sheet, stored = book.active, {}
        sheet.title = "Season"
        for row in rows:
            sheet.append(row)
        extent = f"A1:{chr(64 + width)}{len(rows)}"
        sheet.print_area = extent
        if self.has_table:
            sheet.add_table(Table(displayName="Games", ref=extent))
        sums = book.create_sheet("Sums")
        sums["A1"] = f'=COUNTIF(Season!A2:{extent[3:]},"Mr*")'
        stored[2, "A1"] = len(games)
        self._work_out_dates(book, [row[self.has_weeks] for row in rows], stored)
        _save(book, path, stored)

    def _work_out_dates(self, book, dates, stored):
        sheet, letter, last = book["Season"], "AB"[self.has_weeks], len(dates)
        if self.dates == "merged":
            starts = [n for n, date in enumerate(dates, 1) if date][1:]
            for first, following in zip(starts, [*starts[1:], last + 1], strict=True):
                sheet.merge_cells(f"{letter}{first}:{letter}{following - 1}")
        if self.dates not in FORMULAS:
            return
        book.defined_names["Opening"] = DefinedName("Opening", attr_text=f"Season!${letter}$2")
        weekly = "DATE(2027,4,24)+7*(A{}-1)"
        if self.dates == "array":
            sheet["B2"] = ArrayFormula(f"B2:B{last}", "=" + weekly.format(f"2:A{last}"))
            stored[1, "B2"] = dates[1]
            return
        for row in range(3, last + 1):
            date, cell = dates[row - 1], f"{letter}{row}"
            step = (date - dates[row - 2]).days
            if self.dates == "helper":
                book["Sums"][f"C{row}"] = f"=Season!{letter}{row - 1}+{step}"
                stored[2, f"C{row}"] = date
            sheet[cell] = {
                "chain": f"={letter}{row - 1}+{step}",
                "helper": f"=Sums!C{row}",
                "offset": f"=OFFSET({letter}1,ROW()-2,0)+{step}",
                "text": f'=TEXT({weekly.format(row)},"yyyy-mm-dd")',
                "named": f"=Opening+{(date - dates[1]).days}",
            }[self.dates]
            stored[1, cell] = str(date) if self.dates == "text" else date

    def games_in(self, rows):
        """Each as (date, host, guest, referee), and its week if the sheet has them."""
        games, date = [], None
        for row in rows[1:]:
            row = [*row, *[None] * len(self.headings)]
            if self.dates in ("each", *FORMULAS) or row[self.has_weeks]:
                date = str(row[self.has_weeks])[:10]
            for block in range(self.blocks):
                cells = row[self.has_weeks + 1 + 3 * block :][:3]
                if any(cells):
                    week = [int(row[0])] if self.has_weeks else []
                    games.append((date, *(cell or "" for cell in cells), *week))
        return sorted(games)

    def cells_beside(self, rows):
        width = len(self.headings)
        return {(n, c, v) for n, row in enumerate(rows) for c, v in enumerate(row[width:]) if v}


def _save(book, path, stored):
    """With the formulas' values, which openpyxl cannot store."""
    content = io.BytesIO()
    book.save(content)
    with ZipFile(content) as old, ZipFile(path, "w") as new:
        parts = {name: old.read(name).decode() for name in old.namelist()}
        for (number, cell), value in stored.items():
            name = f"xl/worksheets/sheet{number}.xml"
            kind = ' t="str"' if isinstance(value, str) else ""
            text = to_excel(value) if isinstance(value, dt.date) else value
            unsaved = rf'(<c r="{cell}"[^>]*)(><f[^>]*>[^<]*</f>)(<v ?/>|<v></v>)'
            parts[name], count = re.subn(unsaved, rf"\1{kind}\2<v>{text}</v>", parts[name])
            assert count == 1
        for name, text in parts.items():
            new.writestr(name, text)


def rows_of(path: Path, sheet="Season"):
    if path.suffix == ".csv":
        return list(csv.reader(path.read_text().splitlines()))
    return list(openpyxl.load_workbook(path, data_only=True)[sheet].values)
