"""Results as captains send them: a line or two of a message, with chatter around them."""

import datetime as dt
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import combinations

from scheduler.competition.values.written_dates import typed_date
from scheduler.editing.inbox.mentions import Mention, TeamFinder
from scheduler.league.model import League
from scheduler.standings.results.reading import read_result
from scheduler.standings.results.result import Result, ResultError
from scheduler.standings.results.tokens import LONGEST_RESULT

_DAY = r"\d{1,4}[./-]\d\d?[./-]\d{2,4}"
_CLOCK = r"\d\d?[:.]\d\d(?::\d\d)?(?:\s?[ap]\.?m\.?)?"
_CHAT_STAMP = re.compile(
    rf"(?i)\[?(?:{_DAY},? {_CLOCK}|{_CLOCK},? {_DAY})\]?(?: -)? [^:]{{1,60}}: "
)
_BULLET = re.compile(r"^(?:[>•·*-]\s*|\d\d?[.)]\s+)+")
_COURTESIES = re.compile(
    r"(?i)\b(?:hi|hello|all|(?:many )?thanks|cheers|regards|tonight|today|last night|results?|"
    r"div(?:ision)? \w+|(?:round|week) \d+)\b|[!?*_]"
)
_NUMBER = r"\d+(?:\.5|½)?"
_VERSUS = r"(?:vs?\b\.?|[-–—,:])"
_SAYS_WHO_HOSTED = re.compile(r"(?i)\b(?:home|away|[ha]w?)\b")
_OFF = re.compile(r"(?i)\b(?:postponed|p ?- ?p|called off|rained off)\b")


@dataclass(frozen=True)
class Sent:
    """One result as it came in. `fault` says why it could not be read."""

    place: str
    text: str
    teams: tuple[str, str] = ("", "")
    result: Result | None = None
    """With the first of `teams` as the host."""
    knows_host: bool = False
    """Whether the first of `teams` surely was the host. People often put the winner first."""
    date: dt.date | None = None
    """The game was on or before it."""
    doubts: tuple[str, ...] = ()
    fault: str = ""


def results_in_message(league: League, message: str) -> list[Sent]:
    """A line with neither a team nor a number is chatter, and is left out."""
    finder, found = TeamFinder(league), []
    near = league.calendar.date((league.calendar.length + 1) // 2)
    for number, line in enumerate(message.splitlines(), 1):
        line, place = _without_pictures(line), f"line {number}"
        text = _BULLET.sub("", _CHAT_STAMP.sub("", line, 1)).replace("*", "")
        if len(text) > 10 * LONGEST_RESULT:
            found.append(Sent(place, f"{text[:60]}…", fault="it is too long; put a game on a line"))
        elif finder.mentions(text) or re.search(r"\d", _COURTESIES.sub("", text)):
            found += (sent_in(finder, place, part, near) for part in _games_apart(finder, text))
    return found


def _without_pictures(line: str) -> str:
    kept = (c for c in line if unicodedata.category(c) not in ("So", "Cf") and c != "\ufe0f")
    return " ".join("".join(kept).split())


def _games_apart(finder: TeamFinder, text: str) -> Iterator[str]:
    """A new game begins with a third team that follows a comma, a semicolon or a full stop."""
    start, teams = 0, set[str]()
    for mention in finder.mentions(text):
        before = re.search(r"(?:[,;.&]| and) ?$", text[start : mention.start])
        if len(teams) > 1 and mention.team not in teams and before:
            yield text[start : start + before.start()]
            start, teams = mention.start, set()
        teams.add(mention.team)
    yield text[start:]


def sent_in(finder: TeamFinder, place: str, text: str, near: dt.date | None) -> Sent:
    """The one game of a text. A date before it takes its year from `near`."""
    spelled, slips = text, list[str]()
    if len({mention.team for mention in finder.mentions(text)}) < 2:
        spelled, slips = finder.respelled(text)
    mentions = finder.mentions(spelled)
    readings = [
        _reading(Sent(place, text, doubts=tuple(slips)), spelled, first, second, near)
        for first, second in combinations(mentions, 2)
        if first.end <= second.start and first.team != second.team
    ]
    if not readings:
        named = f"only {mentions[0].team} is" if mentions else "no team of the league is"
        return Sent(place, text, fault=f"{named} named; write it like Ashby 2-1 Brook")
    best = min(readings, key=lambda each: (bool(each.fault), len(each.doubts)))
    as_good = (each for each in readings if not each.fault and each.doubts == best.doubts)
    if len({each.teams for each in as_good}) > 1:
        return Sent(place, text, fault="its names fit several teams; write it like A v B: 2-1")
    if best.fault and _OFF.search(text):
        return replace(best, fault="it is no result; postpone the game, and repair")
    return best


def _reading(sent: Sent, text: str, first: Mention, second: Mention, near: dt.date | None) -> Sent:
    before, after = text[: first.start], text[second.end :]
    between = text[first.end : second.start].strip()
    names = text[first.start : first.end], text[second.start : second.end]
    sides = {first.team: 1, second.team: -1, names[0]: 1, names[1]: -1}
    sent = replace(sent, teams=(first.team, second.team))
    with suppress(ValueError):
        sent, before = replace(sent, date=typed_date(before.strip(" :,-–"), near=near)), ""
    faults = []
    for result, left_over in _attempts(before, between, after, names):
        try:
            understood = read_result(result, sides)
        except ResultError as why:
            faults.append(str(why))
            continue
        for name in sorted(sides, key=len, reverse=True):
            result = result.replace(name, "")
        doubts = (*sent.doubts, *(f'"{rest}" is left over' for rest in left_over if rest))
        knows_host = bool(_SAYS_WHO_HOSTED.search(result))
        return replace(sent, result=understood, knows_host=knows_host, doubts=doubts)
    return replace(sent, fault=faults[0] if faults else "it has no score")


def _attempts(
    before: str, between: str, after: str, names: tuple[str, str]
) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Texts that may be the result, the most complete first, each with what it leaves over."""
    is_label = before.rstrip().endswith(":")
    before = _COURTESIES.sub("", before).strip(" :,.-–")
    for end in sorted({len(after), *(m.start() for m in re.finditer(r"[\s,.]+\D", after))})[::-1]:
        kept, rest = after[:end].strip(" !"), _COURTESIES.sub("", after[end:]).strip(" ,.-–")
        if re.search(r"\d", rest) or _OFF.search(rest):
            return
        if not (result := _joined(between, kept, names)):
            yield from [(before, (rest,))] * bool(before)
            continue
        if before and not re.search(r"\d", before):
            yield f"{result}, {before}", (rest,)
        yield result, ("" if is_label else before, rest)


def _joined(between: str, after: str, names: tuple[str, str]) -> str:
    """What stands between the names and after them, as one result."""
    first = re.fullmatch(rf"[-–:]? ?({_NUMBER}) ?{_VERSUS}?", between)
    if first and (second := re.fullmatch(rf"[-–:]? ?({_NUMBER})(?![-:/\d])(.*)", after)):
        return f"{first[1]}-{second[1]}{second[2]}"
    if re.fullmatch(f"(?i){_VERSUS}?|drew(?: with)?", between):
        return after.lstrip(" :,=-–")
    if score := re.fullmatch(rf"(?i)({_NUMBER}) ?(?:vs?|[-–—:]) ?({_NUMBER})", between):
        return f"{score[1]}-{score[2]} {after}"
    if re.match(r"\d+[-–:]\d", between):
        return f"{between} {after}"
    return f"{names[0]} {between} {names[1]} {after}"
