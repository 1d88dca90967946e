"""What a league may say, but probably does not mean."""

import datetime as dt
import re
import unicodedata
from collections.abc import Iterable, Iterator

from scheduler import words
from scheduler.competition.model import Competition
from scheduler.competition.tables import Venue
from scheduler.league.slot_slips import find_slot_slips
from scheduler.rules import Rule

NumberedRules = Iterable[tuple[int, Rule]]

_SHORT_FORMS = {
    "the": "",
    "and": "",
    "fc": "",
    "saint": "st",
    "street": "st",
    "road": "rd",
    "lane": "ln",
    "park": "pk",
    "recreation": "rec",
    "center": "centre",
    "united": "utd",
}
# Shorter words and names often differ by one letter on purpose: Eaton and Easton, A and AA.
_SHORTEST_WORD, _SHORTEST_NAME = 5, 8


def find_slips(league: Competition, rules: NumberedRules) -> list[str]:
    return [
        *_names(league),
        *_guests(league),
        *_venues(league),
        *find_slot_slips(league),
        *_skipped_dates(league),
        *_rule_dates(league, rules),
    ]


def _names(league: Competition) -> Iterator[str]:
    for first, second in _lookalikes(league.venue_names):
        yield (
            f'the venues "{first}" and "{second}" count as two places, and may both get a game at'
            " once. If they are one, give them one name."
        )
    for first, second in _lookalikes(league.team_names):
        yield f'"{first}" and "{second}" count as two teams. If they are one, remove the other.'


def _lookalikes(names: Iterable[str]) -> Iterator[tuple[str, str]]:
    spelt = {name: _plain_words(name) for name in names}
    first_with: dict[str, str] = {}
    for name, parts in spelt.items():
        first_with.setdefault("".join(parts) or name, name)
    seen = set()
    for name, parts in spelt.items():
        for spelling in ("".join(parts), *_mistypings(parts)):
            other = first_with.get(spelling, name)
            if other != name and (pair := frozenset((other, name))) not in seen:
                seen.add(pair)
                yield other, name


def _plain_words(name: str) -> list[str]:
    """Without case, accents, punctuation or the choice of a short form."""
    letters = re.sub(
        "[\u0300-\u036f.'’](?!\\d)", "", unicodedata.normalize("NFKD", name.casefold())
    )
    parts = re.split(r"(?:(?<!\d)|(?![\W_]\d))[\s.,;:()&/_–—-]", letters)
    return [_SHORT_FORMS.get(part, part) for part in parts]


def _mistypings(parts: list[str]) -> Iterator[str]:
    """With a letter left out, or two in each other's place."""
    if len("".join(parts)) < _SHORTEST_NAME:
        return
    for index, word in enumerate(parts):
        if len(word) >= _SHORTEST_WORD and word.isalpha():
            before, after = "".join(parts[:index]), "".join(parts[index + 1 :])
            for at in range(1, len(word)):
                yield before + word[:at] + word[at + 1 :] + after
                yield before + word[: at - 1] + word[at] + word[at - 1] + word[at + 1 :] + after


def _guests(league: Competition) -> Iterator[str]:
    if league.divisions and league.guests:
        yield (
            f"no division has {words.listing(league.guests)}, so each is taken for a team that"
            " plays only in a later stage. If one is a slip, correct it."
        )


def _venues(league: Competition) -> Iterator[str]:
    entries = [stage.entry for stage in league.stages.later]
    for_ties = {name for entry in entries for name in getattr(entry, "venues", ())}
    for_ties.update(name for cup in league.knockouts for name in cup.neutral.values())
    for venue in league.venues:
        if league.grounds.users[venue.name] or venue.name in for_ties:
            yield from _idle_closures(league, venue)
        else:
            effect = ", so closing it moves no team's home games" if venue.closed else ""
            yield (
                f'no team plays at "{venue.name}"{effect}. Make it the home of a team or a'
                " division, or remove it."
            )


def _idle_closures(league: Competition, venue: Venue) -> Iterator[str]:
    if not venue.closed:
        return
    calendar, grounds = league.calendar, league.grounds
    days = {*league.season.reserve, *league.season.skip, *league.playoff_dates}
    for team in grounds.users[venue.name]:
        days.update(grounds.home_nights(team))
    for item in venue.closed:
        first, last = calendar.checked_ends(item)
        if not isinstance(first, dt.date) or not isinstance(last, dt.date):
            continue
        if not any(first <= day <= last for day in days):
            when = f"on {words.day(first)}"
            if first != last:
                when = f"from {words.day(first)} to {words.day(last)}"
            yield f'"{venue.name}" is closed {when}, when no round is played there; check the date.'


def _skipped_dates(league: Competition) -> Iterator[str]:
    for date in sorted(set(league.season.skip)):
        if date in league.season.reserve:
            yield (
                f"{words.day(date)} is both skipped and a reserve date, so no game is put there."
                " Take it out of one list."
            )
        elif not _would_have_a_round(league, date):
            yield f"skip names {words.day(date)}, on which no round would fall; check the date."


def _is_in_a_catch_up_week(league: Competition, date: dt.date) -> bool:
    return any(0 < (date - start).days < league.calendar.span for start in league.calendar.reserve)


def _would_have_a_round(league: Competition, date: dt.date) -> bool:
    season, calendar = league.season, league.calendar
    if date in league.playoff_dates or _is_in_a_catch_up_week(league, date):
        return True
    if season.calendar:
        return any(slot.place.date == date for slot in league.permits.listed)
    if season.start:
        end = calendar.days(calendar.length)[0] + dt.timedelta(calendar.span)
        days = (date - dt.timedelta(back) for back in range(calendar.span))
        return date < end and any(map(season.starts_a_round, days))
    if any(0 <= (date - start).days < calendar.span for start in season.dates):
        return True
    # A date that was replaced in `dates` is skipped too, so that its games move.
    week = dt.timedelta(7)
    in_season = season.dates[0] - week <= date <= season.dates[-1] + week
    return in_season and any(date.weekday() == start.weekday() for start in season.dates)


def _rule_dates(league: Competition, rules: NumberedRules) -> Iterator[str]:
    calendar = league.calendar
    if league.season.calendar:  # a team's blocked dates need not be dates with slots
        return
    known = {*calendar.catch_up_days, *league.season.skip, *league.playoff_dates}
    for number, rule in rules:
        for item in getattr(rule, "rounds", None) or ():
            if isinstance(item, dt.date) and not calendar.rounds_on(item) and item not in known:
                yield (
                    f"rule {number} names {words.day(item)}, on which no round falls;"
                    " it affects only games that are moved there."
                )
