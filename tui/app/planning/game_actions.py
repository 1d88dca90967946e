"""What can be done to the game, team or ground under the cursor."""

from scheduler import Game, InputError, editing
from tui.app.controller import Controller, Selection
from tui.app.planning import by_hand, events, today
from tui.app.planning.repairing import propose, where_else
from tui.app.widgets.dialogs import Choice, Menu


def _game_at(
    controller: Controller, selection: Selection, movable: bool = False
) -> tuple[int, Game]:
    if selection.game is None:
        raise InputError("There is no game here; move to one.")
    game = controller.draft.listed[selection.game]
    if movable and controller.draft.past.is_played(game):
        raise InputError(f"{game.title} has been played. If it was called off, postpone it.")
    if movable and controller.draft.past.is_outstanding(game):
        raise InputError(f"{game.title} has gone by. Enter its result, or press p to postpone it.")
    if movable and game.status == "locked":
        raise InputError(f"{game.title} is locked. Press l to unlock it.")
    return selection.game, game


async def _postpone(controller: Controller, selection: Selection) -> None:
    index, game = _game_at(controller, selection)
    if game.status == "postponed":
        controller.commit(
            editing.with_status(controller.draft, index, ""), f"reinstate {game.title}"
        )
    else:
        edited = editing.with_status(controller.draft, index, "postponed")
        await propose(controller, edited, f"postpone {game.title}")


async def _lock(controller: Controller, selection: Selection) -> None:
    index, game = _game_at(controller, selection)
    is_locked = game.status == "locked"
    edited = editing.with_status(controller.draft, index, "" if is_locked else "locked")
    controller.commit(edited, f"{'unlock' if is_locked else 'lock'} {game.title}")


async def _forbid_date(controller: Controller, selection: Selection) -> None:
    _, game = _game_at(controller, selection, movable=True)
    edited = controller.draft.with_league(editing.forbid_date(controller.league, game))
    await propose(controller, edited, f"forbid the date of {game.title}")


async def _swap_host(controller: Controller, selection: Selection) -> None:
    _, game = _game_at(controller, selection, movable=True)
    edited = controller.draft.with_league(editing.swap_host(controller.league, game))
    await propose(controller, edited, f"swap the host of {game.title}")


async def _where_else(controller: Controller, selection: Selection) -> None:
    await where_else(controller, _game_at(controller, selection, movable=True)[0])


async def _offer_dates(controller: Controller, selection: Selection) -> None:
    draft, (index, game) = controller.draft, _game_at(controller, selection)
    offers = editing.offer_dates(draft, index)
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


async def _enter_result(controller: Controller, selection: Selection) -> None:
    await by_hand.ask_for(controller, _game_at(controller, selection)[0], ["result"])


async def _move(controller: Controller, selection: Selection) -> None:
    fields = ["date", "time", "venue", "pitch"]
    await by_hand.ask_for(controller, _game_at(controller, selection)[0], fields)


async def _played(controller: Controller, selection: Selection) -> None:
    await today.set_played(controller, selection.when or None)


GAME_ACTIONS: list[Choice[events.Action]] = [
    Choice(_enter_result, "Enter its result", "=", "the score, like 2-1"),
    Choice(_move, "Move it", "m", "type a date, time, venue or pitch"),
    Choice(_postpone, "Postpone", "p", "find it another date"),
    Choice(_offer_dates, "Offer new dates", "n", "that disturb nobody, for the captains"),
    Choice(_forbid_date, "Forbid this date", "f", "the two never meet then"),
    Choice(_swap_host, "Swap host", "h", "same round, other ground"),
    Choice(_lock, "Lock or unlock", "l", "no repair moves a locked game"),
    Choice(_where_else, "Where else can it go?", "w", "other dates, and what each takes"),
    Choice(events.team_cannot_play, "A team cannot play", "x", "on this date, or others"),
    Choice(events.close_ground, "Its pitch or venue is closed", "v", "on this date, or others"),
    Choice(_played, "Played through", "t", "how far the season has got"),
]
_WITHOUT_A_GAME = "xt"


async def choose_action(controller: Controller, selection: Selection) -> None:
    game = None if selection.game is None else controller.draft.listed[selection.game]
    choices = [action for action in GAME_ACTIONS if game or action.key in _WITHOUT_A_GAME]
    heading = f"{selection.team}, {controller.draft.shaped.calendar.label(selection.when)}"
    if game:
        heading = f"{game.title}, {game.when}"
    if run := await controller.ask(Menu(heading, choices)):
        await run(controller, selection)
