"""A season as one web page, which needs no other file.

Each view is a section that a link shows through CSS's :target, so all of it works with no script.
The script only brings it up to today's date, and remembers the reader's team.
"""

import base64
import hashlib
import re
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from scheduler import words
from scheduler.files.programme.blocks import Block, short_day, shown
from scheduler.files.programme.card import card
from scheduler.files.programme.content import Programme, Update, isolated
from scheduler.files.programme.grid import Grid, grids
from scheduler.files.programme.markup import Html, framed, if_any, joined, slugs, tag
from scheduler.files.programme.page_brackets import brackets
from scheduler.files.programme.page_games import GameLists
from scheduler.files.programme.page_tables import Standings
from scheduler.files.programme.pictures import Strips, TripMaps
from scheduler.files.programme.sections import TABLE, sections

_COLUMNS_ACROSS = 8  # what an upright sheet of A4 holds
_MOST_NAMES_UNFOLDED = 20  # more would fill a phone's first screen
_SEAL = b"<!-- matchday "


class Links(NamedTuple):
    """Addresses of the files that go with the page."""

    team_calendars: Mapping[str, str]
    calendar: str = ""
    workbook: str = ""


def page(programme: Programme, links: Links, footnote: str = "") -> bytes:
    views = _Views(programme, links)
    footer = if_any("footer", if_any("p", footnote), if_any("p.more", views.appendix_links()))
    body = joined([views.html(), footer])
    if names := list(map(escape, programme.right_to_left)):
        body = Html(re.sub(">[^<]+", lambda text: isolated(text[0], names), body))
    return document(programme.title, programme.summary, body)


def document(title: str, summary: str, body: Html) -> bytes:
    style, script = (Path(__file__).with_suffix(s).read_text("utf-8") for s in (".css", ".js"))
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'"
    lines = [
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">',
        tag("title", title),
        f"<style>\n{style}</style>\n</head>\n<body>",
        tag("header", tag("h1", title), tag("p", summary)),
        body,
        f'<script type="module">{script}</script>\n</body>\n</html>\n',
    ]
    content = "\n".join(lines).encode(errors="replace")
    return content + _seal_of(content)


def is_untouched(content: bytes) -> bool:
    """Whether a page is just as matchday wrote it."""
    body = content.replace(b"\r\n", b"\n").rpartition(_SEAL)[0]
    return _seal_of(body).strip() in content


def embedded(calendar: bytes) -> str:
    """An address that holds the whole file."""
    return f"data:text/calendar;charset=utf-8;base64,{base64.b64encode(calendar).decode()}"


def _seal_of(content: bytes) -> bytes:
    return _SEAL + hashlib.sha256(content).hexdigest()[:16].encode() + b" -->\n"


class _Views:
    def __init__(self, programme: Programme, links: Links) -> None:
        self._programme, self._links, self._grids = programme, links, grids(programme)
        self._sections = sections(programme)
        self._strips = Strips(programme.season)
        self._maps = TripMaps(programme.league, programme.season) if programme.league else None
        self._slugs = slugs(programme.of_team)
        self._team_ids = {team: f"team-{slug}" for team, slug in self._slugs.items()}
        team_links = {} if programme.team else {t: f"#{id}" for t, id in self._team_ids.items()}
        self._lists = GameLists(programme, team_links)
        self._division_ids = _ids("division", list(programme.of_division))
        self._standings = Standings(programme, self._lists.name)
        self._tables = {own.division: self._standings.table(own) for own in programme.tables}
        self._venue_ids = _ids("venue", list(programme.of_venue))
        officials = programme.league.officials if programme.league and not programme.team else ()
        self._official_ids = _ids("official", [official.name for official in officials])

    def html(self) -> Html:
        """The fixtures come last, so that CSS can hide them when another view is the target."""
        programme = self._programme
        key = tag("p.details", "Home games are green.", tag("span.swipe", " Swipe for more dates."))
        tabs = {TABLE: joined(map(self._table, self._tables)), "Changes": self._changes()}
        tabs["Cups"] = self._cups()
        tabs["Grid"] = joined([key, *map(_grid, self._grids)])
        if not programme.team:
            tabs["Venues"] = _chips(self._venue_ids)
            tabs["Officials"] = _chips(self._official_ids)
        for section in self._sections:
            if section.name not in tabs:
                tabs[section.name] = joined(table(block, section.name) for block in section.blocks)
        tabs = {name: body for name, body in tabs.items() if body}
        ids = slugs(["Fixtures", *tabs])
        appendices = [section.name for section in self._sections if section.is_appendix]

        def view(id: str, tab: str, body: str, kind: str = "") -> Html:
            links = (
                tag("a", name, href=f"#{own}", aria_current="page" if name == tab else "")
                for name, own in ids.items()
                if name not in appendices
            )
            return tag(f"section.view.{kind}", tag("nav", *links), body, id=id)

        views = [view(ids[name], name, joined([tag("h2", name), b])) for name, b in tabs.items()]
        if programme.team:
            bodies = (self._team(grid, team) for grid in self._grids for team in grid.teams)
            return tag("main", *views, view("fixtures", "Fixtures", joined(bodies), "own"))
        for grid in self._grids:
            views += [view(self._team_ids[t], "", self._team(grid, t), "own") for t in grid.teams]
        for name, id in self._division_ids.items():
            views.append(view(id, "", self._division(name), "carded"))
        views += [view(id, "", body) for id, body in self._parts()]
        return tag("main.league", *views, view("fixtures", "Fixtures", self._fixtures()))

    def appendix_links(self) -> Html:
        ids = slugs(section.name for section in self._sections if section.is_appendix)
        return joined((tag("a", name, href=f"#{id}") for name, id in ids.items()), " · ")

    def _fixtures(self) -> Html:
        programme, links = self._programme, self._links
        moves = len(programme.latest.moves)
        news = f"{words.plural(moves, 'game')} changed{_on(programme.latest)}" if moves else ""
        calendar = _calendar_link(links.calendar, "Calendar of all games", "fixtures")
        workbook = tag("a.button", "Workbook", href=links.workbook) if links.workbook else ""
        picker = tag("div.picker", tag("h2", "Pick your team"), *self._picker())
        games = self._lists.by_day(programme.games, by_division=True)
        downloads = if_any("p.actions", calendar, workbook)
        return joined([picker, if_any("a.news", news, href="#changes"), games, downloads])

    def _picker(self) -> Iterator[Html]:
        divisions = self._programme.divisions
        is_open = len(self._team_ids) <= _MOST_NAMES_UNFOLDED
        for name, teams in divisions.items():
            ids = {team: self._team_ids[team] for team in teams}
            whole = tag("a.whole", "The whole division", href=f"#{self._division_ids[name]}")
            if len(divisions) == 1 and is_open:
                yield _chips(ids, whole)
                continue
            summary = tag("summary", name or "Teams")
            yield tag("details", summary, _chips(ids, whole), open="open" if is_open else "")
        yield _chips({name: id for name, id in self._division_ids.items() if name not in divisions})

    def _table(self, division: str) -> Html:
        link = tag("a", "All results", href=f"#{self._division_ids.get(division, 'fixtures')}")
        return joined([tag("h3.linked", tag("span", division), link), self._tables[division]])

    def _cups(self) -> Html:
        cups = []
        for stage, own in groupby(self._programme.diagrams, lambda diagram: diagram.stage):
            id = self._division_ids.get(stage)
            link = tag("a", "All games", href=f"#{id}") if id and not self._programme.team else ""
            heading = tag("h3.linked", tag("span", stage), link)
            cups.append(tag("div.cup", heading, brackets(list(own), self._lists.name)))
        return joined(cups)

    def _division(self, name: str) -> Html:
        programme, games = self._programme, self._programme.of_division[name]
        diagrams = [diagram for diagram in programme.diagrams if diagram.stage == name]
        return joined(
            [
                tag("h2", name or "All games"),
                self._tables.get(name, ""),
                brackets(diagrams, self._lists.name),
                self._standings.cross_table(name, programme.divisions.get(name, ())),
                self._lists.by_day(games),
                tag("p.details", "Print this page for a fixture card on one sheet."),
                card(programme, name, games) if games else "",
            ]
        )

    def _about(self, team: str) -> Html:
        """Its club and, only if the league has marked it as public, its contact."""
        if not (own := self._programme.league and self._programme.league.teams.get(team)):
            return Html()
        facts = (own.club and f"Club: {own.club}", own.public_contact and own.how_to_reach)
        return if_any("p.details", " · ".join(fact for fact in facts if fact))

    def _team(self, grid: Grid, team: str) -> Html:
        programme, calendar = self._programme, self._links.team_calendars.get(team, "")
        update = programme.latest.for_team(team)
        changes = self._lists.changes(update)
        actions = [_calendar_link(calendar, "Add to my calendar", self._slugs[team])]
        if not programme.team:
            actions.append(tag("a.button", "Another team", href="#fixtures"))
            if grid.title in self._tables:
                actions.append(tag("a.button", "Table", href=f"#{self._division_ids[grid.title]}"))
        duties = programme.appointments.get(team)
        # Any other change shows on its game, but a cancelled game is no longer listed.
        is_open = any(move.new is None for move in update.moves)
        summary = tag("summary", f"{words.plural(len(update.moves), 'game')} changed{_on(update)}")
        return joined(
            [
                tag("h2", team, " ", if_any("small", grid.title)),
                self._about(team),
                if_any("p.actions", *actions),
                changes and tag("details.news", summary, changes, open="open" if is_open else ""),
                self._lists.of_team(team, grid.with_byes(team)),
                self._pictures(team),
                joined([tag("h2", "Duties"), self._lists.by_day(duties)]) if duties else "",
            ]
        )

    def _pictures(self, team: str) -> Html:
        strip = self._strips.of_team(team, self._programme.of_team[team])
        trips = self._maps.of_team(team) if self._maps else ""
        return tag(
            "div.pictures",
            tag("figure", tag("figcaption", "Home games above the line, away games below"), strip),
            trips and tag("figure", tag("figcaption", "Trips"), trips),
        )

    def _parts(self) -> Iterator[tuple[str, Html]]:
        """A view of each venue and official."""
        programme = self._programme
        for venue, games in programme.of_venue.items():
            heading = joined([tag("h2", venue), if_any("p", programme.addresses.get(venue, ""))])
            yield self._venue_ids[venue], joined([heading, self._lists.by_day(games)])
        for name, id in self._official_ids.items():
            address = self._links.team_calendars.get(name, "")
            link = if_any("p.actions", _calendar_link(address, "Add to my calendar", id))
            own_games = self._lists.by_day(programme.appointments.get(name, ()))
            yield id, joined([tag("h2", name), link, own_games])

    def _changes(self) -> Html:
        parts = []
        for update in self._programme.updates:
            if update.moves:
                title = f"Published {words.day(update.date)}" if update.date else ""
                parts += [if_any("h3", title), self._lists.changes(update)]
        return joined(parts)


def _ids(kind: str, names: Sequence[str]) -> dict[str, str]:
    return {name: f"{kind}-{slug}" for name, slug in slugs(names).items()}


def _on(update: Update) -> str:
    return f" on {short_day(update.date)}" if update.date else ""


def _chips(ids: Mapping[str, str], last: str = "") -> Html:
    return if_any("p.chips", *(tag("a", name, href=f"#{id}") for name, id in ids.items()), last)


def _calendar_link(address: str, label: str, slug: str) -> Html:
    if not address:
        return Html()
    download = f"{slug}.ics" if address.startswith("data:") else ""
    return tag("a.button.calendar", label, href=address, download=download)


def _framed(kind: str, headings: Sequence[str], rows: Sequence[Html]) -> Html:
    return framed(kind, (tag("th", heading, scope="col") for heading in headings), rows)


def table(block: Block, section: str = "") -> Html:
    rows = [
        tag(f"tr.{line.tone}", *(tag("td", shown(value)) for value in line.values))
        for line in block.lines
    ]
    title = if_any("h3", block.title if block.title != section else "")
    subtitle = if_any("p.details", block.subtitle)
    return joined([title, subtitle, _framed("plain", block.headings, rows)])


def _grid(grid: Grid) -> Html:
    squares = {team: grid.squares(team) for team in grid.teams}
    parts = [if_any("h3", grid.title)]
    for band in grid.bands(_COLUMNS_ACROSS):
        headings = [Html("Team")]
        for date, round in map(grid.heading, grid.columns[band]):
            headings.append(joined([date or round, if_any("small", date and round)], " "))
        rows = []
        for team, own in squares.items():
            cells = (tag(f"td.{s.tone}", s.text) for s in own[band])
            rows.append(tag("tr", tag("th", team, scope="row"), *cells))
        parts.append(_framed("grid", headings, rows))
    return joined(parts)
