"""What must hold of slots, closures and a calendar season."""

from scheduler import limits, words
from scheduler.competition.model import Competition
from scheduler.competition.slots import dates_of, minutes_of
from scheduler.competition.tables import SeasonSettings, Slots
from scheduler.competition.validation.problems import Problems, unknown_names
from scheduler.competition.values.fields import dates_in
from scheduler.errors import Location, Problem, unknown


def table_problems(league: Competition) -> Problems:
    """All that can be told without a calendar, which is made from the slots."""
    season, total = league.season, 0
    for index, table in enumerate(league.slots):
        total += len(dates_of(table)) * len(table.times) * len(table.all_pitches)
        if total > limits.SLOTS:
            yield Problem(f"more than {limits.SLOTS} slots; check the dates", ("slots", index))
            return
        yield from _slots(league, table, ("slots", index))
    if season.calendar:
        yield from _calendar_season(league)
    elif (
        (league.slots or league.closures)
        and league.divisions
        and not (season.start or season.dates)
    ):
        message = (
            "slots and closures need a season with dates. Set calendar = true to play on any date"
            " that has a slot, or give the season a start."
        )
        yield Problem(message, ("season",))


def _slots(league: Competition, table: Slots, at: Location) -> Problems:
    yield from unknown_names(
        "division", table.divisions or (), league.stages.named, (*at, "divisions")
    )
    if table.pitch and table.pitches:
        yield Problem("give either pitch or pitches, not both", (*at, "pitches"))
    if not minutes_of(table, league.venues, league.season):
        yield Problem("say how many minutes a slot lasts, here or for the season", (*at, "minutes"))
    if table.days and table.dates and not dates_of(table) and not table.skip:
        message = f"none of the dates is a {words.listing(table.days, 'or')}; check both"
        yield Problem(message, (*at, "days"))
    if table.covers and (table.all_pitches == ("",) or set(table.covers) & set(table.all_pitches)):
        yield Problem("name this pitch, and under covers only its smaller ones", (*at, "covers"))


def _calendar_season(league: Competition) -> Problems:
    for key in ("start", "every", "days", "rounds", "dates", "span"):
        if getattr(league.season, key) != SeasonSettings.model_fields[key].default:
            message = "a calendar season takes its dates from its slots; leave this out"
            yield Problem(message, ("season", key))
    if not league.permits.slots:
        message = "a calendar season needs slots; add some, each with a venue, dates and times"
        yield Problem(message, ("season", "calendar"))
    for index, division in enumerate(league.divisions):
        if division.order != "free":
            message = "a calendar season has no rounds to replay; leave the order out"
            yield Problem(message, ("divisions", index, "order"))
        # Its legs say only how many games a team that joins late is due.
        if division.leg_starts is not None and not division.joined:
            message = "a calendar season has no legs; space the meetings with a rematch-gap rule"
            yield Problem(message, ("divisions", index, "leg_starts"))


def ground_problems(league: Competition) -> Problems:
    grounds = league.grounds
    for index, closure in enumerate(league.closures):
        at = ("closures", index)
        if closure.venue not in grounds.venues:
            yield Problem(unknown("venue", closure.venue, grounds.venues), (*at, "venue"))
            continue
        pitches = set(grounds.venues[closure.venue].all_pitches)
        pitches.update(p for s in league.slots if s.venue == closure.venue for p in s.covers)
        yield from unknown_names("pitch", closure.pitches, sorted(pitches - {""}), (*at, "pitches"))
        if not closure.stretch:
            yield Problem("the closure ends before it starts; check both times", (*at, "end"))
        if len(dates_in(closure.dates)) > limits.ROUNDS:
            yield Problem(f"that is over {limits.ROUNDS} days; check the dates", (*at, "dates"))
    if not league.season.calendar:
        return
    for index, venue in enumerate(league.venues):
        if league.divisions and grounds.users[venue.name] and venue.name not in grounds.booked:
            message = f"{venue.name} has no slots, and a calendar season plays only in slots"
            yield Problem(f"{message}; add some for it", ("venues", index))
    for index, division in enumerate(league.divisions):
        if not all(grounds.own_venues(t) or grounds.details(t).no_home for t in division.teams):
            message = f"no slot is open to {division.name}; name it in the divisions of some"
            yield Problem(message, ("divisions", index))
