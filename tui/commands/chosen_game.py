"""The game that a flag names by its two teams."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from scheduler import competition, fixtures
from scheduler.errors import InputError, unknown

if TYPE_CHECKING:
    from scheduler import Game, League
    from scheduler.competition import When


def index_of_game(
    league: League, games: Sequence[Game], home: str, away: str, played_through: When | None
) -> int:
    """Where the pair has several such games: a postponed one, else the first that is unplayed."""
    teams = tuple(league.aliases.get(name, name) for name in (home, away))
    for name in teams:
        if name not in league.division_of:
            raise InputError(unknown("team", name, league.team_names))
    league, listed = fixtures.fitted(league, games)
    past = competition.Past.of(league.calendar, listed, played_through)
    found = [index for index, game in enumerate(listed) if game.teams == teams]
    if not found:
        raise InputError(f"{teams[0]} never hosts {teams[1]}; name the host first")

    def rank(index: int) -> tuple[bool, bool, int]:
        game = listed[index]
        return past.is_played(game), game.status != "postponed", game.round

    return min(found, key=rank)
