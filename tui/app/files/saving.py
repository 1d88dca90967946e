"""Saving and exporting. No file is overwritten unasked, unless it is as this app left it."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import scheduler
from scheduler import InputError
from scheduler.files import disk
from scheduler.planning.changes import notices
from scheduler.planning.results import Changes
from tui.app.desk import Desk
from tui.app.files.picker import FilePicker, shown
from tui.app.widgets.dialogs import Choice, Menu, Notice
from tui.app.widgets.text import lines

# Only formats that hold everything. The others are for export.
_SAVED_LEAGUE_SUFFIXES = (".toml", ".xlsx")
_SAVED_LIST_SUFFIXES = (".csv", ".xlsx")


async def save(desk: Desk, rename: bool = False) -> bool:
    """The league, and then its fixtures. False if the user backed out of either."""
    document, draft, written = desk.document, desk.draft, []
    try:
        if rename or not document.league_is_saved or not document.league_path:
            own = document.league_path
            own = own if own and own.suffix.lower() in _SAVED_LEAGUE_SUFFIXES else None
            start, known = own or _suggestion(desk, ".toml"), None if rename else own
            path = await _target(desk, "Save the league", _SAVED_LEAGUE_SUFFIXES, start, known)
            if not path:
                return False
            _write_league(desk, path)
            document.league_path, document.saved_league = path, draft.league
            written.append(path)
        if draft.games and (rename or not document.games_are_saved):
            known, source = None if rename else document.fixtures_path, document.fixtures_source
            reusable = source and not rename and source.suffix.lower() in _SAVED_LIST_SUFFIXES
            start = source if source and reusable else _suggestion(desk, ".csv")
            path = await _target(desk, "Save the fixtures", _SAVED_LIST_SUFFIXES, start, known)
            if not path:
                return False
            await _write_list(desk, path, draft.games)
            document.fixtures_path, document.saved_games = path, draft.games
            written.append(path)
    finally:
        desk.changed()
    desk.say(f"Saved {' and '.join(map(shown, written))}." if written else "Everything is saved.")
    return True


async def settle(desk: Desk) -> bool:
    """Before leaving the document: whether it is saved, or the user has given it up."""
    if desk.document.is_saved:
        return True
    choices = [Choice("save", "Save", "s"), Choice("discard", "Discard the changes", "d")]
    text = f"{desk.document.title} has changes that are not saved."
    answer = await desk.ask(Menu("Unsaved work", choices, text))
    return answer == "discard" or (answer == "save" and await save(desk))


def _write_league(desk: Desk, path: Path) -> None:
    document = desk.document
    origin = document.league_path or document.template
    # Writing keeps the comments of the file that is there, so a new file begins as a copy.
    if (
        origin
        and origin.suffix == path.suffix == ".toml"
        and origin.is_file()
        and not path.exists()
    ):
        disk.write_bytes(path, disk.read_bytes(origin))
    scheduler.write_league(path, desk.league)
    document.note_contents(path)


async def _write_list(
    desk: Desk,
    path: Path,
    games: Sequence[scheduler.Game],
    changes: Changes | None = None,
    layout: str | None = None,
) -> None:
    if path == desk.document.league_path:
        raise InputError("this is the league's own file; give the fixtures another name", path.name)
    warnings = scheduler.write_fixtures(path, games, desk.league, changes=changes, layout=layout)
    desk.document.note_contents(path)
    if warnings:
        await desk.ask(Notice(f"{path.name} is written, but", lines(*warnings)))


def _suggestion(desk: Desk, ending: str) -> Path:
    document = desk.document
    if document.league_path:
        return document.league_path.with_name(document.league_path.stem + ending)
    stem = re.sub(r"\W+", "-", document.title.lower()).strip("-")[:60] or "league"
    return Path.cwd() / f"{stem}{ending}"


async def _target(
    desk: Desk, heading: str, suffixes: Sequence[str], start: Path, path: Path | None = None
) -> Path | None:
    """`path` itself if it is safe to write, or else one that the user has agreed to."""
    document = desk.document
    while path := path or await desk.ask(FilePicker(heading, suffixes, start, saving=True)):
        if not document.would_overwrite(path):
            return path
        changed = path in document.fingerprints
        state = "has been changed by something else meanwhile" if changed else "exists already"
        choices = [Choice(False, "Choose another name", "n"), Choice(True, "Overwrite it", "o")]
        overwrite = await desk.ask(Menu(heading, choices, f"{shown(path)} {state}."))
        if overwrite is not False:
            return path if overwrite else None
        start, path = path, None
    return None


class _Format(NamedTuple):
    ending: str
    content: str = "fixtures"
    layout: str | None = None


def _formats(desk: Desk) -> list[Choice[_Format]]:
    from scheduler.files.layouts import layout_names
    from scheduler.files.layouts.layout import load_layout

    league = [
        Choice(_Format("-league.xlsx", "league"), "The league as a workbook", "", ".xlsx"),
        Choice(_Format("-league.xml", "league"), "The league for RobinX", "", ".xml"),
        Choice(_Format("-league.toml", "league"), "The league as text", "", ".toml"),
    ]
    if not desk.draft.games:
        return league
    return [
        Choice(_Format("-fixtures.xlsx"), "Workbook", "x", ".xlsx"),
        Choice(_Format("-fixtures.csv"), "Plain list", "c", ".csv"),
        Choice(_Format("-fixtures.html"), "Web page", "h", ".html, to publish or print"),
        Choice(_Format("-fixtures.ics"), "Calendar", "i", ".ics"),
        Choice(
            _Format("-changes.txt", "notices"), "Notices of changes", "n", ".txt, for each team"
        ),
        *(
            Choice(
                _Format(f"-{key}.{own.file}", layout=key),
                f"Upload to {own.name}",
                "",
                f".{own.file}",
            )
            for key, own in ((key, load_layout(key)) for key in layout_names())
        ),
        Choice(_Format("-solution.xml"), "RobinX solution", "", ".xml"),
        *league,
    ]


async def export(desk: Desk) -> None:
    draft, published = desk.draft, desk.draft.published
    broken = draft.report and not draft.report.valid
    text = "These fixtures break a hard rule; see Faults." if broken else ""
    if not (chosen := await desk.ask(Menu("Export", _formats(desk), text))):
        return
    changes = scheduler.diff(published or draft.games, draft.games, draft.league)
    moved = changes if changes.moves or changes.retimed else None
    if chosen.content == "notices" and not moved:
        raise InputError("No game has moved, so there is nothing to tell the teams.")
    start = _suggestion(desk, chosen.ending)
    if not (path := await _target(desk, "Export", [start.suffix], start)):
        return
    if path in (desk.document.league_path, desk.document.fixtures_path):
        raise InputError("this is where your work is saved; export under another name", path.name)
    if chosen.content == "league":
        _write_league(desk, path)
    elif chosen.content == "notices":
        disk.write_bytes(path, "\n\n".join([*notices(changes).values(), ""]).encode())
        desk.document.note_contents(path)
    else:
        await _write_list(desk, path, draft.listed, moved, chosen.layout)
    desk.say(f"Exported to {shown(path)}.")
