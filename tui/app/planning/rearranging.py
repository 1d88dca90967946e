"""What a secretary does about one game or one day: offer dates, slip a day, say what day it is."""

import datetime as dt
from dataclasses import replace

from scheduler import InputError, editing, words
from scheduler.competition import typed_moment
from scheduler.errors import Problem
from tui.app import clock
from tui.app.controller import Controller
from tui.app.planning.repairing import propose
from tui.app.widgets.dates import middle_of
from tui.app.widgets.dialogs import Choice, Menu
from tui.app.widgets.fields import FormField
from tui.app.widgets.form import Answers, Form


async def offer_dates(controller: Controller, index: int) -> None:
    draft = controller.draft
    game, offers = draft.listed[index], editing.offer_dates(draft, index)
    if not offers:
        raise InputError(
            f"{game.title} has no date that disturbs nobody."
            " Press p to postpone it: that moves the fewest others, or shows a way out."
        )
    choices = [Choice(number, offer.text, str(number)) for number, offer in enumerate(offers, 1)]
    choices.append(Choice(0, "Copy these as a message to both captains", "c"))
    text = "None of these disturbs another game. Press a number once the captains agree."
    chosen = await controller.ask(Menu(f"Dates for {game.title}", choices, text))
    if chosen == 0:
        controller.app.copy_to_clipboard(editing.offer_message(game, offers))
        controller.notify("The message is copied. Press n again when they have answered.")
    elif chosen:
        event = editing.accept_offer(draft, index, offers[chosen - 1])
        await propose(controller, event.season, event.summary.rstrip("."))


async def set_today(controller: Controller) -> None:
    controller.require_games()
    draft = controller.draft

    def build(answers: Answers) -> tuple[dt.date | None]:
        if "today" not in answers:
            return (None,)
        try:
            if not draft.league.calendar.dated:
                raise ValueError("the season has no dates; press t to say how far it is played")
            return (typed_moment(answers["today"], near=middle_of(draft.league)),)
        except ValueError as error:
            raise InputError(Problem(str(error), ("today",))) from None

    def preview(chosen: tuple[dt.date | None]) -> str:
        today = chosen[0] or clock.real_today(draft)
        late = words.plural(len(replace(draft, today=today).outstanding), "game")
        return (
            f"{clock.in_words(today) if today else 'The results tell the day'}: {late} outstanding."
        )

    about = "Like 8 May, or 8 May 13:40; empty is the real date"
    form = Form(
        "What day is it?",
        [FormField("today", "text", about)],
        {"today": controller.today and clock.in_words(controller.today)},
        build,
        league=draft.league,
        text="No game moves to before it. An earlier game with no result stays where it is.",
        preview=preview,
    )
    if chosen := await controller.ask(form):
        controller.today = chosen[0]
        controller.changed()
