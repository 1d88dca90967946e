"""The names of tie-breaks, each of which says what is compared, and in which games."""

import re
from functools import lru_cache
from typing import NamedTuple

from scheduler.competition.scoring.awards import plural_of
from scheduler.errors import unknown

USUAL_TIE_BREAKS = (
    "difference",
    "scored",
    "conceded",
    "average",
    "wins",
    "away-scored",
    "head-to-head",
    "head-to-head-difference",
    "head-to-head-scored",
    "head-to-head-away-scored",
    "regulation-wins",
    "net-run-rate",
    "tries",
    "games-difference",
)
_NAME = re.compile(
    r"(?P<among>head-to-head-)?(?P<away>away-)?(?:(?P<whole>(?:regulation-)?wins|net-run-rate)"
    r"|(?:(?P<of>[^\W\d_]+)-)?(?P<measure>difference|scored|conceded|average|ratio)"
    r"|(?P<fewest>fewest-)?(?P<tally>[^\W\d_]{2,}s))"
)


class TieBreak(NamedTuple):
    name: str
    measure: str
    """Such as "difference", "wins" or, for a plain head-to-head, "points"."""
    tally: str = "score"
    head_to_head: bool = False
    away: bool = False

    @property
    def in_words(self) -> str:
        """To follow "above another team on"."""
        among = "head-to-head " if self.head_to_head else ""
        rest = self.name.removeprefix("head-to-head").replace("-", " ").strip()
        phrases = {"scored": "most scored", "conceded": "fewest conceded", "": "points"}
        return among + phrases.get(rest, rest)


@lru_cache(256)
def tie_break_of(text: str) -> TieBreak:
    """Football's words do too, like "Goal difference". Raises `ValueError`."""
    name = "-".join(text.lower().replace("-", " ").split())
    name = name.replace("goals-", "").replace("goal-", "")
    if name in ("head-to-head", "head-to-head-points"):
        return TieBreak("head-to-head", "points", head_to_head=True)
    if not (found := _NAME.fullmatch(name)):
        raise ValueError(unknown("tie-break", name, USUAL_TIE_BREAKS))
    measure = found["whole"] or found["measure"] or ("fewest" if found["fewest"] else "scored")
    tally = plural_of(found["of"] or found["tally"] or "score")
    measure = "average" if measure == "ratio" else measure
    return TieBreak(name, measure, tally, bool(found["among"]), bool(found["away"]))
