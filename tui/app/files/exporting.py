"""Exporting one file: a list, a page, a calendar, an upload or the league itself."""

from typing import NamedTuple

from scheduler import InputError, words
from scheduler.files import write_bytes
from scheduler.fixtures import notices
from tui.app.controller import Controller
from tui.app.files.picker import shown
from tui.app.files.publishing import mark_published
from tui.app.files.saving import choose_target, suggested_path, write_league, write_list
from tui.app.widgets.dialogs import Choice, Menu


class _Format(NamedTuple):
    ending: str
    content: str = "fixtures"
    layout: str | None = None


def _formats(controller: Controller) -> list[Choice[_Format]]:
    from scheduler.files import layout_names, load_layout

    league = [
        Choice(_Format("-league.xlsx", "league"), "The league as a workbook", "", ".xlsx"),
        Choice(_Format("-league.xml", "league"), "The league for RobinX", "", ".xml"),
        Choice(_Format("-league.toml", "league"), "The league as text", "", ".toml"),
    ]
    if not controller.draft.games:
        return league
    uploads = []
    for key in layout_names():
        layout = load_layout(key)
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
        *uploads,
        Choice(_Format("-solution.xml"), "RobinX solution", "", ".xml"),
        *league,
    ]


async def export(controller: Controller) -> None:
    document, draft = controller.document, controller.draft
    text = "These fixtures break a hard rule; see Faults." if draft.broken else ""
    if not (chosen := await controller.ask(Menu("Export", _formats(controller), text))):
        return
    changes = draft.unpublished_changes
    if chosen.content == "notices" and not changes:
        raise InputError(
            "No game has changed since the fixtures were published."
            " To send the whole list, export a web page or a workbook."
        )
    start = suggested_path(controller, chosen.ending)
    if not (path := await choose_target(controller, "Export", [start.suffix], start)):
        return
    if path in (document.league_path, document.fixtures_path):
        raise InputError("this is where your work is saved; export under another name", path.name)
    done = f"Exported to {shown(path)}."
    if chosen.content == "league":
        await write_league(controller, path)
        controller.notify(done)
        return
    if chosen.content == "notices" and changes:
        # A game that awaits a new date has not moved, but it does not stay as published either.
        texts = notices(changes, from_published=not draft.postponed).values()
        write_bytes(path, "\n\n".join([*texts, ""]).encode())
        document.note_contents(path)
    else:
        await write_list(controller, path, draft.listed, changes, chosen.layout)
    if (draft.news or not draft.published) and await _is_being_sent(controller, done):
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
