"""Team names in a list that has no league to say which are right."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import median

from scheduler import words
from scheduler.competition.game import Game
from scheduler.errors import nearest
from scheduler.files.lists.names import folded


def with_one_spelling(games: Sequence[Game]) -> tuple[list[Game], dict[str, str]]:
    """Also gives each spelling that was replaced. Names that meet, or play at once, stay apart."""
    appearances = Counter(team for game in games for team in game.teams)
    busy: dict[str, set[object]] = defaultdict(set)
    for game in games:
        for team in game.teams:
            busy[team].add(game.date or game.round or id(game))
    usual: dict[str, str] = {}
    aliases = {}
    for name, _ in appearances.most_common():
        team = usual.setdefault(folded(name), name)
        if team != name and busy[team].isdisjoint(busy[name]):
            aliases[name] = team
    return [
        replace(g, home=aliases.get(g.home, g.home), away=aliases.get(g.away, g.away))
        for g in games
    ], aliases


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
