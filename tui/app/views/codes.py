"""Short codes for teams, for the cells of the grid and the day sheet."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import count

from rich.cells import cell_len

from scheduler import League

_WIDTH = 3


def team_codes(league: League) -> dict[str, str]:
    """No two teams of the league have the same."""
    return _codes(tuple(league.team_names))


@lru_cache(4)
def _codes(teams: tuple[str, ...]) -> dict[str, str]:
    words = {team: re.findall(r"\w+", team.upper()) or [team] for team in teams}
    uses = Counter(word for own in words.values() for word in set(own))
    # "FC" or "Club" in most names tells nobody apart, though a side's letter does.
    common = {word for word in uses if len(word) > 1 and 2 * uses[word] > max(len(teams), 4)}
    for team, own in words.items():
        telling = [word for word in own if word not in common]
        if any(len(word) > 1 and not word.isdigit() for word in telling):
            words[team] = telling
    first_choices = Counter(next(_candidates(own)) for own in words.values())
    barred = {code for code, wanted_by in first_choices.items() if wanted_by > 1}
    codes: dict[str, str] = {}
    for team in sorted(teams, key=lambda team: first_choices[next(_candidates(words[team]))]):
        codes[team] = next(code for code in _candidates(words[team]) if code not in barred)
        barred.add(codes[team])
    return codes


def _candidates(words: Sequence[str]) -> Iterator[str]:
    letters = "".join(words)
    if cell_len(letters[:_WIDTH]) > _WIDTH:
        yield letters[:2]
    yield letters[:_WIDTH]
    if len(words) > 1:
        # A side's letter or number stays in its code, even if that takes a fourth character.
        side = words[-1] if len(words[-1]) <= _WIDTH and not words[-1].isalpha() else words[-1][0]
        stem = "".join(words[:-1])
        yield stem[: max(1, _WIDTH - len(side))] + side
        if len(side) == 1:
            yield from (stem[0] + letter + side for letter in stem[2:])
        yield stem[: max(2, _WIDTH + 1 - len(side))] + side
    yield from (letters[:2] + letter for letter in letters[_WIDTH:])
    yield from (f"{letters[:2]}{number}" for number in count(2))
