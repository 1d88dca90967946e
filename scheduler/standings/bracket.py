"""The ties of a knock-out, and which games of a list are theirs."""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple

from scheduler import words
from scheduler.competition.game import STAGE, Game, is_placeholder
from scheduler.competition.model import Competition
from scheduler.competition.tables import Playoffs

_STAGES = {2: "Final", 4: "Semi-final", 8: "Quarter-final"}


class Entrant(NamedTuple):
    seed: int
    """Its own or, for the winner or loser of a tie, what it would be with no upsets."""
    role: Literal["seed", "winner", "loser"] = "seed"
    tie: str = ""

    def placeholder(self, division: str) -> str:
        if self.role == "seed":
            return f"{division} seed {self.seed}"
        return f"{division} {self.tie.lower()} {self.role}"


class Tie(NamedTuple):
    name: str
    stage: int
    """Counts from 0."""
    entrants: tuple[Entrant, Entrant]


def ties_of(playoffs: Playoffs) -> list[Tie]:
    """Stage by stage, so that each comes after those that decide it."""
    seeds = [Entrant(seed) for seed in range(1, playoffs.teams + 1)]
    return sorted(_ties(seeds, 1, 0, playoffs.lower_places), key=lambda tie: tie.stage)


def _ties(entrants: Sequence[Entrant], top: int, stage: int, lower_places: bool) -> Iterator[Tie]:
    """For the places from `top` down. The best seeds have the byes."""
    if len(entrants) < 2:
        return
    size = 1 << (len(entrants) - 1).bit_length()
    byes = size - len(entrants)
    winners, losers = list(entrants[:byes]), list[Entrant]()
    count = (len(entrants) - byes) // 2
    for index in range(count):
        better, worse = entrants[byes + index], entrants[-1 - index]
        name = _name(top, len(entrants), size) + (f" {index + 1}" if count > 1 else "")
        yield Tie(name, stage, (better, worse))
        winners.append(Entrant(better.seed, "winner", name))
        losers.append(Entrant(worse.seed, "loser", name))
    yield from _ties(winners, top, stage + 1, lower_places)
    if lower_places:
        yield from _ties(sorted(losers), top + len(winners), stage + 1, lower_places)


def _name(top: int, teams: int, size: int) -> str:
    if top == 1:
        return _STAGES.get(size, f"Last-{size} game")
    if teams == 2:
        return f"{words.ordinal(top)}-place game"
    return f"{words.ordinal(top)}-to-{words.ordinal(top + teams - 1)} game"


def dates_for(league: Competition, playoffs: Playoffs, tie: Tie) -> list[dt.date]:
    """Its stage's own date first, and then the later ones that it may be put back to."""
    own = playoffs.dates[min(tie.stage, len(playoffs.dates) - 1)]
    dates = {*playoffs.dates, *league.calendar.reserve} - set(league.season.skip)
    return sorted(date for date in dates if date >= own)


def playoff_games(league: Competition, games: Sequence[Game]) -> dict[int, str]:
    """By place in the list: the division whose play-offs the game is of.

    A list may have lost its Stage column, and then placeholders or dates tell.
    """
    if not league.playoffs:
        return {}
    found, known = {}, league.division_of
    stages = {
        own.division: {tie.name.casefold() for tie in ties_of(own)} for own in league.playoffs
    }
    dates = {own.division: own.dates for own in league.playoffs}
    meetings = defaultdict(list)
    for game in games:
        meetings[frozenset(game.teams)].append(game.date or dt.date.min)
    for index, game in enumerate(games):
        teams = [league.aliases.get(team, team) for team in game.teams]
        owners = {known[t].name if t in known else _owner(league, game, t) for t in teams}
        if len(owners) > 1 or (name := owners.pop()) not in stages:
            continue
        if not set(teams) <= known.keys() or game.extra(STAGE).casefold() in stages[name]:
            found[index] = name
        elif game.date in dates[name]:
            division = known[teams[0]]
            fewest = division.leg_count - bool(division.part_cycle or division.matches)
            if sum(date < dates[name][0] for date in meetings[frozenset(game.teams)]) >= fewest:
                found[index] = name
    return found


def _owner(league: Competition, game: Game, team: str) -> str:
    """The division of a placeholder, which may have been renamed since. Of any other name, none."""
    if not is_placeholder(team):
        return ""
    names = [name for name in league.playoffs_start if team.startswith(f"{name} ")]
    otherwise = league.playoffs[0].division if len(league.playoffs) == 1 else game.division
    return max(names, key=len, default=otherwise)


def regular_games(league: Competition, games: Sequence[Game]) -> list[Game]:
    others = playoff_games(league, games)
    return [game for index, game in enumerate(games) if index not in others]


def with_regular_games(
    league: Competition, games: Sequence[Game], change: Callable[[Sequence[Game]], list[Game]]
) -> list[Game]:
    """`change` keeps the order of the regular games, and the play-offs keep their places."""
    others = playoff_games(league, games)
    if not others:
        return change(games)
    changed = iter(change(regular_games(league, games)))
    return [game if index in others else next(changed) for index, game in enumerate(games)]
