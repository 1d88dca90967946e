"""Making a schedule from nothing."""

from functools import partial

import scheduler
from scheduler import words
from scheduler.planning.results import Solution, WayOut
from tui.app.desk import Desk
from tui.app.draft import Draft
from tui.app.planning.clash import ClashScreen, GoToRule, taken
from tui.app.planning.repairing import repair, report_no_answer
from tui.app.planning.searching import search
from tui.app.preferences import Preferences
from tui.app.setup.fields import fields_of
from tui.app.setup.form import Form, validated
from tui.app.widgets.dialogs import Choice, Menu


async def solve(desk: Desk) -> None:
    if desk.draft.games:
        choices = [
            Choice(repair, "Repair this one", "r", "move as few games as can be"),
            Choice(_solve_afresh, "Start afresh", "s", "replaces all games, even played or locked"),
        ]
        if task := await desk.ask(Menu("There is a schedule already", choices)):
            await task(desk)
    else:
        await _solve_afresh(desk)


async def _solve_afresh(desk: Desk) -> None:
    while True:
        league = desk.league
        solution, stopped = await search(
            desk, "Solving", "cost", partial(scheduler.solve, league), league
        )
        if solution.report:
            desk.commit(Draft(league, solution.games), "solve")
            desk.show_games()
            desk.say(_outcome(solution))
            return
        if not solution.explanation:
            await report_no_answer(desk, solution, stopped)
            return
        step = await desk.ask(ClashScreen(solution.explanation))
        if isinstance(step, GoToRule):
            desk.show_rule(step.number)
        if not isinstance(step, WayOut):
            return
        desk.commit(taken(desk.draft, step), "the way out of the clash")


def _outcome(solution: Solution) -> str:
    made = f"{words.plural(len(solution.games), 'game')} scheduled."
    if not solution.cost:
        return f"{made} Every rule and wish is met."
    if solution.status == "optimal":
        return f"{made} Unmet wishes cost {solution.cost}, which is proved the least possible."
    floor = f", though not below {solution.bound}" if solution.bound else ""
    return f"{made} Unmet wishes cost {solution.cost}; more time may lower that{floor}."


async def set_preferences(desk: Desk) -> None:
    values = desk.preferences.model_dump()
    form = Form("Search settings", fields_of(Preferences), values, partial(validated, Preferences))
    desk.preferences = await desk.ask(form) or desk.preferences
