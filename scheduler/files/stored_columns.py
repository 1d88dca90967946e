"""The columns in which a list stores each game's id, its leg and the date of its round."""

import re
from collections.abc import Sequence
from dataclasses import replace

from scheduler import words
from scheduler.competition.game import Game
from scheduler.files.lists import dates
from scheduler.files.lists.source import Findings

ID, LEG, ROUND_DATE = "Id", "Leg", "Round date"
_LEG_NUMBER = re.compile("[1-9][0-9]?")


def stored_cells(game: Game) -> dict[str, str]:
    cells = {ID: game.id, LEG: game.leg, ROUND_DATE: game.round_date}
    return {heading: str(value) for heading, value in cells.items() if value}


def with_stored_fields(games: Sequence[Game], order: str, findings: Findings) -> list[Game]:
    """Takes those columns out of the extras. `order` is that of the file's dates.

    A column whose values mostly repeat holds no ids, whatever its heading, and stays an extra.
    """
    ids = [game.id or game.extra(ID) for game in games]
    given = list(filter(None, ids))
    if 2 * len(set(given)) <= len(given):
        return [replace(game, id="") if game.id else game for game in games]
    taken, repeats, stored = set[str](), [], []
    for game, game_id in zip(games, ids, strict=True):
        if game_id in taken:
            repeats.append(f"{game.title} ({game_id})")
            game_id = ""
        elif game_id:
            taken.add(game_id)
        stored.append(_with_fields(game, game_id, order))
    if repeats:
        findings.doubt(
            f"an earlier game has the {ID} of {words.listing(repeats, most=3)}, so that is taken"
            f" for another game. Empty its {ID} cell, and the next repair gives it its own."
        )
    return stored


def _with_fields(game: Game, game_id: str, order: str) -> Game:
    """A user's own spelling of the heading, such as "ID", stays among the extras as well."""
    extras = {heading: text for heading, text in game.extras if heading != ID}
    leg = int(extras.pop(LEG)) if _LEG_NUMBER.fullmatch(extras.get(LEG, "")) else 0
    # A spreadsheet may have rewritten this date as it did the games' dates.
    if round_date := dates.written(extras.get(ROUND_DATE)).meanings.get(order):
        del extras[ROUND_DATE]
    return replace(game, id=game_id, leg=leg, round_date=round_date, extras=tuple(extras.items()))
