"""A season as a sheet in a random layout.

The host comes before the guest unless a heading or "@" says otherwise, since nobody could tell.
"""

from collections.abc import Callable, Sequence
from itertools import groupby, zip_longest
from random import Random
from typing import NamedTuple

from benchmarks.lists.seasons import Fixture, word

Rows = list[list[str]]

_FIELDS = "date time round home away match venue division result home_score away_score official"
_LANGUAGES = [
    "Date,Time,Round,Home,Away,Fixture,Venue,Division,Result,Home Score,Away Score,Referee",
    "game_date,start_time,week_no,home_name,away_name,matchup,site_name,div,final,home_pts,away_pts,ump",
    "Spieldatum,Anwurf,Spieltag,Team Heim,Team Gast,Paarung,Halle,Liga,Tore,Tore Heim,Tore Gast,SR",
    "Dyddiad,Amser,Rownd,Cartref,Oddi cartref,Gêm,Maes,Adran,Sgôr,Goliau C,Goliau O,Dyfarnwr",
]
_DATES = ["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%a %d %b %Y", "%B %d, %Y"]


class Column(NamedTuple):
    field: str
    cell: Callable[[Fixture], str]


class Sheet(NamedTuple):
    rows: Rows
    fields: set[str]
    """Those that it gives."""
    features: list[str]


def random_sheet(random: Random, season: Sequence[Fixture]) -> Sheet:
    header = random.choice(["known", "known", "foreign", "made-up", "made-up", "none"])
    columns = _columns(random, season, may_turn=header == "known")
    names = random.choice(_LANGUAGES[:3]) if header == "known" else _LANGUAGES[3]
    known = {} if header == "made-up" else dict(zip(_FIELDS.split(), names.split(","), strict=True))
    headings = [known.get(c.field) or (word(random) if c.field != "sign" else "") for c in columns]
    dating = random.choice(["every row", "every row", "every row", "once", "above"])
    blocks = random.choice(["one", "one", "one", "halves", "divisions"])
    parts = [list(season)]
    if blocks == "halves":
        parts = [[f for f in season if (2 * f.round > season[-1].round) == late] for late in (0, 1)]
    elif blocks == "divisions":
        divisions = dict.fromkeys(fixture.division for fixture in season)
        parts = [[f for f in season if f.division == own] for own in divisions]
    tables = [_block(part, columns, [] if header == "none" else headings, dating) for part in parts]
    is_beside = random.random() < 0.7
    rows = _beside(tables, random.randint(0, 1)) if is_beside else [r for t in tables for r in t]
    features = [f"headings: {header}", f"dates: {dating}"]
    features += [f"blocks {'side by side' if is_beside else 'stacked'}"] * (len(parts) > 1)
    rows = _surrounded(random, rows, season, header == "known", features)
    fields = {column.field for column in columns}
    features += sorted(fields & {"official", "duty", "match", "home_score", "result"})
    return Sheet(rows, fields, features)


def _columns(random: Random, season: Sequence[Fixture], may_turn: bool) -> list[Column]:
    """Groups of columns that belong together, in a random order."""
    date, clock = random.choice(_DATES), random.choice(["%H:%M", "%H:%M", "%I:%M %p", "%H.%M"])
    dash, label = random.choice(["-", " - ", ":"]), random.choice(["{}", "{}", "Round {}"])
    home, away = Column("home", lambda f: f.home), Column("away", lambda f: f.away)
    first = Column("home_score", lambda f: str(f.score[0]) if f.score else "")
    second = Column("away_score", lambda f: str(f.score[1]) if f.score else "")
    result = Column("result", lambda f: dash.join(map(str, f.score or ())))
    sign = random.choice(["v", "vs", "-"])
    match = Column("match", lambda f: f"{f.home} {sign} {f.away}")
    versus, at = Column("sign", lambda f: sign), Column("sign", lambda f: "@")
    teams = [
        *([home, away], [home, away], [home, versus, away], [away, at, home], [match]),
        *([home, away, result], [home, result, away], [match, result]),
        *([home, away, first, second], [home, first, second, away], [home, first, away, second]),
        *([[away, home], [away, second, home, first]] if may_turn else []),
    ]
    numbers = {fixture: str(number) for number, fixture in enumerate(season, 101)}
    officials = [
        Column("official", lambda f, n=n: f.officials[n])  # type: ignore[misc]
        for n in range(random.randint(1, 3))
    ]
    notes = {fixture: random.choice(["", "", "", "", "Bring bibs"]) for fixture in season}
    optional = [
        (0.7, [Column("time", lambda f: f"{f.time:{clock}}")]),
        (0.4, [Column("round", lambda f: label.format(f.round))]),
        (0.5, [Column("venue", lambda f: f.venue)]),
        (bool(season[0].division), [Column("division", lambda f: f.division)]),
        (0.3, officials),
        (0.1, [Column("duty", lambda f: f.duty)]),
        (0.3, [Column("number", numbers.__getitem__)]),
        (0.2, [Column("weekday", lambda f: f"{f.date:%a}")]),
        (0.2, [Column("note", notes.__getitem__)]),
    ]
    groups = [[Column("date", lambda f: f"{f.date:{date}}")], random.choice(teams)]
    groups += [group for chance, group in optional if random.random() < chance]
    random.shuffle(groups)
    return [column for group in groups for column in group]


def _block(part: list[Fixture], columns: list[Column], headings: list[str], dating: str) -> Rows:
    date = next(index for index, column in enumerate(columns) if column.field == "date")
    rows = [list(headings)] if headings else []
    for _, day in groupby(part, lambda fixture: fixture.date):
        own = [[column.cell(fixture) for column in columns] for fixture in day]
        if dating == "above":
            rows.append([own[0][date]])
        for row in own[dating == "once" :] if dating != "every row" else ():
            row[date] = ""
        rows += own
    if dating == "above":
        rows = [row[:date] + row[date + 1 :] if row[1:] else row for row in rows]
    return rows


def _beside(tables: Sequence[Rows], gap: int) -> Rows:
    widths = [max(map(len, table)) + gap for table in tables]
    return [
        [cell for row, width in zip(own, widths, strict=True) for cell in _padded(row, width)]
        for own in zip_longest(*tables, fillvalue=[])
    ]


def _padded(row: list[str], width: int) -> list[str]:
    return row + [""] * (width - len(row))


def _surrounded(
    random: Random, rows: Rows, season: Sequence[Fixture], is_known: bool, features: list[str]
) -> Rows:
    """With a title, a league table and notes."""
    teams = sorted({fixture.home for fixture in season})
    headings = ["Team", "P", "W", "L", "Pts"] if is_known else [word(random) for _ in range(5)]
    table = [headings, *([team, *(str(random.randint(0, 20)) for _ in "PWLP")] for team in teams)]
    where = random.choice(["none", "none", "none", "below", "beside", "above"])
    if where != "none":
        features.append(f"standings {where}")
        stacked = [*rows, [], *table] if where == "below" else [*table, [], *rows]
        rows = _beside([rows, table], 1) if where == "beside" else stacked
    if random.random() < 0.4:
        rows = [[f"{word(random)} League {season[0].date.year}"], [], *rows]
    if random.random() < 0.3:
        rows = [*rows, [], ["Results to the secretary by Monday"], ["Contact", word(random)]]
    return rows
