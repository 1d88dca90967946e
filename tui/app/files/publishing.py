"""Publishing: the folder that the teams get, and the moment that changes count from."""

import asyncio
from collections.abc import Iterator
from pathlib import Path

from textual.content import Content

from scheduler import Season, files, words
from scheduler.files import PublishedFolder
from tui.app.controller import Controller
from tui.app.files.picker import typed_path
from tui.app.files.saving import save
from tui.app.widgets.dialogs import Choice, Menu, MessageBox
from tui.app.widgets.fields import FormField
from tui.app.widgets.form import Form
from tui.app.widgets.text import bullets, lines, plain
from tui.phrases import as_told, shown, time_of

_MOST_CHANGES_SHOWN = 5


async def publish(controller: Controller) -> None:
    controller.require_games()
    document = controller.document
    # The folder goes beside the league, so the league needs a file first.
    if not (document.league_path and document.fixtures_path) and not await save(controller):
        return
    assert document.store is not None
    folder = document.store.folder
    choices = [
        Choice("write", "Publish", "p", f"write the folder {shown(folder)}"),
        Choice("elsewhere", "Publish elsewhere", "f", "name another folder"),
        Choice("requests", "Publish with requests", "r", "show rules, notes and weights too"),
        Choice("mark", "Only mark as published", "m", "the teams were told in some other way"),
    ]
    way = await controller.ask(Menu("Publish", choices, lines(*_state_of(controller.draft))))
    if way == "mark":
        await mark_published(controller)
    elif way == "elsewhere" and (other := await _ask_folder(controller, folder)):
        await _write(controller, other)
    elif way in ("write", "requests"):
        await _write(controller, folder, with_requests=way == "requests")


def _state_of(draft: Season) -> Iterator[Content | str]:
    if not draft.published:
        yield f"{words.plural(len(draft.games), 'game')}, for the first time."
    elif not draft.news:
        yield "No game has moved since last time. Results are brought up to date."
    else:
        yield f"{words.plural(len(draft.news), 'game')} changed since last time:"
        yield from bullets(as_told(draft.news[:_MOST_CHANGES_SHOWN], draft.league))
        if len(draft.news) > _MOST_CHANGES_SHOWN:
            yield f" and {len(draft.news) - _MOST_CHANGES_SHOWN} more; H lists them all."
    if draft.broken:
        yield plain("These fixtures break a rule; see Faults, or press r first.", "$text-error")


async def _ask_folder(controller: Controller, folder: Path) -> Path | None:
    field = FormField("folder", "text", "It is made if it is not there", required=True)
    form = Form("Publish", [field], {"folder": shown(folder)}, lambda a: typed_path(a["folder"]))
    return await controller.ask(form)


async def _write(controller: Controller, folder: Path, with_requests: bool = False) -> None:
    # What is sent must never be ahead of what is saved.
    if not controller.document.is_saved and not await save(controller):
        controller.notify("Nothing was published.")
        return
    store = controller.document.store
    assert store is not None
    season = store.caught_up(controller.draft, folder)
    controller.notify("Publishing…")
    result = await asyncio.to_thread(store.publish, season, folder, with_requests=with_requests)
    _record(controller, result.season)
    controller.document.note_history()
    controller.changed()
    await controller.ask(MessageBox("Published", lines(*_contents(result, season))))


def _contents(result: PublishedFolder, before: Season) -> Iterator[Content | str]:
    yield plain(f"Put the folder {shown(result.page.parent)} online, or send its files.", "bold")
    yield f" {result.page.name:15}the web page, for phones and for printing"
    yield f" {'fixtures.xlsx':15}the workbook"
    if any(path.suffix == ".ics" for path in result.files):
        yield f" {'calendars':15}one for each team"
    yield f" {'notices':15}a message for each team, ready to paste"
    if result.news:
        yield f"\nSend their notices to {words.listing(result.teams_to_tell, most=30)}."
    elif not before.published:
        yield "\nFrom now on, changes count from these fixtures."
    yield from (plain(f"Note: {warning}", "$text-warning") for warning in result.warnings)


async def mark_published(controller: Controller) -> None:
    controller.require_games()
    _record(controller, controller.draft.marked_published(files.now().astimezone()))
    controller.notify("Changes and notices now count from these fixtures.")


def _record(controller: Controller, season: Season) -> None:
    controller.document.history.mark_published(season.published, season.publications)
    controller.changed()


async def show_history(controller: Controller) -> None:
    draft, parts = controller.draft, list[Content | str]()
    if draft.news:
        parts.append(plain("Not published yet", "bold $text-warning"))
        parts += bullets(as_told(draft.news, draft.league))
    for publication in reversed(draft.publications):
        parts.append(plain(time_of(publication), "bold $text-primary"))
        parts += bullets(as_told(publication.moves, draft.league)) or [" All the fixtures."]
    text = lines(*parts) or "Nothing has been published from here yet. P publishes."
    await controller.ask(MessageBox("What has been published", text))
