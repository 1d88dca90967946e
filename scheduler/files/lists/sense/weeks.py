"""Whether a column of numbers counts rounds, or something else."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from scheduler.competition.game import Game
from scheduler.files.lists.headings import key_of

_MOST_SLIPS = 2
_WEEK_WORDS = ("week", "wk", "woche", "kw", "semaine", "semana")


def are_rounds(games: Sequence[Game], heading: str) -> bool:
    """Not if they are the weeks of the year, nor if teams play twice in one."""
    if key_of(heading) == "round" or not any(game.round for game in games):
        return True
    slots = Counter((g.round, g.division, team) for g in games if g.round for team in g.teams)
    if any(word in key_of(heading) for word in _WEEK_WORDS):
        return slots.total() == len(slots) and not _are_weeks_of_the_year(games)
    doubles = slots.total() - len(slots)
    return 2 * doubles < len(slots) and (doubles <= _MOST_SLIPS or 10 * doubles < len(slots))


def _are_weeks_of_the_year(games: Sequence[Game]) -> bool:
    offsets = [
        game.round - game.date.isocalendar().week for game in games if game.date and game.round
    ]
    is_near = 4 * sum(abs(offset) <= 1 for offset in offsets) > 3 * len(offsets)
    numbers = {game.round for game in games} - {0}
    return is_near and numbers != set(range(1, len(numbers) + 1))


def without_round(game: Game, heading: str) -> Game:
    if not game.round:
        return game
    return replace(game, round=0, extras=(*game.extras, (heading, str(game.round))))
