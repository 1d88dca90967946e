"""Lists that are written from one team's side."""

import re
from collections import Counter
from collections.abc import Container, Sequence
from dataclasses import replace

from scheduler.competition.game import Game, games_per_team
from scheduler.errors import unknown
from scheduler.files.lists import cells
from scheduler.files.lists.names import folded
from scheduler.files.lists.pairings import OWN_TEAM
from scheduler.files.lists.source import Findings

_FEWEST_GAMES = 3


def with_own_name(
    games: Sequence[Game], own_team: str | None, title: str, findings: Findings
) -> list[Game]:
    """Names the team that the list leaves unnamed. `title` stands in for the user's word."""
    if all(OWN_TEAM not in game.teams for game in games):
        return list(games)
    name = own_team or title
    if not name:
        findings.refuse(
            'this list names only the opponents. Say whose it is, like this: --own-team "Ashby"'
        )
    elif not own_team:
        findings.doubt(
            f'the list names only the opponents, so its own team is called "{name}", after its'
            " title. To give another name, add --own-team."
        )
    findings.assume(f"these are the games of {name}")
    return [replace(game, home=game.home or name, away=game.away or name) for game in games]


def team_in_title(title: str, known: Container[str]) -> str:
    name = re.sub(
        r"(?i)\b(?:fixtures?|schedule|calendar|games|matches|season|spielplan|list)\b"
        r"|\b(?:20)?\d\d[-–/]\d+\b|\b20\d\d\b",
        "",
        title,
    )
    return title if title in known else " ".join(name.split()).strip(" -–:|,")


def guests_first(
    games: Sequence[Game], own_team: str | None, is_stated: bool, findings: Findings
) -> set[int]:
    """The games whose venues show that they are written with the guest first.

    `is_stated` is whether the list says who hosts, by headings such as Home and Away.
    """
    counts = games_per_team(games)
    team = counts.most_common(1)[0][0]
    if own_team:
        named = [name for name in counts if folded(name) == folded(own_team)]
        if not named and not any(folded(own_team) in folded(name) for name in counts):
            findings.doubt(f"--own-team names an {unknown('team', own_team, counts)}")
        team = next(iter(named), team)
    if counts[team] < max(len(games), 1 if own_team else _FEWEST_GAMES) or len(counts) < 3:
        return set()
    is_always_first = all(game.home == team for game in games)
    is_always_on_one_side = is_always_first or all(game.away == team for game in games)
    away = {
        n for n, game in enumerate(games) if _is_named_for(game.venue, game.opponent_of(team), team)
    }
    if is_always_first and away and (own_team or not is_stated):
        findings.assume(f"{team} is always written first, and the venue shows who hosts")
        rest = Counter(game.venue for n, game in enumerate(games) if n not in away and game.venue)
        for ground, uses in rest.most_common(1):
            if uses > 1 and 2 * uses > rest.total() and not cells.side_of(ground):
                away |= {n for n, game in enumerate(games) if game.venue not in ("", ground)}
        return away
    venues = Counter(game.venue for game in games if game.venue)
    ground, uses = venues.most_common(1)[0] if venues else ("", 0)
    elsewhere = {n for n, game in enumerate(games) if game.venue not in ("", ground)}
    has_ground = 3 * uses >= len(games) and uses > 1 and len(venues) > 2
    wrong = {
        n for n, game in enumerate(games) if game.venue and (game.home == team) == (n in elsewhere)
    }
    if has_ground and (is_always_first or len(wrong) == len(games)):
        if own_team:
            findings.assume(f"{team} hosts the games at {ground}, and no others")
            return wrong
        findings.doubt(
            f"the venues suggest that {team} hosts the games at {ground}, which is not how they"
            " are written. To go by the venues, add --own-team with that name."
        )
    elif is_always_on_one_side and len(games) >= _FEWEST_GAMES:
        findings.doubt(
            f"{team} is the {'host' if is_always_first else 'guest'} in every game. If it is not,"
            " add a column headed Home/Away, with H or A for each game. If it is a label rather"
            " than a team, remove it."
        )
    return set()


def _is_named_for(venue: str, opponent: str, team: str) -> bool:
    if cells.side_of(venue):
        return cells.side_of(venue) == "away"
    place, other = folded(venue), folded(opponent)
    return len(place) > 3 and (other in place or place in other) and place not in folded(team)


def reversed_game(game: Game) -> Game:
    return replace(game, home=game.away, away=game.home, result=cells.reversed_score(game.result))
