"""Changing one game by hand. If that breaks a rule, the user chooses how to mend it."""

from collections.abc import Sequence
from dataclasses import replace

from scheduler import Game, InputError, Season, editing
from scheduler.competition import Place, games_per_team
from tui.app.controller import Controller
from tui.app.planning import typed
from tui.app.planning.repairing import propose, where_else
from tui.app.widgets.dialogs import Choice, Menu
from tui.app.widgets.fields import FormField
from tui.app.widgets.form import Answers, Form
from tui.app.widgets.search_menu import SearchMenu
from tui.app.widgets.text import lines, plain

_MOST_FAULTS_SHOWN = 4


async def ask_for(controller: Controller, index: int, fields: Sequence[str]) -> None:
    draft = controller.draft
    game = draft.listed[index]

    def build(answers: Answers) -> Season:
        texts = {field: answers.get(field, "") for field in fields}
        # A pitch that was left alone is the old venue's.
        changed = {f: text for f, text in texts.items() if text != typed.text_of(game, f)}
        return typed.with_typed(draft, index, changed)

    form = Form(
        f"{game.title}, {game.when}",
        [FormField(field, "text", typed.FIELDS[field]) for field in fields],
        {field: typed.text_of(game, field) for field in fields},
        build,
        league=draft.league,
        preview=lambda edited: "" if edited is draft else typed.verdict(draft, edited)[0],
    )
    if not (edited := await controller.ask(form)):
        return
    keeps: bool | None = True
    if question := typed.question(draft, edited, index):
        choices = [Choice(False, "Type it again", "t"), Choice(True, "Keep it", "k")]
        keeps = await controller.ask(Menu(game.title, choices, question))
    if keeps:
        await settle(controller, edited, index)
    elif keeps is not None:
        await ask_for(controller, index, fields)


def _label_for(before: Season, after: Season, index: int) -> str:
    old, new = before.listed[index], after.listed[index]
    if new.status == "postponed" != old.status:
        return f"postpone {old.title}"
    return f"the result of {old.title}" if old.result != new.result else f"move {old.title}"


def keep(controller: Controller, edited: Season, index: int) -> None:
    before, game = controller.draft, edited.listed[index]
    controller.commit(edited, _label_for(before, edited, index))
    if game.status == "locked" != before.listed[index].status:
        controller.notify(f"{game.title} is locked there, as agreed for this one game.")
    elif game.date != before.listed[index].date:
        controller.notify(f"{game.title} is now on {game.when}.")


async def settle(controller: Controller, edited: Season, index: int) -> None:
    """Makes the edit of one game, unless it breaks a rule and the user would rather not."""
    label, game = _label_for(controller.draft, edited, index), edited.listed[index]
    if not (broken := typed.newly_broken(controller.draft, edited)):
        keep(controller, edited, index)
        return
    choices = [
        Choice("repair", "Keep it there, and move others", "r", "you see the repair first"),
        Choice("elsewhere", "Find it another date", "w", "each with what it takes"),
        Choice("keep", "Keep it as it is typed", "k", "r repairs later"),
    ]
    if edited.past.is_played(game):
        choices = [choice for choice in choices if choice.answer != "elsewhere"]
    faults = (plain(f"! {v.message}", "$text-error") for v in broken[:_MOST_FAULTS_SHOWN])
    place = ", ".join(filter(None, (game.title, game.when, edited.league.where(game))))
    way = await controller.ask(Menu("That breaks a rule", choices, lines(place, *faults)))
    if way == "keep":
        controller.commit(edited, label)
    elif way == "elsewhere":
        await where_else(controller, index)
    elif way == "repair":
        await propose(controller, _pinned(controller.draft, edited, index), label)


def _pinned(before: Season, after: Season, index: int) -> Season:
    """So that a repair leaves the game where it has been put."""
    old, new = before.games[index], after.games[index]
    if new.result:
        return after
    if not (new.date and new.date != old.date and after.league.calendar.dated):
        return editing.with_status(after, index, "locked")
    unmoved = after.with_game(index, replace(new, date=old.date))
    return editing.move_game(unmoved, index, new.date, new.time).season


def name_of(place: Place) -> str:
    game = Game(0, "", "", place.date, place.time, place.venue, place.pitch)
    return f"{game.when}, {game.where}"


async def fill_place(controller: Controller, place: Place) -> None:
    """Asks which game should take a free place."""
    controller.require_games()
    draft = controller.draft
    groups = _candidates(draft, place)
    if not any(groups.values()):
        raise InputError(
            "No game that is still to be played has both teams free then, and may use that pitch."
            " To put one there anyway, press m on it."
        )
    menu = SearchMenu(f"Move a game to {name_of(place)}", groups, "Type a team's name")
    if (index := await controller.ask(menu)) is not None:
        game = replace(
            draft.listed[index],
            date=place.date,
            time=place.time,
            venue=place.venue,
            pitch=place.pitch,
            status="",
        )
        await settle(controller, typed.with_game(draft, index, game), index)


def _candidates(draft: Season, place: Place) -> dict[str, list[Choice[int]]]:
    league, grounds = draft.shaped, draft.shaped.grounds
    that_day = [g for g in draft.listed if g.date == place.date and g.status != "postponed"]
    busy = games_per_team(that_day)
    groups: dict[str, list[Choice[int]]] = {"Postponed": [], "That day": [], "Other days": []}
    for index, game in enumerate(draft.listed):
        if draft.past.is_played(game) or not set(game.teams) <= league.division_of.keys():
            continue
        places = grounds.places(grounds.provider(*game.teams), place.date)
        if not any(own[:4] == place[:4] for own in places):
            continue
        choice = Choice(index, f"{game.title}, {game.when}", game.division, league.where(game))
        if game in that_day:
            groups["That day"].append(choice)
        elif all(busy[team] < league.season.rounds_per_day for team in game.teams):
            groups["Postponed" if game.status == "postponed" else "Other days"].append(choice)
    return groups
