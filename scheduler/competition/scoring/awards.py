"""The lines under `points`, such as "1 for each goal up to 3", and what each means."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

_EXAMPLES = (
    '"2 for a win in overtime", "1 for each goal up to 3", "1 more for a loss by 7 or less"'
    ' or "1 more for 4 or more tries"'
)
_NUMBERS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_LIMIT = r"(?:(?:at least|at most) )?\d{1,4}(?: or (?:more|less|fewer))?"
_TALLY = r"[^\W\d_]+"
_HEAD = re.compile(r"([-+]?\d{1,4}(?:\.5)?)(?P<more> more| bonus| extra)?(?: points?)? (?:for )?")
_EACH = re.compile(
    rf"(?:each|every|per) (?:(?P<step>[1-9]\d{{0,3}}) )?(?P<tally>{_TALLY})(?: won| scored| taken)?"
    r"(?P<against> conceded| lost)?(?: up to (?P<cap>\d{1,4})(?P<points> points?)?)?(?: |$)"
)
_OUTCOMES = {
    "win": "win|winning",
    "draw": "draw|tie|drawing",
    "loss": "loss|defeat|losing",
    "no result": "no result|abandoned game",
}
_MANNERS = {
    "overtime": "(?:in|after) (?:overtime|extra time)",
    "shoot-out": "(?:in|after) a shoot-?out|on penalties",
    "walkover": "by (?:walkover|forfeit)",
}
_MARGIN = re.compile(rf"by ({_LIMIT})(?: (?:goal|point|set|rubber|run|frame)s?( or \w+)?)?(?: |$)")
_COUNT = re.compile(
    rf"(?:with |scoring )?({_LIMIT}) ({_TALLY})( conceded| ahead)?( or (?:more|less|fewer))?(?: |$)"
)


class Limit(NamedTuple):
    low: float
    high: float

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high


class Count(NamedTuple):
    """A condition on one of a side's tallies."""

    tally: str
    view: str
    """It is "" for the side's own, "conceded" for the other's, and "ahead" for the difference."""
    limit: Limit


@dataclass(frozen=True)
class Award:
    points: float
    is_bonus: bool = True
    """One that is not takes the place of the usual points for its outcome."""
    outcome: str = ""
    manner: str = ""
    at_home: bool | None = None
    margin: Limit | None = None
    counts: tuple[Count, ...] = ()
    each: Count | None = None
    """The points are for each `step` of this tally, as far as its limit."""
    step: int = 1

    @property
    def tallies(self) -> list[str]:
        return [count.tally for count in (*self.counts, self.each) if count]


def plural_of(tally: str) -> str:
    if tally in ("score", "scored", "conceded"):
        return "score"
    return tally if tally.endswith("s") else re.sub(r"(?<=[^aeiou])y$", "ie", tally) + "s"


@lru_cache(256)
def award_of(line: str) -> Award:
    """Raises `ValueError` unless every word is understood."""
    said = line.casefold().replace("½", ".5").replace(",", " ").split()
    text = " ".join(str(_NUMBERS.index(word) + 1) if word in _NUMBERS else word for word in said)
    if not (head := _HEAD.match(re.sub(r"^\.5", "0.5", text))):
        raise ValueError(f'"{line}" must start with its points; write it like {_EXAMPLES}')
    rest, points = head.string[head.end() :], float(head[1])
    found: dict[str, object] = {}
    counts = []
    if each := _EACH.match(rest):
        step, cap = int(each["step"] or 1), float(each["cap"] or "inf")
        if each["points"] and points:
            cap = cap // abs(points) * step
        view = "conceded" if each["against"] else ""
        if each["tally"] not in "|".join(_OUTCOMES.values()).split("|"):
            found = {"each": Count(plural_of(each["tally"]), view, Limit(0, cap)), "step": step}
            rest = rest[each.end() :]
    while rest := re.sub(r"^(?:and |each |every )", "", rest):
        key, value, length = _condition(rest)
        if not length or key in found:
            raise ValueError(f'in "{line}", "{rest}" is not understood; write it like {_EXAMPLES}')
        if isinstance(value, Count):
            counts.append(value)
        else:
            found[key] = value
        rest = rest[length:]
    if not found and not counts:
        raise ValueError(f'"{line}" does not say what for; write it like {_EXAMPLES}')
    found.pop("playing", None)
    is_bonus = bool(head["more"]) or "outcome" not in found or "each" in found
    whole = int(points) if points.is_integer() else points
    return Award(whole, is_bonus, counts=tuple(counts), **found)  # type: ignore[arg-type]


def _condition(text: str) -> tuple[str, object, int]:
    """The field of `Award` that the text opens with, its value, and the length that says so."""
    phrases: list[tuple[str, object, str]] = [
        *(("outcome", name, f"(?:in )?(?:an? )?(?:{said})") for name, said in _OUTCOMES.items()),
        *(("manner", name, said) for name, said in _MANNERS.items()),
        ("at_home", True, "at home|(?:an? )?home"),
        ("at_home", False, "(?:an? )?away"),
        (
            "counts",
            Count("score", "conceded", Limit(0, 0)),
            "(?:with )?an? (?:clean sheet|shutout)",
        ),
        ("playing", True, "playing"),
    ]
    for key, value, pattern in phrases:
        if match := re.match(f"(?:{pattern})(?: |$)", text):
            return key, value, match.end()
    if match := _MARGIN.match(text):
        return "margin", _limit(match[1] + (match[2] or "")), match.end()
    if (match := _COUNT.match(text)) and match[2] != "or":
        view = "conceded" if match[2] == "conceded" else (match[3] or "").strip()
        # "For 4 tries" means four or more, and "for 1 conceded" one or fewer.
        usual = " or less" if view == "conceded" else " or more"
        is_bare = match[1].isdecimal()
        limit = _limit(match[1] + (match[4] or usual * is_bare))
        return "counts", Count(plural_of(match[2]), view, limit), match.end()
    return "", None, 0


def _limit(text: str) -> Limit:
    number = int(re.findall(r"\d+", text)[0])
    if re.search("more|least", text):
        return Limit(number, float("inf"))
    return Limit(0 if re.search("less|fewer|most", text) else number, number)
