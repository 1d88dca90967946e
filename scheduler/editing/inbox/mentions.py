"""Finds teams in what a captain has typed, whatever its case, accents and punctuation."""

import re
from collections import defaultdict
from difflib import get_close_matches
from typing import NamedTuple

from scheduler.files.lists.names import folded
from scheduler.league.model import League

_WORD = re.compile(r"\d+|[^\s\d!-/:-@\[-`{-~‘’“”–—]+")
_BETWEEN_NAMES = re.compile(r"(?i)[\d:,()/½–-]+|\b(?:vs?|beat|bt|lost to|drew with)\b")
_LIKENESS_OF_A_SLIP = 0.8


class Mention(NamedTuple):
    team: str
    start: int
    end: int


def _key(text: str) -> str:
    return "".join(map(folded, _WORD.findall(text))) or text


class TeamFinder:
    def __init__(self, league: League) -> None:
        names = {team: team for team in league.team_names} | league.aliases
        self._teams: dict[str, set[str]] = defaultdict(set)
        for name, team in names.items():
            self._teams[_key(name)].add(team)
        self._most_words = max(len(_WORD.findall(name)) for name in names) + 2

    def mentions(self, text: str) -> list[Mention]:
        """In order, and the longest where names overlap.

        "Ashby 2" may be a team or a team's score, so both are given where the league has both.
        """
        spans = [word.span() for word in _WORD.finditer(text)]
        found = [
            Mention(team, start, _closed(text, start, end))
            for position, (start, _) in enumerate(spans)
            for _, end in spans[position : position + self._most_words]
            for team in sorted(self._teams.get(_key(text[start:end]), ()))
        ]
        return [own for own in found if not any(_hides(other, own, text) for other in found)]

    def respelled(self, text: str) -> tuple[str, list[str]]:
        """With each name that is nearly one team's put right, and a remark on each."""
        remarks = []
        for part in filter(None, map(str.strip, _BETWEEN_NAMES.split(text))):
            near = get_close_matches(_key(part), self._teams, 2, _LIKENESS_OF_A_SLIP)
            near = near or [key for key in self._teams if key.startswith(_key(part)) and part[3:]]
            teams = {team for key in near for team in self._teams[key]}
            if len(teams) == 1 and not self.mentions(part):
                team = teams.pop()
                text = text.replace(part, team, 1)
                remarks.append(f'"{part}" is taken to be {team}')
        return text, remarks


def _closed(text: str, start: int, end: int) -> int:
    """A name such as "Crown (B)" takes its last bracket with it."""
    is_open = text.count("(", start, end) > text.count(")", start, end)
    return end + (is_open and text.startswith(")", end))


def _hides(longer: Mention, shorter: Mention, text: str) -> bool:
    if longer[1:] == shorter[1:] or not longer.start <= shorter.start < shorter.end <= longer.end:
        return False
    return longer.start < shorter.start or not text[shorter.end : longer.end].strip().isdecimal()
