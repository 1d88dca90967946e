"""A result, date, time, place or name typed onto a game: what it makes, and what that breaks."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from scheduler import Game, InputError, League, Season, words
from scheduler.checker import Violation
from scheduler.competition import DUTY, OFFICIAL, typed_date
from scheduler.errors import Problem
from scheduler.files import typed_time
from scheduler.standings import question_about
from tui.app.widgets.text import capitalised
from tui.dates import middle_of

FIELDS = {
    "result": "the score, host first, like 2-1; or p if it is postponed",
    "date": "a date, like 5 Jun",
    "time": "a time, like 15:00 or 3pm",
    "venue": "a venue",
    "pitch": "a pitch",
    "duty": "the team on duty",
    "official": "an official",
}
"""Each with what to type."""

_EXTRAS = {"duty": DUTY, "official": OFFICIAL}
_SCORE = re.compile(r"(\d{1,3}) ?[-–: ] ?(\d{1,3})")
_POSTPONED = ("p", "pp", "p-p", "ppd", "postponed", "off")


def fields_in(league: League) -> tuple[str, ...]:
    """Duties and officials only if it has them."""
    used = {"duty": league.duty_teams, "official": league.officials}
    return tuple(field for field in FIELDS if used.get(field, True))


def text_of(game: Game, field: str) -> str:
    if field in _EXTRAS:
        return game.extra(_EXTRAS[field])
    if field == "date":
        return words.day(game.date) if game.date else ""
    if field == "time":
        return words.clock(game.time) if game.time else ""
    return str(getattr(game, field))


def known_names(draft: Season, game: Game, field: str) -> Sequence[str]:
    """Those that the league or the list has. Pitches are those of the game's venue."""
    venues = draft.league.grounds.venues
    names: list[str] = []
    if field == "venue":
        names = [*venues, *(other.venue for other in draft.games)]
    elif field == "pitch":
        names = list(venues[game.venue].all_pitches) if game.venue in venues else []
        names += [other.pitch for other in draft.games if other.venue == game.venue]
    elif field == "duty":
        names = sorted(draft.league.duty_teams)
    elif field == "official":
        names = [official.name for official in draft.league.officials]
    return [name for name in dict.fromkeys(names) if name]


def with_typed(draft: Season, index: int, texts: Mapping[str, str]) -> Season:
    """`texts`: by field, in the order of `FIELDS`. Raises `InputError` at the field at fault."""
    game = draft.listed[index]
    for field, text in texts.items():
        if text.strip() != text_of(game, field):
            try:
                game = replace(game, **_changes(draft, game, field, text.strip()))
            except ValueError as error:
                raise InputError(Problem(str(error), (field,))) from None
    edited = with_game(draft, index, game)
    if not game.status and not game.result and newly_broken(draft, edited):
        # A lock says that an unusual time or place has been agreed.
        agreed = with_game(draft, index, replace(game, status="locked"))
        if not newly_broken(draft, agreed):
            return agreed
    return edited


def with_game(draft: Season, index: int, game: Game) -> Season:
    """`game` takes the place of `draft.listed[index]`."""
    listed, own = draft.listed[index], draft.games[index]
    if game == listed:
        return draft
    # The list keeps its own names and round numbers, and gains no date that was only implied.
    date = own.date if game.date == listed.date else game.date
    game = replace(game, round=own.round, home=own.home, away=own.away, date=date)
    return draft.with_game(index, game)


def _changes(draft: Season, game: Game, field: str, text: str) -> dict[str, Any]:
    status = "" if game.status == "postponed" else game.status
    if field == "result":
        if text.casefold() in _POSTPONED:
            return {"result": "", "status": "postponed"}
        return {"result": _result(text), "status": status}
    if field == "date":
        if not text:
            raise ValueError("a game needs a date. If it has none yet, type p as its result")
        return {
            "date": typed_date(text, near=game.date or middle_of(draft.league)),
            "status": status,
        }
    if field == "time":
        return {"time": typed_time(text) if text else None}
    spellings = {name.casefold(): name for name in known_names(draft, game, field)}
    name = spellings.get(text.casefold(), text)
    if field in _EXTRAS:
        return {"extras": game.with_extra(_EXTRAS[field], name).extras}
    if field == "venue" and name != game.venue:
        locked = replace(game, venue=name, status="locked")
        is_known = game.home in draft.shaped.division_of and game.away in draft.shaped.division_of
        if is_known and not game.status and draft.shaped.grounds.borrowed(locked):
            # Only then does the checker count it among that venue's games.
            return {"venue": name, "pitch": "", "status": "locked"}
        return {"venue": name, "pitch": ""}
    return {field: name}


def _result(text: str) -> str:
    """Words stay as typed, since not every sport ends in two numbers."""
    if score := _SCORE.fullmatch(text):
        return f"{int(score[1])}-{int(score[2])}"
    if re.fullmatch(r"\d+ ?[-–:]?|\D", text):
        raise ValueError("type both scores, the host's first, like 2-1")
    return text


def question(before: Season, after: Season, index: int) -> str:
    """About a result that has just been typed, if it is hard to believe; else ""."""
    game = after.listed[index]
    is_new = game.result != before.listed[index].result
    why = question_about(after.league, game) if is_new else ""
    return f"Is {game.result} right? {capitalised(why)}." if why else ""


def newly_broken(before: Season, after: Season) -> list[Violation]:
    known = {violation.message for violation in before.violations if violation.invalidates}
    return [v for v in after.violations if v.invalidates and v.message not in known]


def _locks(draft: Season) -> int:
    return sum(game.status == "locked" for game in draft.games)


def verdict(before: Season, after: Season) -> tuple[str, bool]:
    """What the edit does to the rules, and whether that is bad."""
    if broken := newly_broken(before, after):
        more = f" (and {len(broken) - 1} more)" if len(broken) > 1 else ""
        return f"That breaks: {broken[0].message}{more}", True
    if _locks(after) > _locks(before):
        return "That is not one of its usual times or places, so it will be locked there.", False
    known = {violation.message for violation in before.violations}
    unmet = [v for v in after.violations if not v.hard and v.message not in known]
    if unmet:
        return f"That is allowed, but misses a wish. {unmet[0].message}", False
    return "That breaks nothing.", False
