"""Matching names across case, spacing and accents."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from scheduler.competition.game import Game, games_per_team
from scheduler.league.model import League

# Letters and marks that Unicode does not take apart.
_PLAIN = str.maketrans("øłđı’‘`´–—", "oldi''''--")


def folded(text: str) -> str:
    if text.isascii():
        return "".join(text.lower().replace("`", "'").split())
    letters = unicodedata.normalize("NFKD", text.casefold().translate(_PLAIN))
    return "".join(c for c in letters if not c.isspace() and not _is_decoration(c))


def _is_decoration(character: str) -> bool:
    # Only the accents of European scripts: in others a combining mark makes another word.
    return "\u0300" <= character <= "\u036f" or unicodedata.category(character) == "Cf"


def renamed(games: Iterable[Game], names: Mapping[str, str]) -> list[Game]:
    """`names` gives the new name of a team, or of a `divisional_alias`."""

    def new(team: str, game: Game) -> str:
        return names.get(divisional_alias(game.division, team)) or names.get(team, team)

    if all(old == name for old, name in names.items()):
        return list(games)
    return [game.but(home=new(game.home, game), away=new(game.away, game)) for game in games]


def with_league_names(games: Sequence[Game], league: League) -> list[Game]:
    """A name that fits no team, or two, is left for `check` to report with the nearest."""
    known = {team: team for team in league.team_names} | league.aliases
    games = renamed(games, {alias: team for alias, team in league.aliases.items() if ": " in alias})
    teams = _matches((team for game in games for team in game.teams), known)
    for game in games:
        if game.home != game.away and teams[game.home] == teams[game.away]:
            teams.update({name: known.get(name, name) for name in game.teams})
    venues = _matches((game.venue for game in games), {v: v for v in league.venue_names})
    return [game.but(venue=venues[game.venue]) for game in renamed(games, teams)]


def divisional_alias(division: str, name: str) -> str:
    """The key under [aliases] for a name that means another team in each division."""
    return f"{division}: {name}"


def with_listed_names(games: Sequence[Game], league: League) -> list[Game]:
    """Where a list tells teams of one name apart by their divisions, it keeps that name."""
    listed = {
        divisional_alias(division, team): name
        for alias, team in league.aliases.items()
        for division, _, name in [alias.partition(": ")]
        if name
    }
    return renamed(games, listed)


def with_one_spelling(games: Sequence[Game]) -> tuple[list[Game], dict[str, str]]:
    """Also gives each spelling that was replaced. Names that meet, or play at once, stay apart."""
    appearances = games_per_team(games)
    if len(set(map(folded, appearances))) == len(appearances):
        return list(games), {}
    busy: dict[str, set[object]] = defaultdict(set)
    for game in games:
        for team in game.teams:
            busy[team].add(game.date or game.round or id(game))
    usual: dict[str, str] = {}
    aliases = {}
    for name in sorted(appearances, key=lambda name: (-appearances[name], name.isupper())):
        team = usual.setdefault(folded(name), name)
        if team != name and busy[team].isdisjoint(busy[name]):
            aliases[name] = team
    return renamed(games, aliases), aliases


def _matches(names: Iterable[str], known: dict[str, str]) -> dict[str, str]:
    alike: dict[str, set[str]] = defaultdict(set)
    for spelling, name in known.items():
        alike[folded(spelling)].add(name)
    only = {key: names.pop() for key, names in alike.items() if len(names) == 1}
    return {name: known.get(name) or only.get(folded(name), name) for name in set(names)}
