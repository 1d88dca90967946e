"""How a permit list is read into a league that is there already."""

from scheduler import League
from scheduler.files import PermitOptions
from tui.dates import middle_of


def options_for(league: League, venue: str | None, minutes: int | None) -> PermitOptions:
    divisions = [division.name for division in league.divisions]
    near = middle_of(league) if league.calendar.dated else None
    return PermitOptions(
        divisions, league.venue_names, venue, minutes or league.season.minutes, near
    )
