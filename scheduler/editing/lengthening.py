"""A season that gains rounds after it has been published."""

import datetime as dt
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from scheduler import words
from scheduler.competition.dates.calendar import Calendar
from scheduler.competition.legs import Leg, rounds_for_cycle
from scheduler.competition.tables import REPLAYING_ORDERS
from scheduler.editing.games import lasting_name
from scheduler.errors import InputError
from scheduler.fixtures.season import Season
from scheduler.league.model import League


def with_settings(league: League, **changes: object) -> League:
    return League.from_data(_with_settings(league.to_data(), changes))


def with_more_rounds(league: League, rounds: int) -> tuple[League, list[str]]:
    """The divisions that end the season gain them. Those that are named became phased for it."""
    data, length, phased = _longer(league, rounds), league.calendar.length, []
    has_joiner = any(division.joined for division in league.divisions)
    entries = {entry["name"]: entry for entry in data.get("divisions", ())}
    for division in league.divisions:
        entry, replays = entries[division.name], division.order in REPLAYING_ORDERS
        if replays and has_joiner and not division.joined:
            _end_if_replaying(entry, length)  # The rounds are for another division.
            continue
        if entry.get("rounds") and length in league.calendar.select(division.rounds):
            entry["rounds"] = [*entry["rounds"], f"{length + 1}..{length + rounds}"]
        # Only its last leg can grow, and a leg that replays another must be as long.
        if replays and division.leg_starts:
            entry["order"] = "phased"
            phased.append(division.name)
    return _with_slots_for_new_rounds(League.from_data(data), league), phased


def with_legs_stored(season: Season) -> League:
    """For a calendar season that is about to gain dates."""
    data, shaped = season.league.to_data(), season.shaped
    for entry in data["divisions"]:
        if entry.get("joined"):
            _store_legs(entry, shaped.legs[entry["name"]], shaped.calendar)
    return League.from_data(data)


def with_later_groups(league: League, date: dt.date) -> League | None:
    """The divisions of finishers begin after that date, and the season grows to hold them.

    None if they do so already, or if the season has no dated rounds to move them to.
    """
    groups = {name: rounds for name, rounds in league.windows.rounds.items() if rounds}
    if not groups or league.season.calendar or not league.calendar.dated:
        return None
    first, last = min(map(min, groups.values())), max(map(max, groups.values()))
    longer, shift = league, 0
    while longer.calendar.days(first + shift)[0] <= date:
        shift += 1
        added = max(0, last + shift - league.calendar.length)
        longer = _with_slots_for_new_rounds(League.from_data(_longer(league, added)), league)
    data = longer.to_data()
    for entry in data["divisions"]:
        if entry["name"] in groups:
            entry["rounds"] = [
                lasting_name(longer.calendar, round + shift) for round in groups[entry["name"]]
            ]
        else:
            _end_if_replaying(entry, first - 1)
    return League.from_data(data) if shift else None


def with_room_for(season: Season, data: dict[str, Any], team: str) -> tuple[League, str]:
    """The league of `data`, which the team has just joined, with legs that are long enough for it.

    The text says what that took.
    """
    league, calendar = season.league, season.shaped.calendar
    entry = next(own for own in data["divisions"] if team in own["teams"])
    legs, order = season.shaped.legs[entry["name"]], entry.get("order")
    # With no order to keep, the legs may be of any length while they are looked at.
    free = {**data, "divisions": [{**own, "order": "phased"} for own in data["divisions"]]}
    trial = League.from_data(free if order in REPLAYING_ORDERS else data)
    joined = season.with_league(trial).shaped.legs[entry["name"]]
    if not any(team in leg.teams for leg in joined):
        raise InputError(
            f"the last leg of {entry['name']} has begun by then, so {team} would have no games."
            " Let it join earlier, or take over another team's games."
        )
    sizes = [
        max(len(old.rounds), rounds_for_cycle(len(new.teams)) if team in new.teams else 0)
        for old, new in zip(legs, joined, strict=False)
    ]
    gained = sum(sizes) - sum(len(leg.rounds) for leg in legs)
    if league.season.calendar:
        _store_legs(entry, joined, calendar)
    if gained <= 0 or league.season.calendar:
        return League.from_data(data), ""
    last = legs[-1].rounds[-1]
    added = max(0, last + gained - calendar.length)
    text = f" The season gains {words.plural(added, 'round')}." if added else ""
    if order in REPLAYING_ORDERS and len(set(sizes)) > 1:
        entry["order"] = "phased"
        text += f" Its legs are now unequal, so {entry['name']} is phased, and no longer {order}."
    data["season"] = _longer(league, added)["season"]
    for own in data["divisions"]:
        if own is not entry:
            _end_if_replaying(own, league.calendar.length)
    if entry.get("rounds"):
        entry["rounds"] = [*entry["rounds"], *range(last + 1, last + gained + 1)]
    edited = League.from_data(data)
    if sizes[:-1] != [len(leg.rounds) for leg in legs[:-1]] and edited.division_of[team].has_legs:
        shaped = season.with_league(edited).shaped.calendar
        old = (round for leg in legs for round in leg.rounds)
        usable = [*old, *range(last + 1, last + gained + 1)]
        rounds = [usable[index] for index in accumulate(sizes[:-1])]
        entry["leg_starts"] = [lasting_name(shaped, min(start, shaped.length)) for start in rounds]
        edited = League.from_data(data)
    return _with_slots_for_new_rounds(edited, league), text


def _end_if_replaying(entry: dict[str, Any], last: int) -> None:
    """A division whose legs must stay equal takes none of the rounds that the season gains."""
    if entry.get("order") in REPLAYING_ORDERS and not entry.get("rounds"):
        entry["rounds"] = [f"1..{last}"]


def _store_legs(entry: dict[str, Any], legs: Sequence[Leg], calendar: Calendar) -> None:
    """A calendar season's legs are cut by its dates, so one more would change a joiner's games."""
    starts = [calendar.date(leg.rounds[0]) for leg in legs[1:] if leg.rounds]
    if starts and len(set(starts)) == len(legs) - 1 and not entry.get("meetings"):
        entry.setdefault("leg_starts", starts)


def _with_settings(data: dict[str, Any], changes: dict[str, object]) -> dict[str, Any]:
    season = data.get("season", {}) | changes
    if season.get("dates"):
        season.pop("rounds", None)
    return data | {"season": season}


def _longer(league: League, rounds: int) -> dict[str, Any]:
    season = league.season
    if not season.dates:
        return _with_settings(league.to_data(), {"rounds": league.calendar.length + rounds})
    dates, date = list(season.dates), season.dates[-1]
    while len(dates) < len(season.dates) - (-rounds // season.rounds_per_day):
        date += dt.timedelta(season.every)
        if date not in (*season.skip, *season.reserve):
            dates.append(date)
    return _with_settings(league.to_data(), {"dates": dates})


def _with_slots_for_new_rounds(longer: League, before: League) -> League:
    calendar, booked = longer.calendar, {slot.place.date for slot in before.permits.listed}
    weekdays = {date.weekday() for date in booked if date}
    days = (day for r in calendar.rounds[before.calendar.length :] for day in calendar.days(r))
    dates = dict.fromkeys(d for d in days if d.weekday() in weekdays and d not in booked)
    return longer.edited(slots=[*longer.slots, *before.permits.usual_slots(dates)])
