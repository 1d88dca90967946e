"""What single cells say: teams, rounds, results and marks."""

import re
import unicodedata
from collections.abc import Container
from functools import lru_cache

from scheduler.files.lists.headings import key_of, meaning_of

_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_BYES = {"bye", "byes", "spielfrei", "freilos", "exempt", "descansa", "riposo", "riposa", "vrij"}
_NOTHING = {"", "v", "vs", "tbd", "tba", "tbc", "na", "null", "none"}
_MARK = re.compile(r"\s*[(\[](?:p|pp|p-p|ppd|postponed)[)\]]$|\s+(?:postponed|ppd)$", re.I)
_SCORE = re.compile(r"(\d{1,3}) ?[-–—:] ?(\d{1,3})")
# From the surest sign of a pairing to the weakest.
_BETWEEN = (r" (?:vs?\.?|versus|gegen|contre|contra) ", r" (\d+ ?[-–:] ?\d+) ", " @ ", " [-–—:x] ")


def looks_like_formula(text: str) -> bool:
    return text.startswith(tuple("=+-@\t\r"))


def guarded(text: str) -> str:
    """Behind an apostrophe, if a spreadsheet would run it or `unguarded` would shorten it."""
    return f"'{text}" if _FORMULA.match(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def tidy_name(text: str) -> str:
    if text.isascii() and text.isprintable():
        return text
    return re.sub(r"\s*[\x00-\x1f\x7f-\xa0]\s*", " ", unicodedata.normalize("NFC", text)).strip()


@lru_cache(4096)
def is_bye(text: str) -> bool:
    return key_of(text) in _BYES


@lru_cache(4096)
def is_blank(text: str) -> bool:
    return key_of(text) in _NOTHING


def is_score(text: str) -> bool:
    return bool(_SCORE.fullmatch(text))


def scores_of(result: str) -> tuple[str, str]:
    score = _SCORE.fullmatch(result)
    return (score[1], score[2]) if score else ("", "")


def without_mark(text: str) -> tuple[str, bool]:
    """Also whether there was a mark such as "(P)"."""
    mark = _MARK.search(text[-40:])
    return (text[: -len(mark[0])], True) if mark else (text, False)


@lru_cache(4096)
def round_of(text: str) -> int | None:
    """From "3", "Round 3" or "3. Spieltag"."""
    number = re.fullmatch(r"(\D{0,20})(\d{1,9})(?:\.0+)?(\D{0,20})", text)
    if not number or number[1].endswith("-"):
        return None
    word = key_of(number[1] + re.sub(r"^(st|nd|rd|th|e|a|ª|º)\b", "", number[3]))
    is_round = len(word) < 2 or word in ("md", "no") or (meaning_of(word) or ("",))[0] == "round"
    return int(number[2]) if is_round else None


def sides_of(text: str, known: Container[str] = ()) -> tuple[str, str, str] | None:
    """Host, guest and result, from "A v B", "A 2-1 B" or "B @ A"."""
    readings = []
    if len(text) < 1000:
        for pattern in _BETWEEN:
            # Overlapping, and capitals last, because of teams such as "Ashby V".
            signs = list(re.finditer(f"(?=({pattern}))", text.replace("\xa0", " "), re.I))
            for sign in sorted(signs, key=lambda sign: not sign[1].islower()):
                first, second = text[: sign.start(1)].strip(), text[sign.end(1) :].strip()
                home, away = (second, first) if sign[1] == " @ " else (first, second)
                readings.append((home, away, sign[2] if sign.re.groups > 1 else ""))
    return max(readings, key=lambda sides: (sides[0] in known) + (sides[1] in known), default=None)
