"""A season as one web page, which needs no other file and runs no script."""

from collections.abc import Iterable
from html import escape
from pathlib import Path

from scheduler.files.programme.content import Block, Grid, Programme, shown, trimmed


def page(programme: Programme) -> str:
    sections = {
        "Changes": "".join(map(_table, programme.changes())),
        "Fixtures": _table(programme.fixtures()),
        "Grid": "".join(map(_grid, programme.grids())),
        "Teams": _folded(programme.team_pages()),
        "Venues": _folded(programme.venue_pages()),
        "Report": "".join(_titled(b.title, b.subtitle) + _table(b) for b in programme.report()),
    }
    sections = {name: html for name, html in sections.items() if html}
    style = Path(__file__).with_suffix(".css").read_text(encoding="utf-8")
    return "\n".join(
        [
            '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{escape(programme.title)}</title>\n<style>\n{style}</style>\n</head>\n<body>",
            f"<h1>{escape(programme.title)}</h1>\n<p>{escape(programme.summary)}</p>",
            "<nav>" + " ".join(f'<a href="#{n.lower()}">{n}</a>' for n in sections) + "</nav>",
            *(f'<h2 id="{name.lower()}">{name}</h2>\n{html}' for name, html in sections.items()),
            "</body>\n</html>\n",
        ]
    )


def _titled(title: str, subtitle: str = "") -> str:
    parts = (("h3", title), ("p", subtitle))
    return "".join(f"<{tag}>{escape(text)}</{tag}>\n" for tag, text in parts if text)


def _classes(*names: str) -> str:
    return f' class="{" ".join(filter(None, names))}"' if any(names) else ""


def _framed(headings: Iterable[object], rows: Iterable[str], kind: str = "") -> str:
    head = "".join(f'<th scope="col">{escape(str(heading))}</th>' for heading in headings)
    return (
        f'<div class="scroll"><table{_classes(kind)}>\n<thead><tr>{head}</tr></thead>\n'
        f"<tbody>\n{''.join(rows)}</tbody></table></div>\n"
    )


def _table(block: Block) -> str:
    rows = (
        f"<tr{_classes(line.tone, 'group' * line.opens_group)}>"
        + "".join(f"<td>{escape(shown(value))}</td>" for value in line.values)
        + "</tr>\n"
        for line in block.lines
    )
    return _framed(block.headings, rows)


def _folded(blocks: Iterable[Block]) -> str:
    return "".join(
        f"<details><summary>{escape(block.title)}</summary>\n{_table(block)}</details>\n"
        for block in trimmed(list(blocks))
    )


def _grid(grid: Grid) -> str:
    rows = (
        f'<tr><th scope="row">{escape(team)}</th>'
        + "".join(
            f"<td{_classes(square.tone, 'changed' * square.changed)}>{escape(square.opponent)}</td>"
            for square in squares
        )
        + "</tr>\n"
        for team, squares in grid.squares.items()
    )
    return _titled(grid.title) + _framed(["Round", *grid.rounds], rows, "grid")
