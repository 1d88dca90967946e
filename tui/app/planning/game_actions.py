"""What can be done to the game, team or ground under the cursor."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from scheduler import Game, InputError, League, editing, words
from scheduler.competition import When
from tui.app.controller import Controller
from tui.app.planning.proposal import Proposal, ProposalScreen, size_of
from tui.app.planning.repairing import decide, propose, set_played
from tui.app.planning.searching import search
from tui.app.widgets.dialogs import Choice, Menu, MessageBox
from tui.app.widgets.fields import FormField
from tui.app.widgets.form import Answers, Form


class Selection(NamedTuple):
    team: str | None
    """None in a list of games, where the cursor is on neither side."""
    round: int
    game: int | None
    """An index in the draft's games; None on a bye."""


def _game_at(
    controller: Controller, selection: Selection, movable: bool = False
) -> tuple[int, Game]:
    if selection.game is None:
        raise InputError(f"{selection.team} has no game in round {selection.round}; move to one.")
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
    (index, game), draft = _game_at(controller, selection, movable=True), controller.draft
    job = partial(
        controller.replanner.alternatives,
        draft.league,
        draft.games,
        draft.games[index],
        played_through=draft.played_through,
    )
    heading = f"Where else can {game.title} go?"
    found, stopped = await search(controller, heading, "games moved", job)
    proposals = [
        Proposal(
            f"{draft.league.calendar.label(other.when).title()}: {size_of(other.repair)}",
            replace(draft, games=other.repair.games),
            other.repair.changes,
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


async def _ask_when(
    controller: Controller,
    label: str,
    when: When,
    build: Callable[[Answers], League],
    teams: Sequence[str] = (),
) -> None:
    fields = [
        FormField("rounds", "list", "Rounds, dates or ranges like 7..8", required=True),
        FormField("note", "text", "Why, for the record"),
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
    when = editing.lasting_name(league.calendar, selection.round)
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
    await set_played(controller, selection.round or None)


class GameAction(NamedTuple):
    label: str
    hint: str
    run: Callable[[Controller, Selection], Awaitable[None]]


GAME_ACTIONS = {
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
    heading = f"{game.title}, {game.when}" if game else f"{selection.team}, round {selection.round}"
    if key := await controller.ask(Menu(heading, choices)):
        await act(controller, selection, key)
