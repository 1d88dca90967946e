"""Short codes for teams, for the cells of the grid."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count

from rich.cells import cell_len

from scheduler import League

_WIDTH = 3


def team_codes(league: League) -> dict[str, str]:
    """No two teams that can meet have the same."""
    pools = [league.team_names] if league.crossovers else [d.teams for d in league.divisions]
    return {team: code for pool in pools for team, code in _codes(pool).items()}


def _codes(teams: Sequence[str]) -> dict[str, str]:
    words = {team: re.findall(r"\w+", team.upper()) or [team] for team in teams}
    uses = Counter(word for own in words.values() for word in set(own))
    # "FC" or "Club" in most names tells nobody apart.
    words = {
        team: [word for word in own if 2 * uses[word] <= max(len(teams), 4)] or own
        for team, own in words.items()
    }
    first_choices = Counter(next(_candidates(own)) for own in words.values())
    codes: dict[str, str] = {}
    for team in sorted(teams, key=lambda team: first_choices[next(_candidates(words[team]))]):
        free = (
            c for c in _candidates(words[team]) if first_choices[c] < 2 and c not in codes.values()
        )
        codes[team] = next(free)
    return codes


def _candidates(words: Sequence[str]) -> Iterator[str]:
    letters = "".join(words)
    if cell_len(letters[:_WIDTH]) > _WIDTH:
        yield letters[:2]
    yield letters[:_WIDTH]
    if len(words) > 1:
        yield words[0][:2] + words[-1][0]
    yield from (letters[:2] + letter for letter in letters[_WIDTH:])
    yield from (f"{letters[:2]}{number}" for number in count(2))
