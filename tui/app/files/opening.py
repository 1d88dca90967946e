"""The ways to begin: a new league, a file, a published list, an example, or recovered work."""

from collections.abc import Awaitable, Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from textual.app import App

import scheduler
from scheduler import InputError, League
from scheduler.example_leagues import example_leagues
from scheduler.files import LEAGUE_SUFFIXES, ReadOptions, read_list, real
from tui.app.controller import showing_errors
from tui.app.document import Document, Source
from tui.app.files.importing import import_league
from tui.app.files.picker import FilePicker
from tui.app.history import History
from tui.app.recent import RecentLeague, RecentLeagues
from tui.app.recovery import Recovery, RecoveryCopy
from tui.app.setup.new_league import league_in_rounds, league_on_slots
from tui.app.widgets.dialogs import Choice, Menu
from tui.app.widgets.text import shortened
from tui.phrases import shown
from tui.remembered import with_remembered

_LONGEST_NAME = 32

Opener = Callable[[App[Any]], Awaitable[Document | None]]


def read_document(league_path: Path, fixtures_path: Path | None = None, **reading: Any) -> Document:
    """The season as it was saved, unless other fixtures are named.

    `reading`: the settings of `read_fixtures`.
    """
    store = scheduler.SeasonStore(
        league_path.resolve() if league_path.is_symlink() else league_path
    )
    draft = store.caught_up(store.read())
    if store.fault and not store.is_foreign:
        raise store.fault
    store.league_path = real(league_path)
    state = store.state
    document = Document(History(draft), store, state.fixtures, saved_league=draft.league)
    document.fingerprints, document.opening_warnings = store.fingerprints, store.warnings
    if state.fixtures:
        document.fingerprints[state.fixtures] = state.fixtures_sha256
    if fixtures_path:
        _read_list(document, fixtures_path, reading)
    elif state.fixtures:
        _read_if_possible(document, state.fixtures, reading)
    document.note_history()
    return document


def _read_if_possible(document: Document, path: Path, reading: dict[str, Any]) -> None:
    try:
        _read_list(document, path, reading)
    except InputError as error:
        document.opening_warnings.append(f"{error}. Press i to import the fixtures.")


def _read_list(document: Document, path: Path, reading: dict[str, Any]) -> None:
    options = with_remembered(ReadOptions(**reading))
    read = read_list(path, document.draft.league, options)
    games = tuple(read.games)
    document.opening_warnings += read.warnings
    draft = document.draft.with_list(games, is_own=real(path) == document.fixtures_path)
    _ = draft.report  # a list that cannot be checked is refused before it is shown
    document.history = History(draft)
    document.note_list(Source(real(path), options), games)
    if document.fixtures_path and document.fingerprints.knows(document.fixtures_path):
        # Whatever was typed into the app's own list while it was closed has now been read.
        document.fingerprints.note(document.fixtures_path)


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
        Choice(
            partial(_reopen, own),
            shortened(own.name, _LONGEST_NAME),
            str(number),
            str(shown(own.path)),
        )
        for number, own in enumerate(recent.existing(), 1)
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
        Choice(import_league, "Import a published list", "i", "to check it, or re-plan it"),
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


async def _reopen(league: RecentLeague, app: App[Any]) -> Document:
    """A list that was only looked at comes back too, if the season has none of its own."""
    document = read_document(league.path)
    if league.fixtures and not document.fixtures_path:
        _read_if_possible(document, league.fixtures, {})
        document.note_history()
    return document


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
