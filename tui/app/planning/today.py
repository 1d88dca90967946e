"""Saying what day it is, and how far the season has been played."""

import datetime as dt
from dataclasses import replace

from scheduler import InputError, Season, words
from scheduler.competition import When, typed_moment
from tui.app import clock
from tui.app.controller import Controller
from tui.app.widgets.fields import FormField
from tui.app.widgets.form import Answers, Form
from tui.dates import middle_of


async def set_today(controller: Controller) -> None:
    controller.require_games()
    draft = controller.draft

    def build(answers: Answers) -> tuple[dt.date | None]:
        if "today" not in answers:
            return (None,)
        if not draft.league.calendar.dated:
            raise InputError("the season has no dates; press t to say how far it is played")
        return (typed_moment(answers["today"], near=middle_of(draft.league)),)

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


async def set_played(controller: Controller, suggestion: When | None = None) -> None:
    controller.require_games()
    draft = controller.draft

    def build(answers: Answers) -> Season:
        if isinstance(through := answers.get("through"), str):
            raise InputError("give one round or date, not a range")
        edited = draft.with_played_through(through)
        _ = edited.past  # it refuses a round that the season does not have
        return edited

    def played(edited: Season) -> str:
        count = sum(map(edited.past.is_played, edited.listed))
        return f"{words.plural(count, 'game')} of {len(edited.games)} played."

    form = Form(
        "How far has the season been played?",
        [FormField("through", "text", "A round or a date; empty goes by results", item="when")],
        {"through": draft.played_through or suggestion},
        build,
        league=draft.league,
        text="Games up to here stay as they are in every repair, unless they are postponed.",
        preview=played,
    )
    if edited := await controller.ask(form):
        controller.commit(edited, "how far the season is played")
