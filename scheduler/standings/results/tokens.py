"""Cuts the text of a result into tokens. Every character but a space ends up in one."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from scheduler.standings.results.result import Pair

LONGEST_RESULT = 400

_NUMBER = r"(?:\d{1,4}(?:\.5|½)?|½)(?![\d½]|\.\d)"
_PAIR = re.compile(rf"({_NUMBER})(\s*[-:]\s*|/|\s+for\s+)({_NUMBER})(?!/\d)")
_PHRASES = {
    "won": r"wins?|won|winners?|victory",
    "beat": r"beats?|bt\.?|def\.?|defeated",
    "lost": r"lost|loses?|loss",
    "draw": r"draw|drawn|drew|tied?|d",
    "letter": r"[ha]w?",
    "walkover": r"walk[- ]?over|w/o|w\.o\.?|wo",
    "awarded": r"awarded|award|awd\.?",
    "conceded": r"forfeit(?:s|ed)?|conced(?:es?|ed)|default(?:s|ed)?|no[- ]show|scratched|ff",
    "retired": r"retired|ret\.?|retd\.?|rtd\.?",
    "neither": r"double[- ](?:forfeit|default|walk-?over)|both (?:teams |sides )?"
    r"(?:forfeit(?:ed)?|conceded|defaulted)",
    "void": r"(?:null and )?void(?:ed)?|annulled|cancell?ed|expunged",
    "abandoned": r"abandoned|no result|n/r|abd\.?|aban\.?",
    "stands": r"(?:result|score) stands",
    "minute": r"(?:after |at )?\d{1,3} ?(?:min(?:ute)?s?|')",
    "overtime": r"(?:after |in )?(?:\d?ot|o/t|over-?time|a\.?e\.?t\.?|et|extra[- ]time)|n\. ?v\.?",
    "shootout": r"(?:on |after |in )?(?:a )?(?:(?:penalty )?shoot[- ]?out|penalties|pens?\.?|pks?"
    r"|p\.?s\.?o\.?|so|s/o|p|super over)|[in]\. ?e\.?",
    "halftime": r"(?:at )?(?:ht|h/t|h-t|half[- ]?time)",
    "fulltime": r"ft|f/t|full[- ]?time|final(?: score)?|played|finished|result|score|match|game",
    "margin": r"by (?:an innings and )?\d{1,3} (?:runs?|wickets?|wkts?|shots?|points?|goals?)",
    "rain": r"(?:on |by )?(?:dls?|d/l)(?: method)?",
    "overs": r"\( ?\d{1,3}(?:\.[0-5])? ?(?:overs?|ovs?\.?)? ?\)"
    r"|(?:in |off )?\d{1,3}(?:\.[0-5])? ?(?:overs?|ovs?)",
    "allout": r"all[- ]?out|ao|a/o|a\.o\.?",
    "declared": r"dec(?:lared|\.)?",
    "to": r"to|for|in favou?r of",
    "by": r"by",
    "versus": r"vs?\.?|versus",
    "number": _NUMBER,
    "open": r"[(\[]",
    "close": r"[)\]]",
    "comma": r"[,;:./&|-]",
    "word": r"[^\W\d_½]+",
}
# A phrase that ends in a letter must end where the word does.
_WHOLE_WORD = r"(?:(?<![^\W\d_])|(?![^\W\d_]))"
_PATTERNS = {kind: re.compile(f"(?:{text}){_WHOLE_WORD}") for kind, text in _PHRASES.items()}
_DASHES = str.maketrans("‐‑‒–—−’", "------'")


class Token(NamedTuple):
    kind: str
    """A key of `_PHRASES`, or "pair", "side" or "other"."""
    text: str
    side: int = 0
    """1 for a name of the host, and -1 for a name of the guest."""

    @property
    def pair(self) -> Pair:
        found = _PAIR.fullmatch(self.text)
        assert found
        return Pair(number_in(found[1]), number_in(found[3]))


def number_in(text: str) -> float:
    value = float(text.replace("½", ".5"))
    return int(value) if value.is_integer() else value


@lru_cache(8192)
def plain(text: str) -> str:
    """Without the differences that keyboards and spreadsheets make."""
    # Normalising would take "½" apart.
    parts = (unicodedata.normalize("NFKC", part) for part in text.split("½"))
    seen = (char for char in "½".join(parts) if unicodedata.category(char) != "Cf")
    return " ".join("".join(seen).translate(_DASHES).casefold().split())


def tokens_of(text: str, sides: Mapping[str, int]) -> list[Token]:
    """`sides` has the teams' names. The longest token wins, and among equals a name."""
    names = {"home": 1, "home team": 1, "away": -1, "away team": -1}
    names |= {plain(name): side for name, side in sides.items() if not name.isdecimal()}
    rest, tokens = plain(text), []
    while rest:
        found = [
            Token("side", name, side)
            for name, side in names.items()
            if name and rest.startswith(name) and not rest[len(name) : len(name) + 1].isalnum()
        ]
        for kind, pattern in (("pair", _PAIR), *_PATTERNS.items()):
            if match := pattern.match(rest):
                found.append(Token(kind, match[0]))
        tokens.append(max(found, key=lambda each: len(each.text), default=Token("other", rest[0])))
        rest = rest[len(tokens[-1].text) :].lstrip()
    return tokens


def with_pairs_swapped(text: str) -> str:
    return re.sub(rf"({_NUMBER})\s*[-–—−:/]\s*({_NUMBER})", r"\2-\1", text)
