"""Reading a fixture list from elsewhere, with the user's help where it is not understood."""

from pathlib import Path
from typing import Any

from textual.app import App

from scheduler import InputError, League, Season, editing, files, setup, words
from scheduler.files import Permit, Reading, ReadingError, View
from tui.app.controller import Controller
from tui.app.document import Document, Source
from tui.app.files.columns import BOOKING_ROLES, GAME_ROLES, SETTINGS, ColumnsScreen, read_options
from tui.app.files.picker import FilePicker
from tui.app.history import History
from tui.app.setup.forms import season_summary
from tui.app.widgets.dialogs import Choice, Menu, MessageBox
from tui.app.widgets.fields import FormField
from tui.app.widgets.form import Answers, Form
from tui.app.widgets.text import bullets, lines, plain
from tui.permits import options_for
from tui.phrases import shown

_PROBLEMS_SHOWN = 3
_ANY_LENGTH = 30
"""Minutes for a game while a permit's columns are settled; the next form asks for the real ones."""

Picked = tuple[Source, Reading]


async def import_league(app: App[Any]) -> Document | None:
    """A league that is worked out from the list."""
    if not (picked := await pick_list(app, "Import a fixture list", None, None)):
        return None
    source, reading = picked
    games = tuple(reading.games)
    imported = setup.league_from_fixtures(
        games, source.path.stem, timezone=reading.timezone, has_rounds=reading.has_rounds
    )
    league = imported.league
    document = Document(History(Season(league).with_list(games)))
    document.note_list(source, games)
    size = f"{words.plural(len(games), 'game')}, {len(league.team_names)} teams"
    headline = plain(f"{size}, {season_summary(league)}.", "bold")
    faults = (plain(f" ! {fault}", "$text-error") for fault in imported.faults)
    notes = bullets([*reading.warnings, *imported.notes])
    summary = lines(headline, "" if reading.is_plain else reading.understood, *faults, *notes)
    await app.push_screen_wait(MessageBox(f"Imported {source.path.name}", summary))
    return document


async def import_fixtures(controller: Controller) -> None:
    """Into the league that is open."""
    document, heading = controller.document, "Import a fixture list"
    if picked := await pick_list(
        controller.app, heading, controller.league, document.list_beside()
    ):
        source, reading = picked
        name, games = source.path.name, tuple(reading.games)
        controller.commit(controller.draft.with_list(games), f"import {name}")
        document.note_list(source, games)
        controller.changed()
        controller.show_games()
        if len(reading.warnings) > _PROBLEMS_SHOWN:
            text = lines(reading.understood, *reading.warnings)
            await controller.ask(MessageBox(f"{name} is read, but", text))
        else:
            plainly = f"Read {words.plural(len(games), 'game')} from {name}."
            controller.notify(plainly if reading.is_plain else reading.understood)


async def import_slots(controller: Controller) -> None:
    """From the list of bookings that a council or a sports centre has sent."""
    path = await controller.ask(FilePicker("Import booked slots", files.LIST_SUFFIXES))
    if not path:
        return
    league = controller.league

    def point(answers: Answers) -> tuple[Answers, View]:
        options = options_for(league, None, league.season.minutes or _ANY_LENGTH)
        return answers, files.read_permit(path, options, read_options(answers)).view

    pointed: Answers | None = {}
    try:
        point({})
    except InputError as error:
        if isinstance(error, ReadingError) and error.can_be_pointed_at:
            pointed = await controller.ask(ColumnsScreen(path.name, BOOKING_ROLES, point))
    if pointed is None:
        return

    def read(answers: Answers) -> tuple[League, Permit]:
        options = options_for(league, answers.pop("venue", None), answers.pop("minutes", None))
        permit = files.read_permit(path, options, read_options(pointed | answers))
        return editing.with_slots(league, permit.tables), permit

    fields = [
        FormField("venue", "text", "If the file names none"),
        FormField(
            "minutes",
            "text",
            "A longer booking is cut into games",
            item="number",
            title="Minutes per game",
        ),
        *(field for field in SETTINGS if field.name in ("date_order", "year")),
    ]
    form = Form(path.name, fields, {}, read, league=league, preview=lambda own: own[1].understood)
    if found := await controller.ask(form):
        controller.commit_league(found[0], f"import {path.name}")
        text = lines(found[1].understood, *found[1].warnings)
        await controller.ask(MessageBox(f"Imported {path.name}", text))


async def pick_list(
    app: App[Any], heading: str, league: League | None, start: Path | None
) -> Picked | None:
    picker = FilePicker(heading, files.LIST_SUFFIXES, start)
    if not (path := await app.push_screen_wait(picker)):
        return None

    def read(answers: Answers) -> Picked:
        options = read_options(answers)
        return Source(path, options), files.read_list(shown(path), league, options)

    def with_view(answers: Answers) -> tuple[Picked, View]:
        picked = read(answers)
        return picked, picked[1].view

    text = ""
    try:
        picked = read({})
    except InputError as error:
        has_rows = isinstance(error, ReadingError) and bool(error.view.rows)
        text = "\n".join(map(str, error.problems[:_PROBLEMS_SHOWN]))
    else:
        reading, has_rows = picked[1], bool(picked[1].view.rows)
        if not reading.warnings and not reading.is_guessed:
            return picked
        choices = [
            Choice(True, "Use it as it was read", "u"),
            Choice(False, "Say how to read it", "s"),
        ]
        said = lines(reading.understood, *reading.warnings[:_PROBLEMS_SHOWN])
        is_right = await app.push_screen_wait(Menu(f"{path.name} is read, but", choices, said))
        if is_right is not False:
            return picked if is_right else None
    if has_rows:
        return await app.push_screen_wait(ColumnsScreen(path.name, GAME_ROLES, with_view))
    return await app.push_screen_wait(Form(path.name, SETTINGS, {}, read, text=text))
