"""What single cells say: teams, rounds, results and marks."""

import re
import unicodedata
from functools import lru_cache

from scheduler.files.lists.headings import key_of, meaning_of
from scheduler.standings.results.reading import from_the_other_side

_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_BYES = {"bye", "byes", "spielfrei", "freilos", "exempt", "descansa", "riposo", "riposa", "vrij"}
_BYES |= {"byeweek", "free", "freeweek", "nogame", "nomatch", "rest", "libre", "folga", "pauza"}
_NOTHING = {"", "v", "vs", "tbd", "tba", "tbc", "na", "null", "none"}
_MARK = re.compile(r"\s*[(\[](?:p|pp|p-p|ppd|postponed)[)\]]$|\s+(?:postponed|ppd)$", re.I)
_SCORE = re.compile(r"(\d{1,3}) ?[-–—:] ?(\d{1,3})")
_SIDES = {
    "home": "h home homegame heim heimspiel thuis t domicile dom casa local hemma hjemme",
    "away": "a away awaygame auswarts auswartsspiel uit u exterieur ext fuera fora trasferta borta",
}
_PLACE = re.compile(
    r"(?i)\b(?:court|ct|pitch|field|table|lane|rink|diamond|sheet|board|alley|hall|gym|green|platz"
    r"|feld|halle|bahn|terrain|pista|campo|cancha|veld|baan|plan|bane)(?:\b|\d)"
)
_DIVISION = re.compile(
    r"(?i)\b(?:div(?:ision|isie|isione)?|premier|section|group|pool|poule|gr[ou]u?ppe|groupe|grupo"
    r"|girone|staffel|\w*klasse|\w*liga|league (?:\w|one|two)|u[- ]?\d\d?\w?|under[- ]?\d\d?s?"
    r"|\d\d?u|d\d|m[ei]n'?s?|women'?s?|ladies|mixed|boys|girls|herren|damen|heren|dames)\b"
)
_OCCASION = re.compile(
    r"(?i)\b(?:cup|plate|shield|trophy|vase|bowl|friendly|scrimmage|play-?offs?|finals?|semis?"
    r"|knock-?out|ko|inter-?league|crossover|\w*pokal|testspiel|coupe|amical|copa|coppa|beker)\b"
)
_NO_GAME = re.compile(
    r"(?i)\b(?:training|practice|meeting|agm|social(?! \w)|party(?! \w)|festival|tournament"
    r"|(?:tens|sevens)$|presentation|holiday|break|bye week"
    r"|no (?:games?|match(?:es)?|fixtures?|play)|free (?:week|date)|entra[iî]nement|entrenamiento"
    r"|allenamento|empty|spielfrei|ferien)\b"
)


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


@lru_cache(4096)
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


def round_named(text: str) -> int | None:
    """Only with a word for it: a bare number may be anything."""
    is_named = re.search(r"(?i)[^\W\d_]{2}|^[rwj]", text)
    return round_of(text) if is_named else None


@lru_cache(4096)
def side_of(text: str) -> str:
    """Which of "home" and "away" a word or a letter says; else nothing."""
    return next((side for side, names in _SIDES.items() if key_of(text) in names.split()), "")


def side_in_column(text: str) -> str:
    """In a column that is known to say who hosts, a sign or an answer will do."""
    if text.lower() in ("@", "at", "no", "false", "nein", "non", "0"):
        return "away"
    return side_of(text) or ("home" if text else "")


def names_place(text: str) -> bool:
    return len(text) < 40 and bool(_PLACE.search(text))


def names_division(text: str) -> bool:
    return len(text) < 40 and bool(_DIVISION.search(text))


def names_occasion(text: str) -> bool:
    """Such as a cup or a friendly, in which the league's own teams may play."""
    return len(text) < 40 and bool(_OCCASION.search(text))


def says_no_game(text: str) -> bool:
    return is_bye(text) or bool(_NO_GAME.search(text[:200]))


def is_only_no_game(text: str) -> bool:
    """A team may be called "Break Point", but not "Christmas break"."""
    return says_no_game(" ".join(text.split()[-1:]))


def reversed_score(result: str) -> str:
    first, second = scores_of(result)
    return f"{second}-{first}" if first else from_the_other_side(result)
