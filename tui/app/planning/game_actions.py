"""What can be done to the game, team or ground under the cursor."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from scheduler import Game, InputError, League, editing
from tui.app.controller import Controller, Selection
from tui.app.planning import by_hand, events, rearranging
from tui.app.planning.repairing import propose, set_played, where_else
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
        games = editing.with_status(controller.draft.games, index, "")
        controller.commit(replace(controller.draft, games=games), f"reinstate {game.title}")
        return
    games = editing.with_status(controller.draft.games, index, "postponed")
    await propose(controller, replace(controller.draft, games=games), f"postpone {game.title}")


async def _lock(controller: Controller, selection: Selection) -> None:
    index, game = _game_at(controller, selection)
    locked = game.status == "locked"
    games = editing.with_status(controller.draft.games, index, "" if locked else "locked")
    controller.commit(
        replace(controller.draft, games=games), f"{'unlock' if locked else 'lock'} {game.title}"
    )


async def _by_rule(
    edit: Callable[[League, Game], League], label: str, controller: Controller, selection: Selection
) -> None:
    _, game = _game_at(controller, selection, movable=True)
    await propose(
        controller,
        controller.draft.with_league(edit(controller.league, game)),
        f"{label} {game.title}",
    )


async def _where_else(controller: Controller, selection: Selection) -> None:
    await where_else(controller, _game_at(controller, selection, movable=True)[0])


async def _offer_dates(controller: Controller, selection: Selection) -> None:
    await rearranging.offer_dates(controller, _game_at(controller, selection)[0])


async def _type(fields: Sequence[str], controller: Controller, selection: Selection) -> None:
    await by_hand.ask_for(controller, _game_at(controller, selection)[0], fields)


async def _played(controller: Controller, selection: Selection) -> None:
    await set_played(controller, selection.when or None)


class GameAction(NamedTuple):
    label: str
    hint: str
    run: Callable[[Controller, Selection], Awaitable[None]]


GAME_ACTIONS = {
    "=": GameAction("Enter its result", "the score, like 2-1", partial(_type, ["result"])),
    "m": GameAction(
        "Move it",
        "type a date, time, venue or pitch",
        partial(_type, ["date", "time", "venue", "pitch"]),
    ),
    "p": GameAction("Postpone", "find it another date", _postpone),
    "n": GameAction("Offer new dates", "that disturb nobody, for the captains", _offer_dates),
    "f": GameAction(
        "Forbid this date",
        "the two never meet then",
        partial(_by_rule, editing.forbid_date, "forbid the date of"),
    ),
    "h": GameAction(
        "Swap host",
        "same round, other ground",
        partial(_by_rule, editing.swap_host, "swap the host of"),
    ),
    "l": GameAction("Lock or unlock", "no repair moves a locked game", _lock),
    "w": GameAction("Where else can it go?", "other dates, and what each takes", _where_else),
    "x": GameAction("A team cannot play", "on this date, or others", events.team_cannot_play),
    "v": GameAction("Its pitch or venue is closed", "on this date, or others", events.close_ground),
    "t": GameAction("Played through", "how far the season has got", _played),
}
_WITHOUT_A_GAME = "xt"


async def act(controller: Controller, selection: Selection, key: str) -> None:
    await GAME_ACTIONS[key].run(controller, selection)


async def choose_action(controller: Controller, selection: Selection) -> None:
    game = None if selection.game is None else controller.draft.listed[selection.game]
    choices = [
        Choice(key, action.label, key, action.hint)
        for key, action in GAME_ACTIONS.items()
        if game or key in _WITHOUT_A_GAME
    ]
    heading = f"{selection.team}, {controller.draft.shaped.calendar.label(selection.when)}"
    if game:
        heading = f"{game.title}, {game.when}"
    if key := await controller.ask(Menu(heading, choices)):
        await act(controller, selection, key)
