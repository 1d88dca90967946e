"""The smallest edits that undo a clash."""

import datetime as dt
from collections.abc import Iterable, Iterator

from scheduler import words
from scheduler.competition.tables import Slots
from scheduler.competition.values.fields import dates_in, shifted
from scheduler.encoding.requirements import Requirement
from scheduler.errors import InputError
from scheduler.league.model import League
from scheduler.planning.explain.shortages import Shortage
from scheduler.planning.results import WayOut


def way_out_of(league: League, requirement: Requirement) -> WayOut | None:
    if requirement.kind == "playoffs":
        dates = [count.when for count in requirement.counts if isinstance(count.when, dt.date)]
        return later_playoffs(league, min(dates))
    if requirement.kind in ("duty", "even duties"):
        divisions = [division.model_copy(update={"duty": False}) for division in league.divisions]
        text = "Do without duty teams, or book more games in a row at each venue."
        return WayOut(text, league=league.edited(divisions=divisions))
    return as_a_wish(league, requirement.rule) if requirement.rule else None


def as_a_wish(league: League, number: int) -> WayOut:
    rule, rules = league.rules[number - 1], list(league.rules)
    if rule.weight is not None or rule.reads_wishes:
        rules[number - 1] = rule.model_copy(update={"enabled": False})
        return WayOut(f"Switch rule {number} off.", league=league.edited(rules=rules))
    # Dearer than any other wish, it is broken only as far as it must be.
    weight = min(10**6, 10 * max((other.weight or 1 for other in rules), default=1))
    rules[number - 1] = rule.model_copy(update={"weight": weight, "by": None})
    text = f"Make rule {number} a wish (weight = {weight}), so that it bends as little as it must."
    return WayOut(text, league=league.edited(rules=rules))


def later_playoffs(league: League, date: dt.date) -> WayOut | None:
    """If any that need a table begin by that date, they go back whole weeks, to after it."""
    data, starts, dates = league.to_data(), [], set[dt.date]()
    for stage in league.stages.later:
        own = getattr(stage.entry, "dates", ())
        if own and stage.follows & league.windows.deadlines.keys() and dates_in(own)[0] <= date:
            shift = dt.timedelta(weeks=(date - dates_in(own)[0]).days // 7 + 1)
            key, index = stage.at
            data[str(key)][index]["dates"] = shifted(own, shift)
            dates.update(day + shift for day in dates_in(own))
            starts.append(f"{stage.name} on {words.day(dates_in(own)[0] + shift)}")
    if not starts:
        return None
    what = "play-offs" if league.playoffs else "next stage"
    edited = League.from_data(data | {"slots": _with_slots_on(league, sorted(dates))})
    return WayOut(f"Start the {what} later: {words.listing(starts)}.", league=edited)


def ways_out_of_shortage(league: League, shortage: Shortage) -> Iterator[WayOut]:
    if not shortage.venue:
        yield WayOut(shortage.cure, league=longer_season(league) if shortage.needs_dates else None)
        return
    yield WayOut(shortage.cure)
    if league.season.calendar:
        yield WayOut("Book the usual slots for another week.", league=longer_season(league))
    if shortage.venue in league.grounds.booked:
        return
    venues = [
        venue.model_copy(update={"pitches": venue.pitches + 1})
        if venue.name == shortage.venue and not venue.pitch_names
        else venue
        for venue in league.venues
    ]
    if venues != list(league.venues):
        yield WayOut(f"Add a pitch at {shortage.venue}.", league=league.edited(venues=venues))


def longer_season(league: League) -> League | None:
    """With a spare round for each leg, or at least as many as the divisions need."""
    if league.season.calendar:
        return with_more_weeks(league, 1)
    season, legs = league.season, max(division.leg_count for division in league.divisions)
    length = league.calendar.length
    extra = league.shortest_season - length if length < league.shortest_season else legs
    changes: dict[str, object] = {"rounds": length + extra}
    if season.dates:
        days = range(1, -(-extra // season.rounds_per_day) + 1)
        later = [season.dates[-1] + dt.timedelta(season.every * day) for day in days]
        changes = {"dates": (*season.dates, *later), "rounds": None}
    try:
        longer = league.edited(season=season.model_copy(update=changes))
    except InputError:
        return None
    weekdays = _weekdays_with_slots(league)
    added = (
        day for round in longer.calendar.rounds[length:] for day in longer.calendar.days(round)
    )
    dates = dict.fromkeys(day for day in added if day.weekday() in weekdays)
    return longer.edited(slots=_with_slots_on(league, dates)) if dates else longer


def with_more_weeks(league: League, weeks: int) -> League:
    """A calendar season with its usual slots for that much longer."""
    places = [slot.place for slot in league.permits.listed]
    end = max(p.date for p in [p for p in places if not p.reserve] or places if p.date)
    later = (end + dt.timedelta(days) for days in range(1, 7 * weeks + 1))
    weekdays = _weekdays_with_slots(league)
    dates = [date for date in later if date.weekday() in weekdays]
    return league.edited(slots=_with_slots_on(league, dates))


def _weekdays_with_slots(league: League) -> set[int]:
    places = [slot.place for slot in league.permits.listed]
    usual = [place for place in places if not place.reserve] or places
    return {place.date.weekday() for place in usual if place.date}


def _with_slots_on(league: League, dates: Iterable[dt.date]) -> list[Slots]:
    """A date that has some already keeps just those."""
    booked = {slot.place.date for slot in league.permits.listed}
    return [*league.slots, *league.permits.usual_slots(d for d in dates if d not in booked)]
