"""Mending a schedule. An edit and its repair are one step, taken only if the user accepts."""

from dataclasses import replace
from functools import partial

from scheduler import Season, words
from scheduler.planning import Option, Repair, Solution, WayOut
from tui.app.controller import Controller
from tui.app.planning.clash import ClashScreen, with_way_out
from tui.app.planning.proposal import Proposal, ProposalScreen, size_of
from tui.app.planning.searching import search
from tui.app.widgets.dialogs import Choice, Menu, MessageBox
from tui.app.widgets.text import bullets, capitalised, lines


async def repair(controller: Controller) -> None:
    controller.require_games()
    await propose(controller, controller.draft, "repair")


async def propose(
    controller: Controller, edited: Season, label: str, cause: str = "as asked"
) -> None:
    allow_earlier = False
    while True:
        job = partial(
            controller.replanner.repair_season,
            edited,
            controller.draft,
            cause=cause,
            allow_earlier=allow_earlier,
        )
        result, stopped = await search(controller, capitalised(label), "games moved", job)
        options = result.options
        if not result.explanation:
            break
        step = await controller.ask(ClashScreen(edited.league, result.explanation, options))
        if isinstance(step, WayOut) and not step.partial:
            edited = with_way_out(edited, step)
            allow_earlier = allow_earlier or step.allow_earlier
            continue
        if isinstance(step, Option):
            options = (step, *(option for option in options if option is not step))
            break
        if isinstance(step, int):
            # The rule at fault may be the edit itself, so it has to be in the list.
            controller.commit(edited, label)
            controller.show_rule(step)
        else:
            await _offer_to_keep(controller, edited, label)
        return
    if result.report and not (result.changes.moves or result.changes.retimed):
        filled = len(result.changes.filled)
        controller.commit(edited.with_games(result.games) if filled else edited, label)
        names = f" Names are filled in for {words.plural(filled, 'game')}." if filled else ""
        controller.notify(f"No game needs to move.{names}")
    elif result.report or options:
        await _review(controller, edited, label, replace(result, options=options))
    else:
        await report_no_answer(controller, result, stopped)
        await _offer_to_keep(controller, edited, label)


async def _review(controller: Controller, edited: Season, label: str, result: Repair) -> None:
    proposals = [Proposal.bending(edited, option) for option in result.options]
    if result.report:
        headline = f"{size_of(result)}; no rule bends" if proposals else size_of(result)
        proposals.append(Proposal.of(headline, edited, result))
    unrepaired = edited if edited != controller.draft else None
    doubt = ""
    if result.status == "unknown":
        doubt = "No repair that keeps every rule was found in time."
    await decide(
        controller, ProposalScreen(capitalised(label), proposals, unrepaired, doubt), label
    )


async def decide(controller: Controller, screen: ProposalScreen, label: str) -> None:
    if chosen := await controller.ask(screen):
        controller.commit(chosen, label)
        controller.notify(f"Done: {label}. Press u to undo.")


async def where_else(controller: Controller, index: int) -> None:
    draft = controller.draft
    game = draft.listed[index]
    job = partial(
        controller.replanner.alternatives,
        draft.league,
        draft.games,
        draft.games[index],
        played_through=draft.played_through,
        today=draft.today,
    )
    heading = f"Where else can {game.title} go?"
    found, stopped = await search(controller, heading, "games moved", job)
    proposals = [
        Proposal.of(
            f"{capitalised(draft.shaped.calendar.label(other.when))}: {size_of(other.repair)}",
            draft,
            other.repair,
        )
        for other in found
        if other.repair.report
    ]
    unsettled = len(found) - len(proposals)
    rest = f"Not settled in time: {words.plural(unsettled, 'date')}." if unsettled else ""
    if proposals:
        await decide(
            controller, ProposalScreen(heading, proposals, None, rest), f"move {game.title}"
        )
    elif not stopped:
        await controller.ask(MessageBox(heading, f"No other date was found. {rest}"))


async def _offer_to_keep(controller: Controller, edited: Season, label: str) -> None:
    choices = [Choice(False, "Drop it", "d"), Choice(True, "Keep it, and repair later", "k")]
    if edited != controller.draft and await controller.ask(
        Menu("The edit has no repair yet", choices)
    ):
        controller.commit(edited, label)


async def report_no_answer(controller: Controller, result: Solution, stopped: bool) -> None:
    if stopped:
        controller.notify("Stopped before a schedule was found.", warning=True)
        return
    text = (
        "No schedule was found, and no proof that there is none."
        " Allow more time under Search settings (the comma key)."
    )
    broken = bullets(v.message for v in result.near_miss.broken) if result.near_miss else []
    closest = "\nThe closest schedule found breaks:" if broken else ""
    await controller.ask(MessageBox("Time ran out", lines(text, closest, *broken)))
