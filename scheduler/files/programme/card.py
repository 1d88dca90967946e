"""A division's whole season for the noticeboard, in type that is sized to fill one sheet."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from statistics import mode
from typing import NamedTuple
from unicodedata import east_asian_width

from scheduler import words
from scheduler.competition.dates.calendar import monday_of
from scheduler.competition.game import DUTY, Game
from scheduler.files.programme.content import Programme
from scheduler.files.programme.markup import Html, tag

_WIDTH, _HEIGHT = 520, 650
"""In points: what both A4 and US Letter leave for the columns."""
_LETTER_WIDTH, _LINE_HEIGHT, _HEADING_HEIGHT, _GAP = 0.56, 1.3, 1.9, 1.5
"""In ems, as page.css has them. A letter's is that of a wide font."""
_SIZES = [halves / 2 for halves in range(24, 11, -1)]
_FEW_GAMES_A_DAY = 4
_MOST_COLUMNS, _MOST_TEAMS_ACROSS = 6, 26


class _Line(NamedTuple):
    text: str
    kind: str = "p"


def card(programme: Programme, division: str, games: Sequence[Game]) -> Html:
    """A list or, where that would need too small a type, a square of hosts by guests."""
    homes, teams = _usual_homes(programme, games), programme.divisions.get(division, ())
    title = " – ".join(filter(None, (programme.title, division)))
    times = {game.time for game in games}
    if len(times) == 1 and (time := times.pop()):
        title += f", all at {words.clock(time)}"
    shows_times = len(times) > 1
    venues = list(_venue_lines(programme, games, homes))
    lines = [*_game_lines(programme, games, homes, shows_times), *venues]
    size, columns, fits = _fitting(lines)
    square = Html()
    is_square = all(game.home in teams and game.away in teams for game in games)
    if not fits and is_square and len(teams) <= _MOST_TEAMS_ACROSS:
        square, lines, columns = _square(teams, games, homes, shows_times), venues, 3
    listed = (tag(line.kind, line.text) for line in lines)
    style = f"font-size: {size:g}pt; columns: {columns}"
    return tag("div.card", tag("h2", title), square, tag("div", *listed, style=style))


def _square(
    teams: Sequence[str], games: Sequence[Game], homes: dict[str, str], shows_times: bool
) -> Html:
    cells: dict[tuple[str, str], list[str]] = defaultdict(list)
    for game in games:
        day = f"{game.date.day} {game.date:%b}" if game.date else f"R{game.round}"
        time = words.clock(game.time) if game.time and shows_times else ""
        venue = game.venue * (game.venue != homes.get(game.home))
        cells[game.teams] += ["P–P"] if game.is_waiting else filter(None, (day, time, venue))
    numbers = {team: str(number) for number, team in enumerate(teams, 1)}
    rows = [
        tag("tr", tag("th", "Hosts down, guests across"), *(tag("th", n) for n in numbers.values()))
    ]
    for home in teams:
        squares = (tag("td", " ".join(cells[home, away])) for away in teams)
        rows.append(tag("tr", tag("th", f"{numbers[home]}. {home}"), *squares))
    return tag("table", *rows)


def _usual_homes(programme: Programme, games: Sequence[Game]) -> dict[str, str]:
    """The venue of most of a team's home games, which is then named only once."""
    venues = defaultdict(list)
    for game in games:
        venues[game.home].append(game.venue)
    return {
        team: mode(own)
        for team, own in venues.items()
        if team in programme.of_team and 2 * own.count(mode(own)) > len(own)
    }


def _game_lines(
    programme: Programme, games: Sequence[Game], homes: dict[str, str], shows_times: bool
) -> Iterator[_Line]:
    """By week where games are spread over the week, and else by day."""
    days, weeks = {game.date for game in games}, set(map(_week_of, games))
    by_week = len(days) > max(len(weeks), len(games) / _FEW_GAMES_A_DAY)
    for _, group in groupby(games, _week_of if by_week else lambda g: g.date or g.round):
        own = list(group)
        date = own[0].date
        if by_week and date:
            yield _Line(f"Week of {words.day(monday_of(date))}", "h4")
        else:
            yield _Line(replace(own[0], time=None).when.title(), "h4")
        for game in own:
            day = f"{game.date:%a} {game.date.day}" if by_week and game.date else ""
            time = words.clock(game.time) if game.time and shows_times else ""
            is_usual = homes.get(game.home) == game.venue
            notes = (
                "postponed" * game.is_waiting,
                programme.where(replace(game, venue="") if is_usual else game),
                f"duty: {game.extra(DUTY)}" * bool(game.extra(DUTY)),
            )
            note = "; ".join(filter(None, notes))
            text = " ".join(filter(None, (day, time, game.title, note and f"({note})")))
            yield _Line(text, "p.changed" if programme.move_of(game) else "p")


def _week_of(game: Game) -> object:
    return game.date.isocalendar()[:2] if game.date else game.round


def _venue_lines(
    programme: Programme, games: Sequence[Game], homes: dict[str, str]
) -> Iterator[_Line]:
    lines = []
    for venue in sorted({game.venue for game in games} - {""}):
        hosts = ", ".join(sorted(team for team, own in homes.items() if own == venue))
        place = ", ".join(filter(None, (venue, programme.addresses.get(venue))))
        if hosts or place != venue:
            lines.append(_Line(f"{hosts}: {place}" if hosts else place))
    if lines:
        yield from (_Line("Venues", "h4"), *lines)


def _fitting(lines: Sequence[_Line]) -> tuple[float, int, bool]:
    """The largest type that fits, or else the smallest; its columns; and whether it fits."""
    widths = [(_width(line.text), line.kind == "h4") for line in lines]
    usual = sorted(width for width, _ in widths)[len(widths) * 3 // 4]
    for size in _SIZES:
        columns = max(1, min(_MOST_COLUMNS, int((_WIDTH / size + _GAP) / (usual + _GAP))))
        room = (_WIDTH / size + _GAP) / columns - _GAP
        height = sum(
            (math.ceil(width / room) - 1) * _LINE_HEIGHT
            + (_HEADING_HEIGHT if is_heading else _LINE_HEIGHT)
            for width, is_heading in widths
        )
        # A column ends early so as not to part a heading from its first game.
        if (height / columns + 2 * _LINE_HEIGHT) * size <= _HEIGHT:
            return size, columns, True
    return size, columns, False


def _width(text: str) -> float:
    wide = 0 if text.isascii() else sum(east_asian_width(letter) in "WF" for letter in text)
    return (len(text) + wide) * _LETTER_WIDTH
