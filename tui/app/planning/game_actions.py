"""What can be done to the game, team or ground under the cursor."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from scheduler import Game, InputError, League, editing
from scheduler.competition import When
from tui.app.controller import Controller
from tui.app.planning import by_hand
from tui.app.planning.repairing import propose, set_played, where_else
from tui.app.widgets.dialogs import Choice, Menu
from tui.app.widgets.fields import FormField
from tui.app.widgets.form import Answers, Form


class Selection(NamedTuple):
    team: str | None
    """None in a list of games, where the cursor is on neither side."""
    when: When
    game: int | None
    """An index in the draft's games; None on a bye."""


def _game_at(
    controller: Controller, selection: Selection, movable: bool = False
) -> tuple[int, Game]:
    if selection.game is None:
        raise InputError("There is no game here; move to one.")
    game = controller.draft.listed[selection.game]
    if movable and controller.draft.past.is_played(game):
        raise InputError(f"{game.title} has been played. If it was called off, postpone it.")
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


async def _type(fields: Sequence[str], controller: Controller, selection: Selection) -> None:
    await by_hand.ask_for(controller, _game_at(controller, selection)[0], fields)


async def _ask_when(
    controller: Controller,
    label: str,
    when: When,
    build: Callable[[Answers], League],
    teams: Sequence[str] = (),
) -> None:
    fields = [
        FormField("rounds", "list", required=True, item="when", title="When"),
        FormField("note", "text", "For the record", title="Why"),
    ]
    if teams:
        fields.append(FormField("team", "choice", default=teams[0], choices=tuple(teams)))
    form = Form(
        label,
        fields,
        {"rounds": [when]},
        build,
        league=controller.league,
        at=("rules", len(controller.league.rules)),
        preview=lambda league: league.rules[-1].describe(league),
    )
    if league := await controller.ask(form):
        await propose(controller, controller.draft.with_league(league), label)


async def _team_out(controller: Controller, selection: Selection) -> None:
    league, teams = controller.league, [selection.team] if selection.team else []
    when = editing.lasting_name(league.calendar, selection.when)
    if selection.game is not None:
        game = _game_at(controller, selection)[1]
        when, teams = editing.day_of(league, game), list(dict.fromkeys([*teams, *game.teams]))

    def build(answers: Answers) -> League:
        return editing.team_unavailable(league, answers.pop("team", teams[0]), **answers)

    await _ask_when(controller, "A team cannot play", when, build, teams)


async def _ground_out(controller: Controller, selection: Selection) -> None:
    league, game = controller.league, _game_at(controller, selection)[1]
    ground = editing.venue_of(league, game) or f"The ground of {game.home}"
    await _ask_when(
        controller,
        f"{ground} is closed",
        editing.day_of(league, game),
        lambda answers: editing.ground_closed(league, game, **answers),
    )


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
        "to a date, time, venue or pitch that you type",
        partial(_type, ["date", "time", "venue", "pitch"]),
    ),
    "p": GameAction("Postpone", "find it another date", _postpone),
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
    "x": GameAction("Team unavailable", "on this date, or others", _team_out),
    "v": GameAction("Venue unavailable", "on this date, or others", _ground_out),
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
    heading = f"{selection.team}, {controller.league.calendar.label(selection.when)}"
    if game:
        heading = f"{game.title}, {game.when}"
    if key := await controller.ask(Menu(heading, choices)):
        await act(controller, selection, key)
