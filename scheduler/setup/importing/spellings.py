"""Team names in a list that has no league to say which are right."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from itertools import combinations
from statistics import median

from scheduler import words
from scheduler.competition.game import Game, games_per_team
from scheduler.errors import nearest
from scheduler.files.lists.cells import names_occasion
from scheduler.files.lists.names import divisional_alias, renamed

_ALIKE = 0.7


def lookalikes(games: Sequence[Game]) -> Iterator[str]:
    """A name with very few games, in a list where most have many, is likely to be a slip."""
    appearances = games_per_team(games)
    few = median(appearances.values()) / 3
    regulars = [team for team, count in appearances.items() if count > few]
    for team, count in appearances.items():
        if count <= few and _is_alike(team, nearest(team, regulars) or ""):
            yield (
                f'"{team}" has only {words.plural(count, "game")}. If it is'
                f' "{nearest(team, regulars)}", correct the list and import it again.'
            )


def _is_alike(name: str, other: str) -> bool:
    return SequenceMatcher(None, name.casefold(), other.casefold()).ratio() >= _ALIKE


def with_namesakes_apart(
    games: Sequence[Game], spellings: Mapping[str, str]
) -> tuple[list[Game], dict[str, str]]:
    """Gives a name that is in several divisions a team in each, and the aliases for those.

    A cup, or a phase that follows another, is played by the same teams.
    """
    leagues = [g for g in games if g.division and not names_occasion(g.division)]
    hosting: dict[str, set[str]] = defaultdict(set)
    playing: dict[str, set[str]] = defaultdict(set)
    starts: dict[str, list[int]] = defaultdict(list)
    for game in leagues:
        hosting[game.home].add(game.division)
        starts[game.division].append(game.date.toordinal() if game.date else game.round)
        for team in game.teams:
            playing[team].add(game.division)
    spans = {division: (min(own), max(own)) for division, own in starts.items()}
    if not any(
        spans[a][0] <= spans[b][1] and spans[b][0] <= spans[a][1]
        for own in hosting.values()
        for a, b in combinations(own, 2)
    ):
        return list(games), {}
    names = {
        divisional_alias(division, team): f"{team} ({division})"
        for team, own in playing.items()
        if len(own) > 1
        for division in sorted(own)
    }
    misspelt = {
        divisional_alias(division, other): name
        for other, team in spellings.items()
        for division in spans
        if (name := names.get(divisional_alias(division, team)))
    }
    return renamed(games, names), misspelt | names
