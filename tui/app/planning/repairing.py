"""Mending a schedule. An edit and its repair are one step, taken only if the user accepts."""

from dataclasses import replace
from functools import partial

from scheduler import InputError, words
from scheduler.errors import Problem
from scheduler.league.fields import parse_moment
from scheduler.planning.results import Option, Repair, Solution, WayOut
from tui.app.desk import Desk
from tui.app.draft import Draft
from tui.app.planning.clash import ClashScreen, GoToRule, taken
from tui.app.planning.proposal import Proposal, ProposalScreen, size_of
from tui.app.planning.searching import search
from tui.app.setup.fields import FormField
from tui.app.setup.form import Answers, Form
from tui.app.widgets.dialogs import Choice, Menu, Notice
from tui.app.widgets.text import capitalised, lines


async def repair(desk: Desk) -> None:
    desk.require_games()
    await propose(desk, desk.draft, "repair")


async def propose(desk: Desk, edited: Draft, label: str) -> None:
    while True:
        job = partial(
            desk.replanner.repair,
            edited.league,
            edited.games,
            played_through=edited.played_through,
            allow=edited.allow,
        )
        result, stopped = await search(desk, capitalised(label), "changes", job)
        options = result.options
        if not result.explanation:
            break
        step = await desk.ask(ClashScreen(result.explanation, options))
        if isinstance(step, WayOut):
            edited = taken(edited, step)
            continue
        if isinstance(step, Option):
            options = (step, *(option for option in options if option is not step))
            break
        if isinstance(step, GoToRule):
            # The rule at fault may be the edit itself, so it has to be in the list.
            desk.commit(edited, label)
            desk.show_rule(step.number)
        else:
            await _offer_to_keep(desk, edited, label)
        return
    if result.report and not (result.changes.moves or result.changes.retimed):
        desk.commit(edited, label)
        desk.say("No game needs to move.")
    elif result.report or options:
        await _review(desk, edited, label, replace(result, options=options))
    else:
        await report_no_answer(desk, result, stopped)
        await _offer_to_keep(desk, edited, label)


async def _review(desk: Desk, edited: Draft, label: str, result: Repair) -> None:
    strict = Proposal(size_of(result), replace(edited, games=result.games), result.changes)
    proposals = [strict] * bool(result.report) + [
        Proposal.bending(edited, o) for o in result.options
    ]
    unrepaired = edited if edited != desk.draft else None
    doubt = "No repair that keeps every rule was found in time." * (result.status == "unknown")
    await decide(desk, ProposalScreen(capitalised(label), proposals, unrepaired, doubt), label)


async def decide(desk: Desk, screen: ProposalScreen, label: str) -> None:
    before = desk.draft
    if chosen := await desk.ask(screen):
        desk.commit(replace(chosen, published=before.published or before.games), label)
        desk.say(f"Done: {label}. Press u to undo.")


async def _offer_to_keep(desk: Desk, edited: Draft, label: str) -> None:
    choices = [Choice(False, "Drop it", "d"), Choice(True, "Keep it, and repair later", "k")]
    if edited != desk.draft and await desk.ask(Menu("The edit has no repair yet", choices)):
        desk.commit(edited, label)


async def report_no_answer(desk: Desk, result: Solution, stopped: bool) -> None:
    if stopped:
        desk.say("Stopped before a schedule was found.", warning=True)
        return
    text = (
        "No schedule was found, and no proof that there is none."
        " Allow more time under Search settings (the comma key)."
    )
    broken = [f" • {v.message}" for v in result.near_miss.broken] if result.near_miss else []
    closest = "\nThe closest schedule found breaks:" * bool(broken)
    await desk.ask(Notice("Time ran out", lines(text, closest, *broken)))


async def set_played(desk: Desk, suggestion: int | None = None) -> None:
    desk.require_games()
    draft = desk.draft

    def build(answers: Answers) -> Draft:
        try:
            through = parse_moment(answers["through"]) if "through" in answers else None
            edited = replace(draft, played_through=through)
            _ = edited.past
        except ValueError as error:
            message = error.problems[0].message if isinstance(error, InputError) else str(error)
            raise InputError(Problem(message, ("through",))) from None
        return edited

    def played(edited: Draft) -> str:
        count = sum(map(edited.past.is_played, edited.listed))
        return f"{words.plural(count, 'game')} of {len(edited.games)} played."

    form = Form(
        "How far has the season been played?",
        [FormField("through", "text", "A round or a date; leave it empty to go by results")],
        {"through": draft.played_through or suggestion},
        build,
        text="Games up to here stay as they are in every repair, unless they are postponed.",
        preview=played,
    )
    if edited := await desk.ask(form):
        desk.commit(edited, "how far the season is played")
