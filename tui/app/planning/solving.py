"""Making a schedule from nothing."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import replace
from functools import partial

import scheduler
from scheduler import Game, InputError, api, words
from scheduler.planning import Solution, WayOut
from tui.app.controller import Controller
from tui.app.planning.clash import ClashScreen, with_way_out
from tui.app.planning.repairing import repair, report_no_answer
from tui.app.planning.searching import search
from tui.app.preferences import Preferences
from tui.app.status import unmet_wishes
from tui.app.widgets.dialogs import Choice, Menu, MessageBox
from tui.app.widgets.fields import fields_of
from tui.app.widgets.form import Form, validated
from tui.app.widgets.text import bullets, capitalised, lines


async def solve(controller: Controller) -> None:
    if controller.draft.games:
        choices: list[Choice[Callable[[Controller], Awaitable[None]]]] = [
            Choice(repair, "Repair this one", "r", "move as few games as can be"),
            Choice(_solve_afresh, "Start afresh", "s", "replaces all games, even played or locked"),
        ]
        if settled := controller.draft.settled:
            staying = words.plural(len(settled), "game stays", "games stay")
            hint = f"{staying}, and the rest is planned afresh"
            around = partial(_solve_afresh, keep=settled)
            choices.insert(1, Choice(around, "Keep locked and played", "k", hint))
        if task := await controller.ask(Menu("There is a schedule already", choices)):
            await task(controller)
    else:
        await _solve_afresh(controller)


async def _solve_afresh(controller: Controller, keep: Sequence[Game] = ()) -> None:
    while True:
        league = controller.league
        solution, stopped = await search(
            controller,
            "Solving",
            "weight of unmet wishes",
            partial(scheduler.solve, league, keep=keep),
            league,
        )
        if solution.report:
            _take(controller, solution.games, is_afresh=not keep)
            controller.notify(_outcome(solution))
            return
        if not solution.explanation:
            await report_no_answer(controller, solution, stopped)
            return
        step = await controller.ask(ClashScreen(league, solution.explanation))
        if isinstance(step, int):
            controller.show_rule(step)
        if not isinstance(step, WayOut):
            return
        if step.partial:
            await _solve_partly(controller)
            return
        controller.commit(with_way_out(controller.draft, step), "the way out of the clash")
        keep = keep and controller.draft.settled


def _take(controller: Controller, games: tuple[Game, ...], is_afresh: bool = True) -> None:
    season = controller.draft.with_games(games)
    controller.commit(replace(season, played_through=None) if is_afresh else season, "solve")
    controller.show_games()


async def _solve_partly(controller: Controller) -> None:
    job = partial(api.solve_partly, controller.league)
    found, _ = await search(controller, "Placing as many games as fit", "weight left over", job)
    if found is None:
        raise InputError("None was found. Press s for the other ways out, or allow more time.")
    _take(controller, found.games)
    total = len(found.games) + len(found.unplaced)
    most = "the most that can be" if found.proved else "the most found in the time"
    text = lines(
        f"{len(found.games)} of {total} games are placed, {most}. When you have more slots,"
        " add them under League and press r. These have no place:",
        *bullets(game.title for game in found.unplaced),
    )
    await controller.ask(MessageBox("A partial schedule", text))


def _outcome(solution: Solution) -> str:
    made = f"{words.plural(len(solution.games), 'game')} scheduled."
    if not solution.cost:
        return f"{made} Every rule and wish is met."
    assert solution.report is not None
    unmet = f"{made} {capitalised(unmet_wishes(solution.report))}; see Faults."
    if solution.status == "optimal":
        return f"{unmet} It is proved that no schedule does better."
    return f"{unmet} More time may do better."


async def set_preferences(controller: Controller) -> None:
    values = controller.preferences.model_dump()
    form = Form("Search settings", fields_of(Preferences), values, partial(validated, Preferences))
    controller.preferences = await controller.ask(form) or controller.preferences
