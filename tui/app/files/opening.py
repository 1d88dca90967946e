"""The ways to begin: a new league, a file, a published list, an example, or recovered work."""

from collections.abc import Awaitable, Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from textual.app import App

import scheduler
from scheduler import Game, InputError, League, words
from scheduler.example_leagues import example_leagues
from scheduler.files import LEAGUE_SUFFIXES, read_season, season_path
from tui.app.controller import Controller, showing_errors
from tui.app.document import Document
from tui.app.draft import Draft, History
from tui.app.files.picker import FilePicker, shown
from tui.app.recent import RecentLeagues
from tui.app.recovery import Recovery, RecoveryCopy
from tui.app.setup.forms import season_summary
from tui.app.setup.new_league import league_in_rounds, league_on_slots
from tui.app.widgets.dialogs import Choice, Menu, MessageBox
from tui.app.widgets.fields import FormField
from tui.app.widgets.form import Answers, Form
from tui.app.widgets.text import lines, plain, shortened

_LIST_SUFFIXES = (".csv", ".xlsx", ".ics", ".xml", ".tsv", ".txt")
_LONGEST_NAME = 32

Opener = Callable[[App[Any]], Awaitable[Document | None]]


def read_document(league_path: Path, fixtures_path: Path | None = None, **reading: Any) -> Document:
    """The season as it was saved, unless other fixtures are named.

    `reading`: the settings of `read_fixtures`.
    """
    league = scheduler.read_league(league_path)
    league_path = league_path.resolve()
    season = read_season(league_path)
    draft = Draft(league, (), season.played_through, season.published, season.publications)
    document = Document(History(draft.with_league(league)), league_path, saved_league=league)
    document.folder = season.folder
    document.note_contents(league_path)
    document.note_contents(season_path(league_path))
    if season.fixtures:
        document.fixtures_path = season.fixtures
        document.fingerprints[season.fixtures] = season.fixtures_sha256
    if fixtures_path:
        _read_list(document, fixtures_path, reading)
    elif season.fixtures:
        try:
            _read_list(document, season.fixtures, reading)
        except InputError as error:
            document.opening_warnings.append(f"{error}. Press i to import the fixtures.")
    document.saved_season = document.season
    return document


def _read_list(document: Document, path: Path, reading: dict[str, Any]) -> None:
    warn = document.opening_warnings.append
    games = tuple(scheduler.read_fixtures(path, document.draft.league, on_warning=warn, **reading))
    draft = document.draft.with_list(games, is_own=path.resolve() == document.fixtures_path)
    _ = draft.report  # a list that cannot be checked is refused before it is shown
    document.history = History(draft)
    document.note_list(path.resolve(), games)


async def choose_document(
    app: App[Any], recovery: Recovery, recent: RecentLeagues
) -> Document | None:
    text = "Fair fixtures for your league, and the fewest changes when plans go wrong."
    while opener := await app.push_screen_wait(
        Menu("matchday", _start_menu(recovery, recent), text)
    ):
        if document := await showing_errors(app, opener(app)):
            return document
    return None


def _start_menu(recovery: Recovery, recent: RecentLeagues) -> list[Choice[Opener]]:
    recoveries: list[Choice[Opener]] = [
        Choice(
            partial(offer_recovery, recovery=recovery, copy=copy),
            "Recover unsaved work",
            "r" if index == 0 else "",
            f"{copy.document.title}, {copy.when:%d %b %H:%M}",
        )
        for index, copy in enumerate(recovery.copies())
    ]
    leagues: list[Choice[Opener]] = [
        Choice(partial(_reopen, path), shortened(name, _LONGEST_NAME), str(number), shown(path))
        for number, (path, name) in enumerate(recent.existing(), 1)
    ]
    return [
        *recoveries,
        *leagues,
        Choice(partial(_new, league_in_rounds), "New league", "n", "a round each week or so"),
        Choice(
            partial(_new, league_on_slots),
            "New, on booked slots",
            "b",
            "no rounds: games go where you have a pitch",
        ),
        Choice(_open, "Open a league", "o", "a workbook, a .toml file or RobinX"),
        Choice(_import, "Import a published list", "i", "to check it, or re-plan it"),
        Choice(_example, "Try an example", "e", "pub, youth, county or professional"),
    ]


async def offer_recovery(app: App[Any], recovery: Recovery, copy: RecoveryCopy) -> Document | None:
    text = f"{copy.document.title} was left unsaved on {copy.when:%d %b at %H:%M}."
    choices = [Choice(True, "Recover it", "r"), Choice(False, "Discard it", "d")]
    wanted = await app.push_screen_wait(Menu("Unsaved work", choices, text))
    if wanted is False:
        recovery.discard(copy)
    return recovery.adopt(copy) if wanted else None


async def _new(
    ask: Callable[[App[Any]], Awaitable[League | None]], app: App[Any]
) -> Document | None:
    league = await ask(app)
    return Document.of(league) if league else None


async def _reopen(path: Path, app: App[Any]) -> Document:
    return read_document(path)


async def _open(app: App[Any]) -> Document | None:
    if not (path := await app.push_screen_wait(FilePicker("Open a league", LEAGUE_SUFFIXES))):
        return None
    return read_document(path)


async def _example(app: App[Any]) -> Document | None:
    leagues = {path: scheduler.read_league(path) for path in example_leagues().values()}
    if not leagues:
        raise InputError("This copy of matchday has no examples; install it again.")
    choices = [
        Choice(path, league.name, str(number), f"{len(league.team_names)} teams, {path.name}")
        for number, (path, league) in enumerate(leagues.items(), 1)
    ]
    if not (path := await app.push_screen_wait(Menu("Examples", choices))):
        return None
    return replace(Document.of(leagues[path]), template=path, saved_league=leagues[path])


async def _import(app: App[Any]) -> Document | None:
    from scheduler.setup import league_from_fixtures

    if not (picked := await _pick_list(app, None, None)):
        return None
    path, games = picked
    imported = league_from_fixtures(games, path.stem)
    league = imported.league
    document = Document(History(Draft(league).with_list(games)))
    document.note_list(path, games)
    size = f"{words.plural(len(games), 'game')}, {len(league.team_names)} teams"
    faults = (plain(f" ! {fault}", "$text-error") for fault in imported.faults)
    notes = (f" • {note}" for note in imported.notes)
    summary = lines(plain(f"{size}, {season_summary(league)}.", "bold"), *faults, *notes)
    await app.push_screen_wait(MessageBox(f"Imported {path.name}", summary))
    return document


async def import_fixtures(controller: Controller) -> None:
    """Into the league that is open."""
    document = controller.document
    if picked := await _pick_list(controller.app, controller.league, document.list_beside()):
        path, games = picked
        controller.commit(controller.draft.with_list(games), f"import {path.name}")
        document.note_list(path, games)
        controller.changed()
        controller.show_games()
        controller.notify(f"Read {words.plural(len(games), 'game')} from {path.name}.")


async def _pick_list(
    app: App[Any], league: League | None, start: Path | None
) -> tuple[Path, tuple[Game, ...]] | None:
    picker = FilePicker("Import a fixture list", _LIST_SUFFIXES, start)
    if not (path := await app.push_screen_wait(picker)):
        return None

    warnings: list[str] = []

    def read(answers: Answers) -> tuple[Game, ...]:
        warnings.clear()
        return tuple(scheduler.read_fixtures(path, league, on_warning=warnings.append, **answers))

    try:
        games = read({})
    except InputError as error:
        orders = ("work it out", "dmy", "mdy", "ymd")
        fields = [
            FormField(
                "date_order", "choice", "Of dates like 03/04/2027", orders[0], choices=orders
            ),
            FormField("columns", "mapping", "What to read where, such as home = Team 1"),
            FormField("encoding", "text", "Of a CSV file whose accents come out wrong"),
        ]
        text = "\n".join(map(str, error.problems[:3]))
        retried = await app.push_screen_wait(Form(path.name, fields, {}, read, text=text))
        games = retried or ()
    if games and warnings:
        await app.push_screen_wait(MessageBox(f"{path.name} is read, but", lines(*warnings)))
    return (path, games) if games else None
