"""Saving. No file is overwritten unasked, unless it is as this app left it."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

import scheduler
from scheduler import InputError
from scheduler.files import keep_beside, read_bytes, season_path, write_bytes, write_season
from scheduler.fixtures import Changes
from tui.app.controller import Controller
from tui.app.files.picker import FilePicker, shown
from tui.app.widgets.dialogs import Choice, Menu, MessageBox
from tui.app.widgets.text import lines

# Only formats that hold everything. The others are for export.
_SAVED_LEAGUE_SUFFIXES = (".toml", ".xlsx")
_SAVED_LIST_SUFFIXES = (".csv", ".xlsx")


async def save(controller: Controller, rename: bool = False) -> bool:
    """The league, its fixtures and its season file. False if the user backed out."""
    document = controller.document
    written = []
    try:
        if rename or not document.league_is_saved or not document.league_path:
            if not (path := await _save_league(controller, rename)):
                return False
            written.append(path)
        has_current_list = document.fixtures_path and document.games_are_saved
        if document.draft.games and (rename or not has_current_list):
            if not (path := await _save_fixtures(controller, rename)):
                return False
            written.append(path)
        if document.draft.games or not document.season_is_saved:
            await _save_season(controller)
    finally:
        controller.changed()
    names = " and ".join(map(shown, written))
    controller.notify(f"Saved {names}." if written else "Everything is saved.")
    return True


async def _save_league(controller: Controller, rename: bool) -> Path | None:
    document = controller.document
    own = document.league_path
    if own and own.suffix.lower() not in _SAVED_LEAGUE_SUFFIXES:
        own = None
    start = own or _unused(suggested_path(controller, ".toml"))
    known = None if rename else own
    path = await choose_target(controller, "Save the league", _SAVED_LEAGUE_SUFFIXES, start, known)
    if path:
        await write_league(controller, path)
        document.league_path, document.saved_league = path, controller.league
        controller.note_recent()
    return path


async def _save_fixtures(controller: Controller, rename: bool) -> Path | None:
    document, games = controller.document, controller.draft.games
    start = _unused(suggested_path(controller, ".csv"))
    known = None if rename else document.fixtures_path
    path = await choose_target(controller, "Save the fixtures", _SAVED_LIST_SUFFIXES, start, known)
    if path:
        await write_list(controller, path, games)
        document.fixtures_path, document.saved_games = path, games
    return path


async def _save_season(controller: Controller) -> None:
    document = controller.document
    assert document.league_path is not None
    path, season = season_path(document.league_path), document.season
    kept = None
    if document.would_overwrite(path):
        kept = keep_beside(path, read_bytes(path), "old")
    write_season(document.league_path, season)
    document.note_contents(path)
    document.saved_season = season
    if kept:
        text = f"{shown(path)} had been written by something else. That is kept as {shown(kept)}."
        await controller.ask(MessageBox("The season is saved", text))


async def save_or_discard(controller: Controller) -> bool:
    """Before leaving the document: whether it is saved, or the user has given it up."""
    if controller.document.is_saved:
        return True
    choices = [Choice("save", "Save", "s"), Choice("discard", "Discard the changes", "d")]
    text = f"{controller.document.title} has changes that are not saved."
    answer = await controller.ask(Menu("Unsaved work", choices, text))
    return answer == "discard" or (answer == "save" and await save(controller))


async def write_league(controller: Controller, path: Path) -> None:
    document = controller.document
    origin = document.league_path or document.template
    # Writing keeps the comments and colours of what is there, so a new file begins as a copy.
    if (
        origin
        and origin.suffix == path.suffix
        and path.suffix in _SAVED_LEAGUE_SUFFIXES
        and origin.is_file()
        and not path.exists()
    ):
        write_bytes(path, read_bytes(origin))
    warnings = scheduler.write_league(path, controller.league)
    await note_written(controller, path, warnings)


async def write_list(
    controller: Controller,
    path: Path,
    games: Sequence[scheduler.Game],
    changes: Changes | None = None,
    layout: str | None = None,
) -> None:
    if path == controller.document.league_path:
        raise InputError("this is the league's own file; give the fixtures another name", path.name)
    warnings = scheduler.write_fixtures(
        path, games, controller.league, changes=changes, layout=layout
    )
    await note_written(controller, path, warnings)


async def note_written(controller: Controller, path: Path, warnings: list[str]) -> None:
    controller.document.note_contents(path)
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
        if not document.would_overwrite(path):
            return path
        changed = bool(document.fingerprints.get(path))
        state = "has been changed by something else meanwhile" if changed else "exists already"
        choices = [Choice(False, "Choose another name", "n"), Choice(True, "Overwrite it", "o")]
        overwrite = await controller.ask(Menu(heading, choices, f"{shown(path)} {state}."))
        if overwrite is not False:
            return path if overwrite else None
        start, path = _unused(path), None
    return None
