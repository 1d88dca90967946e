"""Matching names across case, spacing and accents."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from scheduler.competition.game import Game
from scheduler.league.model import League

# Letters and marks that Unicode does not take apart.
_PLAIN = str.maketrans("øłđı’‘`´–—", "oldi''''--")


def folded(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold().translate(_PLAIN))
    return "".join(c for c in letters if not c.isspace() and not _is_decoration(c))


def _is_decoration(character: str) -> bool:
    # Only the accents of European scripts: in others a combining mark makes another word.
    return "\u0300" <= character <= "\u036f" or unicodedata.category(character) == "Cf"


def with_league_names(games: Sequence[Game], league: League) -> list[Game]:
    """A name that fits no team, or two, is left for `check` to report with the nearest."""
    known = {team: team for team in league.team_names} | league.aliases
    teams = _matches((team for game in games for team in game.teams), known)
    for game in games:
        if game.home != game.away and teams[game.home] == teams[game.away]:
            teams.update({name: known.get(name, name) for name in game.teams})
    venues = _matches((game.venue for game in games), {v.name: v.name for v in league.venues})
    if all(name == match for names in (teams, venues) for name, match in names.items()):
        return list(games)
    return [
        replace(g, home=teams[g.home], away=teams[g.away], venue=venues[g.venue]) for g in games
    ]


def _matches(names: Iterable[str], known: dict[str, str]) -> dict[str, str]:
    alike: dict[str, set[str]] = defaultdict(set)
    for spelling, name in known.items():
        alike[folded(spelling)].add(name)
    only = {key: names.pop() for key, names in alike.items() if len(names) == 1}
    return {name: known.get(name) or only.get(folded(name), name) for name in set(names)}
