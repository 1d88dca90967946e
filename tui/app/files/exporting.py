"""Exporting one file: a list, a page, a calendar, an upload or the league itself."""

from pathlib import Path
from typing import NamedTuple

import scheduler
from scheduler import InputError, files, words
from scheduler.fixtures import notices
from tui.app.controller import Controller
from tui.app.files.importing import pick_list
from tui.app.files.publishing import mark_published
from tui.app.files.saving import begin_as_copy, choose_target, note_written, suggested_path
from tui.app.widgets.dialogs import Choice, Menu
from tui.phrases import shown


class _Format(NamedTuple):
    ending: str
    content: str = "fixtures"
    layout: str | None = None


def _formats(controller: Controller) -> list[Choice[_Format]]:
    league = [
        Choice(_Format("-league.xlsx", "league"), "The league as a workbook", "", ".xlsx"),
        Choice(_Format("-league.xml", "league"), "The league for RobinX", "", ".xml"),
        Choice(_Format("-league.toml", "league"), "The league as text", "", ".toml"),
    ]
    if not controller.draft.games:
        return league
    uploads = []
    for key in files.layout_names():
        layout = files.load_layout(key)
        upload = _Format(f"-{key}.{layout.file}", layout=key)
        uploads.append(Choice(upload, f"Upload to {layout.name}", "", f".{layout.file}"))
    return [
        Choice(_Format("-fixtures.xlsx"), "Workbook", "x", ".xlsx"),
        Choice(_Format("-fixtures.csv"), "Plain list", "c", ".csv"),
        Choice(_Format("-fixtures.html"), "Web page", "h", ".html, to publish or print"),
        Choice(_Format("-fixtures.ics"), "Calendar", "i", ".ics"),
        Choice(
            _Format("-changes.txt", "notices"), "Notices of changes", "n", ".txt, for each team"
        ),
        Choice(_Format("", "own"), "My own file, with the moves", "m", "a copy, in its layout"),
        *uploads,
        Choice(_Format("-solution.xml"), "RobinX solution", "", ".xml"),
        *league,
    ]


async def export(controller: Controller) -> None:
    document, draft = controller.document, controller.draft
    text = "These fixtures break a hard rule; see Faults." if draft.broken else ""
    if not (chosen := await controller.ask(Menu("Export", _formats(controller), text))):
        return
    if chosen.content == "own":
        await _write_back(controller)
        return
    changes = draft.unpublished_changes
    if chosen.content == "notices" and not changes:
        raise InputError(
            "No game has changed since the fixtures were published."
            " To send the whole list, export a web page or a workbook."
        )
    if not (path := await _choose_file(controller, suggested_path(controller, chosen.ending))):
        return
    warnings = []
    if chosen.content == "league":
        begin_as_copy(document, path)
        warnings = scheduler.write_league(path, draft.league)
    elif chosen.content == "notices" and changes:
        # A game that awaits a new date has not moved, but it does not stay as published either.
        texts = notices(changes, from_published=not draft.postponed).values()
        files.write_bytes(path, "\n\n".join([*texts, ""]).encode())
    else:
        warnings = scheduler.write_fixtures(
            path, draft.listed, draft.league, changes=changes, layout=chosen.layout
        )
    await _finish(controller, path, warnings, has_games=chosen.content != "league")


async def _write_back(controller: Controller) -> None:
    source = controller.document.source
    if not source:
        picked = await pick_list(controller.app, "Which file is yours?", controller.league, None)
        if not picked:
            return
        source = picked[0]
    start = source.path.with_stem(f"{source.path.stem}-changed")
    files.check_write_back(source.path, start)
    if not (path := await _choose_file(controller, start)):
        return
    games, league = controller.draft.games, controller.league
    warnings = files.write_back(source.path, path, games, league, source.options)
    await _finish(controller, path, warnings)


async def _choose_file(controller: Controller, start: Path) -> Path | None:
    path = await choose_target(controller, "Export", [start.suffix.lower()], start)
    if path and path in (controller.document.league_path, controller.document.fixtures_path):
        raise InputError("this is where your work is saved; export under another name", path.name)
    return path


async def _finish(
    controller: Controller, path: Path, warnings: list[str], has_games: bool = True
) -> None:
    await note_written(controller, path, warnings)
    draft, done = controller.draft, f"Exported to {shown(path)}."
    if has_games and (draft.news or not draft.published) and await _is_being_sent(controller, done):
        await mark_published(controller)
    controller.notify(done)


async def _is_being_sent(controller: Controller, done: str) -> bool:
    """Writing a file is not sending it, and a change told twice does less harm than one untold."""
    draft = controller.draft
    news = "These fixtures have not been published."
    if draft.published:
        news = f"Since the fixtures were last published: {words.plural(len(draft.news), 'change')}."
    choices = [
        Choice(False, "Not yet", "n", "keep them for the next notices"),
        Choice(True, "Yes, mark as published", "y", "count changes from here on"),
    ]
    told = await controller.ask(Menu("Have the teams been told?", choices, f"{done}\n{news}"))
    return bool(told)
