"""Seeded damage to sound files. A reader may accept the result or refuse it, and nothing else."""

import io
import re
import zipfile
from pathlib import Path
from random import Random

import satcore
import scheduler
from scheduler.setup import league_from_fixtures
from tests.lists.test_hand_made import LISTS as MADE_UP

STORED = Path(__file__).parents[1] / "stored" / "format-1"
SMALL = Path(__file__).parents[1] / "lists" / "small"
SMALL_NAMES = (
    *("old-excel.xls", "open-document.ods", "web-page.html", "custom-timezone.ics"),
    *("merged-date-time-venue.xlsx", "uncached-date-formulas.xlsx", "grid-numbered-teams.xlsx"),
    *("blocks-side-by-side.xlsx", "grid-opponent-h-a.csv", "double-header.csv"),
)
FORMULAS = {
    "a.cnf": b"c note\np cnf 3 2\n1 -2 0\n2 3 -1 0\n",
    "old.wcnf": b"p wcnf 2 3 9\n9 1 2 0\n3 -1 0\n2 -2 0\n",
    "new.wcnf": b"h 1 2 0\n3 -1 0\n2 -2 0\n",
    "a.opb": b"* #variable= 3 #constraint= 2\nmin: +1 x1 -2 x2 ;\n"
    b"+2 x1 +1 ~x3 >= 2 ;\n1 x2 1 x3 = 1 ;\n",
}
LEAGUES = ("league.toml", "league.xlsx", "instance.xml")
LISTS = ("fixtures.csv", "fixtures.xlsx", "fixtures.ics", "solution.xml")
HAND_MADE = {
    **{name: (SMALL / name).read_bytes() for name in SMALL_NAMES},
    **{name: text.encode() for name, (text, _) in MADE_UP.items() if isinstance(text, str)},
}
NAMES = (*LEAGUES, *LISTS, *FORMULAS)
ODD_VALUES = [
    *b'0 -1 1 2 31 999 1e9 nan true [] {} "" ".." "1..0" 0001-01-01 9999-12-31 2027-02-30'.split(),
    *(b"", b"25:61", b"9" * 40, b"\x00", b"\xff", "²".encode(), b"=1+1", b"Ashby", b"03/04/05"),
]


def damaged(content, random):
    for _ in range(random.randint(1, 3)):
        tokens, lines = list(re.finditer(rb'"[^"\n]*"|[\w:-]+', content)), content.split(b"\n")
        kind = random.random()
        if kind < 0.7 and tokens:
            token = random.choice(tokens)
            new = random.choice(ODD_VALUES) if kind < 0.45 else random.choice(tokens)[0]
            content = content[: token.start()] + new + content[token.end() :]
        elif kind < 0.95:
            lines[random.randrange(len(lines))] = random.choice([b"", random.choice(lines)])
            content = b"\n".join(lines)
        else:
            content = content[: random.randint(0, len(content))]
    return content


def damaged_workbook(content, random):
    with (
        zipfile.ZipFile(io.BytesIO(content)) as book,
        zipfile.ZipFile(out := io.BytesIO(), "w") as copy,
    ):
        victim = random.choice(
            [name for name in book.namelist() if re.search("sheet|String|content.xml", name)]
        )
        for name in book.namelist():
            copy.writestr(
                name, damaged(book.read(name), random) if name == victim else book.read(name)
            )
    return out.getvalue()


def damaged_bytes(content, random):
    content = bytearray(content)
    for _ in range(random.randint(1, 8)):
        content[random.randrange(len(content))] = random.choice([0, 1, 127, 255])
    return bytes(content)


def is_imported(name, seed, folder):
    """For the hand-made lists, which have no league."""
    damages = {".xlsx": damaged_workbook, ".ods": damaged_workbook, ".xls": damaged_bytes}
    path = folder / name
    path.write_bytes(damages.get(path.suffix, damaged)(HAND_MADE[name], Random(f"{name} {seed}")))
    try:
        games = scheduler.read_fixtures(path, own_team="Ash")
        scheduler.check(league_from_fixtures(games).league, games)
    except scheduler.InputError:
        return False
    return True


def is_accepted(name, seed, folder):
    """What is accepted is also put to use."""
    random, content = Random(f"{name} {seed}"), FORMULAS.get(name) or (STORED / name).read_bytes()
    damage = damaged_workbook if name.endswith(".xlsx") else damaged
    (path := folder / name).write_bytes(damage(content, random))
    try:
        if name in FORMULAS:
            satcore.read(path)
        elif name in LEAGUES:
            league = scheduler.read_league(path)
            assert all(league.describe_rule(number) for number, _ in league.active_rules())
            scheduler.solve(league, first=True, time_limit=0.5, workers=1)
        else:
            league = scheduler.read_league(
                STORED / ("instance.xml" if name.endswith(".xml") else "league.toml")
            )
            games = scheduler.read_fixtures(path, league)
            scheduler.check(league, games)
            scheduler.repair(league, games, time_limit=0.5, workers=1, options=False)
    except (scheduler.InputError, satcore.FormatError):
        return False
    return True
