"""Knock-outs on the page, as trees that scroll on a phone and print on one sheet."""

from collections.abc import Callable, Sequence

from scheduler import words
from scheduler.files.programme.blocks import short_day
from scheduler.files.programme.markup import Html, if_any, joined, tag
from scheduler.standings.stages.diagrams import Box, Diagram

_MOST_ROWS = 32
"""What a sheet of A4 holds. The rounds before those are only in the cup's list of games."""


def brackets(diagrams: Sequence[Diagram], name_of: Callable[[str], str]) -> Html:
    """`name_of` gives a team's name as a link."""
    return joined(_bracket(diagram, name_of) for diagram in diagrams)


def _bracket(diagram: Diagram, name_of: Callable[[str], str]) -> Html:
    columns = list(diagram.columns)
    while max(map(len, columns)) > _MOST_ROWS:
        del columns[0]
    tops = sorted({box.top for column in columns for box in column})
    cells = []
    for number, column in enumerate(columns, 1):
        headings = dict.fromkeys(box.tie.heading.removesuffix(" game") for box in column)
        cells.append(tag("h4", " / ".join(headings), style=f"grid-area:1/{number}"))
        earlier = columns[number - 2] if number > 1 else ()
        for box in column:
            rows = [row for row, top in enumerate(tops, 2) if box.top <= top <= box.bottom]
            area = f"grid-area:{rows[0]}/{number}/{rows[-1] + 1}"
            fed = sum(box.top <= other.top <= box.bottom for other in earlier)
            kind = ("div.branch", "div.branch.follows", "div.branch.joins")[min(fed, 2)]
            cells.append(tag(kind, _tie(box, name_of), style=area))
    kind = "div.bracket.tall" if len(tops) > _MOST_ROWS // 2 else "div.bracket"
    tree = tag(kind, *cells, style=f"--rounds:{len(columns)}")
    label = diagram.title or diagram.stage
    return tag("div.scroll", tree, tabindex="0", role="group", aria_label=label)


def _tie(box: Box, name_of: Callable[[str], str]) -> Html:
    sides = (
        tag(
            "p.through" if side.has_won else "p",
            tag("span", name_of(side.name)) if side.is_known else tag("i", side.name),
            if_any("b", side.scores),
        )
        for side in box.sides
    )
    game, number = box.next_game, box.tie.name.removeprefix(box.tie.heading).strip()
    facts = [f"No. {number}" if number else ""]
    if game and not game.result:
        day = short_day(game.date) if game.date else ""
        time = words.clock(game.time) if game.time else ""
        facts += ["Postponed"] if game.is_waiting else [f"{day} {time}".strip(), game.where]
    return tag("div.tie", *sides, if_any("small", " · ".join(filter(None, facts))))
