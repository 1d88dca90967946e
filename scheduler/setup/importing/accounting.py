"""What became of the divisions that a list names."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from scheduler import words
from scheduler.competition.game import Game
from scheduler.league.model import League


def division_notes(games: Sequence[Game], league: League) -> Iterator[str]:
    """Tells of each one that is merged, split or renamed, and of any that had to be made up."""
    members = {division.name: set(division.teams) for division in league.divisions}
    listed: dict[str, dict[str, Game]] = defaultdict(dict)
    made: dict[str, dict[str, None]] = defaultdict(dict)
    for game in games:
        own = [name for name, teams in members.items() if teams.issuperset(game.teams)]
        if own:
            name = game.division if game.division in own else own[0]
            listed[name].setdefault(game.division, game)
            made[game.division][name] = None
    for name, firsts in listed.items():
        named = [f'"{division}"' for division in firsts if division]
        if named[1:]:
            yield (
                f'{words.listing(named, most=8)} are merged into the division "{name}", because'
                f" {_link(games, list(firsts))}. To keep them apart, take such games out of the"
                " list, or give each team a name of its own."
            )
    for division, names in made.items():
        parts = words.listing((f'"{name}"' for name in names), most=8)
        if len(names) > 1:
            whole = f'"{division}" has' if division else "The list names no division, but has"
            yield f"{whole} groups of teams that never meet, so each is a division: {parts}."
        elif division and division not in names and len(listed[next(iter(names))]) == 1:
            yield f'The division "{division}" is called {parts}, as its name is taken.'


def _link(games: Sequence[Game], divisions: Sequence[str]) -> str:
    first: dict[str, str] = {}
    for game in (game for game in games if game.division and game.division in divisions):
        for team in game.teams:
            if first.setdefault(team, game.division) != game.division:
                return f'{team} plays in "{first[team]}", and in "{game.division}" ({game.title})'
    return "games with no division join them"
