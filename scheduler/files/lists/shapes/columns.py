"""The lists in one section of a sheet, each with the column of every field."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from scheduler import words
from scheduler.files.layouts.layout import Layout, layout_with_headings
from scheduler.files.lists.headings import key_of
from scheduler.files.lists.shapes import scores, teams
from scheduler.files.lists.shapes.blocks import blocks_of, has_more_games, spans_of
from scheduler.files.lists.shapes.profiles import Column, columns_of, follows_from, share
from scheduler.files.lists.shapes.roles import best_for, other_columns, when_columns
from scheduler.files.lists.shapes.sections import Section, opens_plainly
from scheduler.files.lists.shapes.teams import Teams
from scheduler.files.lists.source import Findings
from scheduler.files.lists.tables import Row, Spot, Table, column_letters, filled, text_of

NO_COLUMN = "none"
TEAM_FIELDS = ("home", "away", "match", "opponent", "team")
_SCORE_FIELDS = {"result", "home_score", "away_score"}
_FEW_GAMES = 8
_WORKBOOK_SUMMARY = r"\d+ games?(, .+ to .+)?\.( Changed games are highlighted\.)?"


@dataclass(frozen=True)
class Columns:
    at: dict[str, int]
    """By field."""
    section: Section
    """With only this list's cells, where several stand side by side."""
    headings: list[str]
    findings: Findings
    trust: float = 1
    """Less where the teams' columns were guessed."""
    layout: Layout | None = None
    is_plain: bool = False
    """Whether they open as the ones that matchday writes do."""
    labels: Sequence[Spot] = ()
    """The cells that may name one of several lists side by side."""

    def heading(self, index: int) -> str:
        given = self.headings[index] if index < len(self.headings) else ""
        return given or f"Column {column_letters(index)}"


def index_of(column: str, headings: Sequence[str]) -> int | None:
    """Of a column that the user names by its number or its heading."""
    if column.isdecimal() and len(column) < 6:
        return int(column) - 1 if 0 < int(column) <= len(headings) else None
    keys = [key_of(heading) for heading in headings]
    return keys.index(key_of(column)) if key_of(column) and key_of(column) in keys else None


def named_columns(named: Mapping[str, str], columns: Sequence[Column]) -> dict[str, Column] | None:
    """None unless all of them are there."""
    headings = [column.heading.text for column in columns]
    found = {name: index_of(own, headings) for name, own in named.items() if own != NO_COLUMN}
    given = {name: columns[index] for name, index in found.items() if index is not None}
    return given if len(given) == len(found) else None


def lists_in(
    table: Table, section: Section, named: Mapping[str, str], layout: Layout | None
) -> Iterator[Columns]:
    headings, findings = section.headings, Findings()
    columns = columns_of(headings, section.rows)
    if (given := named_columns(named, columns)) is None:
        return
    if layout := layout or layout_with_headings(headings):
        at = layout.fields_in(headings) | {name: own.index for name, own in given.items()}
        if at.keys() & TEAM_FIELDS:
            yield Columns(at, section, headings, findings, layout=layout)
        return
    summary = text_of(section.above[-1][1][0]) if section.above else ""
    is_our_workbook = re.fullmatch(_WORKBOOK_SUMMARY, summary) and {"Home", "Away"} <= set(headings)
    is_plain = opens_plainly(headings) or bool(is_our_workbook)
    free = [own for own in columns if own not in given.values()]
    ways = _ways(columns, free, given)
    if not ways:
        return
    blocks = sorted(blocks_of(ways, columns), key=lambda way: way.span.start)
    best, place = ways[0], table.place(section.rows[0][0] if section.rows else 1)
    if not best.is_headed:
        is_evident = not headings and any(own.kind in ("date", "round") for own in columns)
        _question_teams(ways, blocks, is_evident, place, findings)
    for way in (way for way in ways if best.is_headed and has_more_games(way, blocks)):
        message = f"more games seem to stand in {_titles(way.columns)}, and they were not read."
        cure = "To read all, give both the same headings."
        findings.ask(f"{message} {cure}", place, _choice("only these games count:", way.columns))
    read = [own for block in blocks for own in block.columns.values() if own.kind == "name"]
    for own in (own for own in free if own not in read and own.kind == "name" and own.heading.side):
        if any(own.heading == other.heading and own.texts != other.texts for other in read):
            findings.ask(f"{own.title} heads more columns than were read. Give each list a sheet.")
    trust = 1 if best.is_headed else min(0.9, 0.3 + best.points / 10)
    for way, span, indexes in spans_of(blocks, columns):
        rest = [column for column in free if column.index in indexes]
        # What the user says of one block holds for each of them.
        step = way.span.start - best.span.start
        moved = {
            name: own if own.index in indexes else columns[(own.index + step) % len(columns)]
            for name, own in given.items()
        }
        fields = _fields(way, columns, rest, moved, named, is_plain, place, findings)
        at = {name: column.index for name, column in fields.items()}
        found = Columns(at, section, headings, findings, trust, None, is_plain)
        yield found if len(blocks) == 1 else _cut_out(found, span, indexes)


def _ways(
    columns: Sequence[Column], free: Sequence[Column], given: Mapping[str, Column]
) -> list[Teams]:
    """Those that agree with the user."""
    own = {name: column for name, column in given.items() if name in (*TEAM_FIELDS, "side")}
    ways = teams.ways_of_teams(columns, sorted([*free, *own.values()], key=lambda c: c.index))
    if {"home", "away"} <= own.keys() or own.keys() & {"match", "opponent"}:
        beside = ways[0].columns if ways and "home" not in own else {}
        beside = {name: c for name, c in beside.items() if name in ("team", "side") and c in free}
        return [Teams(teams.HEADED, beside | own, True), *ways]
    for name in own.keys() & {"home", "away"}:
        other = "away" if name == "home" else "home"
        pairs = ((way, list(way.columns.values())) for way in ways if "home" in way.columns)
        return [
            way._replace(columns={name: own[name], other: pair[pair[0] is own[name]]})
            for way, pair in pairs
            if own[name] in pair
        ]
    return [
        way._replace(columns=way.columns | own)
        for way in ways
        if all(column in free or own.get(name) is column for name, column in way.columns.items())
    ]


def _cut_out(columns: Columns, span: range, own: set[int]) -> Columns:
    def cut(rows: Sequence[Row]) -> list[Row]:
        kept = [(n, [cell if i in own else None for i, cell in enumerate(row)]) for n, row in rows]
        return [row for row in kept if filled(row[1])]

    section = columns.section
    labels = [(number, index) for number, _ in section.above[-1:] for index in span]
    labels += [(section.header[0], columns.at.get("home", span.start))] if section.header else []
    header = next(iter(cut([section.header])), None) if section.header else None
    section = Section(cut(section.above), header, cut(section.rows))
    return replace(columns, section=section, labels=labels)


def _fields(
    way: Teams,
    columns: Sequence[Column],
    free: Sequence[Column],
    given: Mapping[str, Column],
    named: Mapping[str, str],
    is_plain: bool,
    place: str,
    findings: Findings,
) -> dict[str, Column]:
    found = {name: own for name, own in given.items() if name not in TEAM_FIELDS} | way.columns

    def rest() -> list[Column]:
        return [own for own in free if own not in found.values()]

    def add(fields: Mapping[str, Column]) -> None:
        found.update({name: own for name, own in fields.items() if name not in named})

    add(when_columns([own for own in rest() if not is_plain or own.heading.text != "Round date"]))
    if not named.keys() & _SCORE_FIELDS:
        add(_score_columns(columns, rest(), way, place, findings))
    add(other_columns(rest(), way, is_plain))
    if "home" in way.columns and not way.is_headed and "venue" not in found:
        _check_hosts(way, rest(), place, findings)
    return found


def _score_columns(
    columns: Sequence[Column], free: Sequence[Column], way: Teams, place: str, findings: Findings
) -> dict[str, Column]:
    ways = scores.ways_of_scores(columns, free, way)
    found = dict(ways[0].columns) if ways else {}
    rest = [own for own in free if own not in found.values()]
    written = best_for("result", rest, bool, lambda own: False)
    # A word such as "Won" says less than the score beside it.
    is_word = found and written and any(len(text) < 5 for text in written.values)
    if written and "result" not in found and not is_word:
        return {"result": written} | (found if ways and ways[0].points > 4 else {})
    if not ways:
        return {}
    best = ways[0]
    rivals = [
        own
        for own in ways[1:]
        if own.differs_from(best)
        and (
            own.points > best.points - scores.CLOSE
            or (best.points < 4.5 and best.may_be_part_of(own))
        )
    ]
    if rivals or best.points < scores.LIKELY:
        choices = [_choice("the score is in", own.columns) for own in (best, *rivals[:2])]
        message = f"{_titles(best.columns)} may hold the score, but nothing settles it."
        findings.ask(message, place, *choices, ("there are no scores", {"result": NO_COLUMN}))
    return found


def _check_hosts(way: Teams, free: Sequence[Column], place: str, findings: Findings) -> None:
    """The team that is written first is taken to host, unless grounds go with the other."""
    home, away = way.columns["home"], way.columns["away"]
    if any(
        follows_from(away.texts, own.texts, 6) and not follows_from(home.texts, own.texts)
        for own in free
        if own.kind == "name"
    ):
        turned = {"home": away, "away": home}
        choices = (_choice("the host and guest are in", own) for own in (turned, way.columns))
        findings.ask(f"the grounds seem to be those of the teams in {away.title}.", place, *choices)


def _question_teams(
    ways: Sequence[Teams], blocks: Sequence[Teams], is_evident: bool, place: str, findings: Findings
) -> None:
    """Two names beside a date, with no header that might say otherwise, are evidently a game."""
    best, others = ways[0], [way for way in ways if way not in blocks]
    is_short = sum(map(any, best.games)) <= _FEW_GAMES

    def is_rival(way: Teams) -> bool:
        """Not one that gives the same games, nor one that joins the halves of two blocks."""
        taken = {own for block in blocks for own in block.columns.values()}
        if way.columns.keys() == best.columns.keys() and taken.issuperset(way.columns.values()):
            return False
        is_same = share(a == b for a, b in zip(way.games, best.games, strict=True)) > 0.9
        # In a few rows, two columns of referees may look more like teams than the teams do.
        is_apart = set(way.span).isdisjoint(best.span)
        is_close = way.standing > best.standing - teams.CLOSE * (2 if is_short and is_apart else 1)
        return not is_same and (is_close or _may_be_duty(best, way))

    rivals = list(filter(is_rival, others))
    if rivals or (best.points < teams.SURE and (others or not is_evident)):
        choices = [
            _choice("the teams are in", way.columns) for way in (best, *(rivals or others)[:2])
        ]
        if "home" in best.columns:
            turned = {"home": best.columns["away"], "away": best.columns["home"]}
            choices.append(_choice("the guest comes first, and the teams are in", turned))
        findings.ask(
            f"little shows that the teams are in {_titles(best.columns)}.", place, *choices
        )
    elif "home" in best.columns and not any(own.heading.side for own in best.columns.values()):
        findings.assume(f"the host is in {best.columns['home'].title}")


def _may_be_duty(best: Teams, way: Teams) -> bool:
    """Three columns of the same teams in a row: nothing says which of them does not play."""
    if not best.columns.keys() == way.columns.keys() == {"home", "away"}:
        return False
    if len(best.span) > 2 or len({*best.span, *way.span}) != 3:
        return False
    names = {name for game in best.games for name in game}
    third = next(own for own in way.columns.values() if own.index not in best.span)
    rows = [(name, game) for name, game in zip(third.texts, best.games, strict=True) if name]
    return share(name in names - game for name, game in rows) > 0.8


def _titles(fields: Mapping[str, Column]) -> str:
    return words.listing(column.title for column in fields.values())


def _choice(label: str, fields: Mapping[str, Column]) -> tuple[str, dict[str, str]]:
    return f"if {label} {_titles(fields)}", {name: own.number for name, own in fields.items()}
