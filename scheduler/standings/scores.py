"""What the text of a result says about who won."""

import re
from typing import NamedTuple

from scheduler.competition.game import Game

_SCORE = re.compile(r"(?<![\d/.])(\d{1,4})\s*[-–—−:]\s*(\d{1,4})(?![\d/]|\.\d)")
_VOID = re.compile(r"\b(?:void|voided|no result)\b")
_GIVEN_UP = re.compile(r"\b(?:forfeit|conced|default)")
_AWARDED = re.compile(r"\b(?:walk-?over|w/o|wo|awarded)\b")
_WON = re.compile(r"\b(?:wins?|won)\b")
_SHORT = {"h": 1, "hw": 1, "a": -1, "aw": -1, "d": 0, "draw": 0, "drawn": 0, "tie": 0, "tied": 0}


class Score(NamedTuple):
    home: int
    away: int
    lead: int
    """1 for a home win, -1 for an away win and 0 for a draw."""
    decider: int = 0
    """The same, for a shoot-out after a draw. It counts only in a knock-out."""


def is_void(game: Game) -> bool:
    return bool(_VOID.search(game.result.casefold()))


def walkover_for(lead: int, goals: int) -> Score:
    return Score(goals, 0, 1) if lead > 0 else Score(0, goals, -1)


def score_of(game: Game, walkover: int) -> Score | None:
    """None if the result does not say who won. A walkover is won by `walkover` to nil."""
    if not game.result or is_void(game):
        return None
    text = game.result.casefold().strip()
    if text in _SHORT:
        return Score(0, 0, _SHORT[text])
    side, text = _side_named(game, text)
    if scores := [(int(home), int(away)) for home, away in _SCORE.findall(text)]:
        home, away = scores[0]
        # A second score is that of half time, unless it is said to be a shoot-out's.
        is_shoot_out = len(scores) > 1 and re.search(r"\bp(?:en\w*|so)?\b|shoot|\bso\b", text)
        decider = _lead(*scores[-1]) if is_shoot_out else side
        if side and _WON.search(text) and home != away:
            low, high = sorted((home, away))
            return Score(high, low, 1) if side > 0 else Score(low, high, -1)
        return Score(home, away, _lead(home, away), decider)
    if side and _AWARDED.search(text):
        return walkover_for(side, walkover)
    if side and _WON.search(text):
        return walkover_for(side, walkover if _GIVEN_UP.search(text) else 0)
    if side and _GIVEN_UP.search(text):
        return walkover_for(-side, walkover)
    return None


def _lead(home: int, away: int) -> int:
    return (home > away) - (home < away)


def _side_named(game: Game, text: str) -> tuple[int, str]:
    """The one side that the text names, or 0; and the text without names, which may hold digits."""
    names = [(game.home.casefold(), 1), (game.away.casefold(), -1), ("home", 1), ("away", -1)]
    sides = set()
    for name, side in sorted(names, key=lambda entry: -len(entry[0])):
        if name in text and not name.isdecimal():
            text, count = re.subn(rf"(?<!\w){re.escape(name)}(?!\w)", " ", text)
            if count:
                sides.add(side)
    return sides.pop() if len(sides) == 1 else 0, text
