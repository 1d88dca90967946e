"""A fixture list from the tables of a file."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from scheduler import words
from scheduler.competition.game import Game
from scheduler.files.lists import cells, dates
from scheduler.files.lists.headings import FIELDS, key_of
from scheduler.files.lists.lines import Line, LineReader
from scheduler.files.lists.pairings import OWN_TEAM
from scheduler.files.lists.sense import own_team, plausibility, weeks
from scheduler.files.lists.sense.clock import add_afternoons
from scheduler.files.lists.sense.dating import DateHints, add_dates, order_shown
from scheduler.files.lists.sense.sequence import check_sequence
from scheduler.files.lists.sense.years import year_in
from scheduler.files.lists.shapes.choosing import shapes_in
from scheduler.files.lists.shapes.entries import Shape
from scheduler.files.lists.source import Dialect, Findings, Origin, Reading, ReadOptions
from scheduler.files.lists.tables import Table, text_of
from scheduler.files.lists.views import columns_for, show, view_of
from scheduler.league.model import League

_TITLE_ROWS = 6


def games_in(
    tables: Sequence[Table],
    name: str,
    league: League | None,
    options: ReadOptions,
    findings: Findings,
) -> Reading:
    """`name` is the file's. The result is worth nothing if `findings` gains a problem."""
    findings.view = view_of(tables)
    named = columns_for(tables, options, findings)
    shapes = shapes_in(tables, named, league, findings)
    at = {name: index for name, index in shapes[0].at.items() if name in FIELDS}
    findings.view = view_of([shapes[0].table], shapes[0].header, at)
    hints = _date_hints(shapes, name, league)
    cells_of_dates = (entry.values.get("date") for shape in shapes for entry in shape.entries)
    order = options.date_order or order_shown(cells_of_dates) or hints.order
    lines = []
    for shape in shapes:
        findings.add(shape.findings)
        _leave_out_unsettled(shape, league, findings)
        lines += LineReader(shape, order, findings).lines()
    order = add_dates(lines, options, hints, findings)
    if findings.problems or not lines:
        show(findings.view, lines)
        return Reading([])
    _tell_of_undated(lines, findings)
    add_afternoons(lines, findings)
    lines = _without_copies(lines, findings)
    _settle_teams(lines, league, options, findings)
    show(findings.view, lines)
    games = plausibility.without_empty_scores([line.game for line in lines], findings)
    first = shapes[0]
    heading = first.headings.get("round", "Week")
    if "round" not in named and not weeks.are_rounds(games, heading):
        findings.assume(f"the numbers under {heading} are not rounds")
        games = [weeks.without_round(game, heading) for game in games]
    if first.layout and league:
        games = first.layout.with_names(games, league)

    def place(index: int, field: str) -> str:
        return lines[index].place(field)

    plausibility.check_plausible(games, place, league, findings)
    # Each sheet, or part of one, has its own sequence.
    blocks = [line.shape for line in lines]
    check_sequence(games, blocks, place, findings, league.season.reserve if league else ())
    origins = [
        Origin(x.shape.table.sheet, x.entry.spots, x.shape.kind, x.entry.is_reversed) for x in lines
    ]
    dialect = Dialect(first.table.separator, date_order=order)
    is_guessed = first.trust < 1 and "home" in first.headings
    understood = _description(shapes)
    return Reading(
        games, origins, dialect, understood, is_plain=first.is_plain, is_guessed=is_guessed
    )


def _leave_out_unsettled(shape: Shape, league: League | None, findings: Findings) -> None:
    """A game against "TBD" holds a place, but has no teams to schedule."""
    known = league.division_of if league else {}
    kept, spots = [], []
    for entry in shape.entries:
        if any(key_of(name) in ("tbd", "tba", "tbc") and name not in known for name in entry.teams):
            spots.append(shape.place(entry))
        else:
            kept.append(entry)
    if spots:
        count = words.plural(len(spots), "game")
        findings.doubt(f"{count} left out, as a team is still to be decided", spots[0])
    shape.entries = kept


def _tell_of_undated(lines: Sequence[Line], findings: Findings) -> None:
    blank = [line for line in lines if not line.entry.text("date") and not line.game.status]
    if 0 < len(blank) < len(lines) and not lines[0].shape.is_plain:
        message = f"no date is given for {words.plural(len(blank), 'game')}, though others have one"
        findings.doubt(f"{message}. Add it, or write TBC.", blank[0].place("date"))


def _date_hints(shapes: Sequence[Shape], name: str, league: League | None) -> DateHints:
    first = shapes[0]
    order = dates.order_hinted(first.headings.get("date", ""))
    if order is None and first.layout:
        order = first.layout.date_order
    start = min((row for entry in first.entries[:1] for row, _ in entry.spots.values()), default=0)
    above = [
        cell for number, row in first.table.rows[:_TITLE_ROWS] if number < start for cell in row
    ]
    titles = [text_of(cell) for cell in above if not dates.looks_like_date(cell)]
    year = (
        year_in(titles, "the title")
        or year_in([first.table.sheet], "the sheet's name")
        or year_in([name], "the file's name")
    )
    return DateHints(order, year, middle_of_season(league))


def middle_of_season(league: League | None) -> dt.date | None:
    if league is None or not league.calendar.dated:
        return None
    first, last = league.calendar.date(1), league.calendar.date(league.calendar.length)
    return first + (last - first) / 2 if first and last else None


def _description(shapes: Sequence[Shape]) -> str:
    sheets = list(dict.fromkeys(f'"{shape.table.sheet}"' for shape in shapes if shape.table.sheet))
    text = shapes[0].description
    if len(shapes) > max(len(sheets), 1):
        text = f"{len(shapes)} blocks, the first {text}"
    return f"{text}, on {words.listing(sheets, most=4)}" if sheets else text


def _settle_teams(
    lines: Sequence[Line], league: League | None, options: ReadOptions, findings: Findings
) -> None:
    games = [line.game for line in lines]
    if not lines[0].shape.is_plain:
        games = plausibility.without_occasions(games, league.division_of if league else ())
    is_stated = lines[0].shape.kind == "grid" or any(
        "home" in line.entry.spots or line.entry.is_reversed or line.game.away == OWN_TEAM
        for line in lines
    )
    games = own_team.with_own_name(games, options.own_team, "", findings)
    games = [
        _with_club(line, game, options.own_team) for line, game in zip(lines, games, strict=True)
    ]
    turned = own_team.guests_first(games, options.own_team, is_stated, findings)
    for index, (line, game) in enumerate(zip(lines, games, strict=True)):
        line.game = own_team.reversed_game(game) if index in turned else game
        line.entry.is_reversed ^= index in turned


def _with_club(line: Line, game: Game, club: str | None) -> Game:
    """A club's grid calls its teams only by their sections, such as "U14"."""
    if not club or line.shape.kind != "grid" or not cells.names_division(game.division):
        return game
    home, away = (f"{club} {team}" if team == game.division else team for team in game.teams)
    return replace(game, home=home, away=away)


def _without_copies(lines: Sequence[Line], findings: Findings) -> list[Line]:
    """Sheets may continue each other or repeat each other, but two versions cannot both hold."""

    def pairing(line: Line) -> object:
        return line.game.teams, key_of(line.game.division) if has_divisions else ""

    def fixture(line: Line) -> object:
        return pairing(line), line.game.date or line.game.round

    sheets = {
        sheet: _without_mirror_images(list(group), findings)
        for sheet, group in groupby(lines, lambda line: line.shape.table.sheet)
    }
    if len(sheets) == 1:
        return sheets.popitem()[1]
    has_divisions = all(line.game.division for line in lines)
    kept: list[Line] = []
    fixtures: set[object] = set()
    pairings: set[object] = set()
    for sheet, own in sheets.items():
        fresh = [line for line in own if fixture(line) not in fixtures]
        if len(fresh) < len(own) and any(pairing(line) in pairings for line in fresh):
            findings.refuse(
                f'the sheet "{sheet}" is another version of an earlier one.'
                f' Choose one, like this: --columns "sheet={sheet}"'
            )
        kept += fresh
        fixtures.update(map(fixture, fresh))
        pairings.update(map(pairing, fresh))
    return kept


def _without_mirror_images(lines: list[Line], findings: Findings) -> list[Line]:
    """A list of each team's games has every game twice: once for its host, once for its guest."""
    listed = {(line.game.teams, line.game.date, line.game.round) for line in lines}
    is_mirrored = "opponent" in lines[0].entry.spots and all(
        (teams[::-1], date, round) in listed and (date or round) for teams, date, round in listed
    )
    if not is_mirrored and not any(line.entry.is_reversed for line in lines):
        return lines
    sides: dict[object, object] = {}
    kept = []
    for line in lines:
        game = line.game
        teams, side = (
            (frozenset(game.teams), game.home)
            if is_mirrored
            else (game.teams, line.entry.is_reversed)
        )
        if sides.setdefault((teams, game.date, game.time, game.round, game.division), side) == side:
            kept.append(line)
    if len(kept) < len(lines):
        findings.assume("a game that is listed for both of its teams counts once")
    return kept
