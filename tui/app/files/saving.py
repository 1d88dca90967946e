"""Saving. No file is overwritten unasked, unless it is as this app left it."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from scheduler import SeasonStore, words
from scheduler.files import read_bytes, write_bytes
from tui.app.controller import Controller
from tui.app.document import Document
from tui.app.files.picker import FilePicker
from tui.app.widgets.dialogs import Choice, Menu, MessageBox
from tui.app.widgets.text import lines
from tui.phrases import shown

# Only formats that hold everything. The others are for export.
_SAVED_LEAGUE_SUFFIXES = (".toml", ".xlsx")
_SAVED_LIST_SUFFIXES = (".csv", ".xlsx")


async def save(controller: Controller, rename: bool = False) -> bool:
    """The league, its fixtures and its season file, all or none. False if the user backed out."""
    document, draft = controller.document, controller.draft
    league_path, list_path, written = document.league_path, None, []
    if rename or not document.league_is_saved or not league_path:
        if not (league_path := await _choose_league_file(controller, rename)):
            return False
        written.append(league_path)
    if draft.games and (rename or not (document.fixtures_path and document.games_are_saved)):
        if not (list_path := await _choose_list_file(controller, league_path, rename)):
            return False
        written.append(list_path)
    store = _store_at(document, league_path)
    store.league = None if league_path in written else draft.league
    for path in written:
        document.fingerprints.note(path)  # the user has agreed to lose what is there
    if document.fingerprints.has_changed(store.season_path):
        del document.fingerprints[store.season_path]  # so the store keeps a copy of it
    if list_path:
        warnings = store.save(draft, list_path)
    else:
        has_history = draft.games or not document.season_is_saved
        warnings = store.write(draft.league, store.state_of(draft) if has_history else None)
    document.store, document.fixtures_path = store, list_path or document.fixtures_path
    document.saved_league, document.saved_games = draft.league, draft.games
    document.note_history()
    controller.note_recent()
    controller.changed()
    if warnings:
        await controller.ask(MessageBox("The season is saved, but", lines(*warnings)))
    names = words.listing(map(shown, written))
    controller.notify(f"Saved {names}." if written else "Everything is saved.")
    return True


def _store_at(document: Document, path: Path) -> SeasonStore:
    if document.store and path == document.league_path:
        return document.store
    begin_as_copy(document, path)
    store = SeasonStore(path, document.fingerprints)
    store.state = document.store.state if document.store else store.state
    return store


async def _choose_league_file(controller: Controller, rename: bool) -> Path | None:
    path = controller.document.league_path
    if path and path.suffix.lower() not in _SAVED_LEAGUE_SUFFIXES:
        path = None
    start = path or _unused(suggested_path(controller, ".toml"))
    known = None if rename else path
    return await choose_target(controller, "Save the league", _SAVED_LEAGUE_SUFFIXES, start, known)


async def _choose_list_file(controller: Controller, league_path: Path, rename: bool) -> Path | None:
    start = _unused(league_path.with_suffix(".csv"))
    known = None if rename else controller.document.fixtures_path
    return await choose_target(controller, "Save the fixtures", _SAVED_LIST_SUFFIXES, start, known)


async def save_or_discard(controller: Controller) -> bool:
    """Before leaving the document: whether it is saved, or the user has given it up."""
    if controller.document.is_saved:
        return True
    choices = [Choice("save", "Save", "s"), Choice("discard", "Discard the changes", "d")]
    text = f"{controller.document.title} has changes that are not saved."
    answer = await controller.ask(Menu("Unsaved work", choices, text))
    return answer == "discard" or (answer == "save" and await save(controller))


def begin_as_copy(document: Document, path: Path) -> None:
    """Writing keeps the comments and colours of what is there, so a new file starts as the old."""
    origin = document.league_path or document.template
    if (
        origin
        and origin.suffix == path.suffix
        and path.suffix in _SAVED_LEAGUE_SUFFIXES
        and origin.is_file()
        and not path.exists()
    ):
        write_bytes(path, read_bytes(origin))


async def note_written(controller: Controller, path: Path, warnings: list[str]) -> None:
    controller.document.fingerprints.note(path)
    if warnings:
        await controller.ask(MessageBox(f"{path.name} is written, but", lines(*warnings)))


def suggested_path(controller: Controller, ending: str) -> Path:
    document = controller.document
    if document.league_path:
        return document.league_path.with_name(document.league_path.stem + ending)
    stem = re.sub(r"\W+", "-", document.title.lower()).strip("-")[:60] or "league"
    return Path.cwd() / f"{stem}{ending}"


def _unused(path: Path) -> Path:
    """The path itself or, if something is there, the first free one of name-2, name-3 and so on."""
    free, number = path, 1
    while os.path.lexists(free):
        number += 1
        free = path.with_stem(f"{path.stem}-{number}")
    return free


async def choose_target(
    controller: Controller,
    heading: str,
    suffixes: Sequence[str],
    start: Path,
    path: Path | None = None,
) -> Path | None:
    """`path` itself if it is safe to write, or else one that the user has agreed to."""
    document = controller.document
    while path := path or await controller.ask(FilePicker(heading, suffixes, start, saving=True)):
        if not document.fingerprints.would_overwrite(path):
            return path
        changed = document.fingerprints.knows(path)
        state = "has been changed by something else meanwhile" if changed else "exists already"
        choices = [Choice(False, "Choose another name", "n"), Choice(True, "Overwrite it", "o")]
        overwrite = await controller.ask(Menu(heading, choices, f"{shown(path)} {state}."))
        if overwrite is not False:
            return path if overwrite else None
        start, path = _unused(path), None
    return None
