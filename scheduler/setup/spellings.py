"""Team names in a list that has no league to say which are right."""

from collections import Counter
from collections.abc import Iterator, Sequence
from statistics import median

from scheduler import words
from scheduler.competition.game import Game
from scheduler.errors import nearest


def lookalikes(games: Sequence[Game]) -> Iterator[str]:
    """A name with very few games, in a list where most have many, is likely to be a slip."""
    appearances = Counter(team for game in games for team in game.teams)
    few = median(appearances.values()) / 3
    regulars = [team for team, count in appearances.items() if count > few]
    for team, count in appearances.items():
        if count <= few:
            yield (
                f'"{team}" has only {words.plural(count, "game")}. If it is'
                f' "{nearest(team, regulars)}", correct the list and import it again.'
            )
