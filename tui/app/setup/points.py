"""The forms for how points are given, and for taking some off."""

import datetime as dt
from dataclasses import replace

from scheduler import Season, editing
from scheduler.competition import Deduction, Scoring, ScoringKeys
from scheduler.standings import key_of
from tui.app import clock
from tui.app.controller import Controller
from tui.app.setup import wording
from tui.app.widgets.dialogs import Choice, Menu
from tui.app.widgets.fields import fields_of, worded
from tui.app.widgets.form import Answers, Form


async def edit_scoring(controller: Controller, division: str | None = None) -> None:
    """For the whole league or, if the user chooses it, for one division."""
    names = [each.name for each in controller.league.divisions]
    index = -1
    if len(names) > 1 or any(map(keys_in, controller.league.to_data()["divisions"])):
        offered = [division] if division in names else names
        choices = [Choice(-1, "The whole league", "l", "unless a division has its own")]
        choices += (Choice(names.index(n), f"Only {n}", "d" * (len(offered) == 1)) for n in offered)
        if (chosen := await controller.ask(Menu("Points and ties for", choices))) is None:
            return
        index = chosen
    if edited := await controller.ask(_scoring_form(controller.draft, index)):
        controller.commit(edited, "change the points")


def keys_in(table: Answers) -> Answers:
    return {key: value for key, value in table.items() if key in ScoringKeys.model_fields}


def _scoring_form(season: Season, index: int) -> Form[Season]:
    """`index` is that of a division, or -1 for the season."""
    league, data = season.league, season.league.to_data()
    table = data["divisions"][index] if index >= 0 else data.get("season", {})
    values = keys_in(table)
    rest = {key: value for key, value in table.items() if key not in values}
    if "draws" in values:
        values["draws"] = "yes" if values["draws"] else "no"

    def build(answers: Answers) -> Season:
        if index < 0:
            return season.with_league(league.edited(season=rest | answers))
        return season.with_league(editing.with_entry(league, "divisions", index, rest | answers))

    def preview(edited: Season) -> str:
        divisions = [edited.league.divisions[index]] if index >= 0 else []
        return key_of(Scoring.of(edited.league.season, *divisions))

    # A tick box cannot be left empty, as this must be to follow the sport.
    fields = [
        replace(field, shape="choice", choices=("yes", "no")) if field.shape == "flag" else field
        for field in fields_of(ScoringKeys)
    ]
    return Form(
        f"Points and ties in {table['name']}" if index >= 0 else "Points and ties",
        worded(fields, wording.POINTS),
        values,
        build,
        league=league,
        at=("divisions", index) if index >= 0 else ("season",),
        text="What is left empty follows the sport" + (", or the league." if index >= 0 else "."),
        preview=preview,
    )


async def deduct(controller: Controller, team: str | None = None) -> None:
    league = controller.league
    place, today = len(league.deductions), controller.draft.today or clock.now()
    form = Form(
        "Deduct points",
        worded(fields_of(Deduction), wording.DEDUCTION),
        {"team": team, "date": dt.date.fromordinal(today.toordinal())},
        lambda answers: editing.with_entry(league, "deductions", place, answers),
        league=league,
        at=("deductions", place),
        text="To change a deduction later, or take it back, see the League tab.",
    )
    if edited := await controller.ask(form):
        controller.commit_league(edited, f"deduct points from {edited.deductions[-1].team}")
        controller.notify(edited.deductions[-1].sentence)
