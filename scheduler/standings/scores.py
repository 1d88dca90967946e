"""The result of a game, and a warning for each that cannot be counted."""

from collections.abc import Iterable, Mapping

from scheduler.competition.game import Game
from scheduler.competition.model import Competition
from scheduler.standings.results.reading import read_result
from scheduler.standings.results.result import Result, ResultError

_CURE = "Write it like 2-1, 1-1 (4-3 pens), 21-15 18-21 21-9, home walkover or void."


def understood(game: Game, aliases: Mapping[str, str]) -> Result:
    """Raises `ResultError`. A result may name a team by an old name."""
    sides = {game.home: 1, game.away: -1}
    old_names = {alias: sides[team] for alias, team in aliases.items() if team in sides}
    return read_result(game.result, old_names | sides)


def result_of(league: Competition, game: Game) -> Result | None:
    """None for a game with no result, or with one that is not understood whole."""
    try:
        return understood(game, league.aliases) if game.result else None
    except ResultError:
        return None


def uncounted(league: Competition, games: Iterable[Game]) -> list[str]:
    """A warning for each result that is not understood whole."""
    warnings = []
    for game in games:
        try:
            if game.result:
                understood(game, league.aliases)
        except ResultError as why:
            text = game.result[:80]
            warnings.append(f'{game.title} ({game.when}): "{text}" is not counted: {why}. {_CURE}')
    return warnings
