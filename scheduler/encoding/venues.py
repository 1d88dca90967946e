"""What a venue can take: its pitches at each moment, and its closed dates."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator

from scheduler.competition.dates.calendar import Sitting
from scheduler.competition.grounds import Grounds, most_in_a_row
from scheduler.competition.tables import Venue
from scheduler.encoding.requirements import Requirement
from scheduler.formula.bookings import Booking
from scheduler.formula.count import Count
from scheduler.formula.season import SeasonVariables

Uses = dict[tuple[str, int], list[Booking]]
"""By host and round."""


def venue_requirements(variables: SeasonVariables) -> Iterator[Requirement]:
    grounds = variables.league.grounds
    uses: dict[str, dict[Sitting, Uses]] = defaultdict(
        lambda: defaultdict(lambda: defaultdict(list))
    )
    if grounds.venues:
        for key, options in variables.bookings.options.items():
            for booking in options:
                if booking.venue and not variables.past.is_over(booking.sitting):
                    uses[booking.venue][grounds.day_of(booking.sitting)][key].append(booking)
    for name, days in uses.items():
        variables.check_time()
        venue = grounds.venues[name]
        totals = _day_totals(grounds, venue, days)
        counts = [
            count
            for day, own in days.items()
            for count in _capacity(variables, venue, day, own, totals[day])
        ]
        yield Requirement("capacity", counts, venue=name, day_totals=totals)
        closures = [
            Count(lits, 0, 0, (), day.date or day.round)
            for day, own in days.items()
            if venue.closed
            if (lits := _lits(variables, own, lambda b: grounds.is_closed(b.venue, b.sitting)))
        ]
        if closures:
            yield Requirement("closed", closures, venue=name)


def _day_totals(grounds: Grounds, venue: Venue, days: dict[Sitting, Uses]) -> dict[Sitting, int]:
    """The most games that the venue can take on each day."""
    if venue.name not in grounds.booked:
        usual = grounds.games_per_pitch(venue)
        # A locked game may start at a time of its own, and so make the day longer.
        return {
            day: len(venue.all_pitches) * max(usual, most_in_a_row(_stretches(uses)))
            for day, uses in days.items()
        }
    totals = {}
    for day, uses in days.items():
        by_part: dict[str, set[range]] = defaultdict(set)
        claims = {(b.pitches, b.minutes) for bookings in uses.values() for b in bookings}
        unplaced = 0
        for pitches, minutes in claims:
            if not (pitches and minutes):
                unplaced = len(uses)  # played games that hold no slot do not count against others
            for pitch in pitches:
                for part in grounds.permits.parts(venue.name, pitch):
                    by_part[part].add(minutes)
        totals[day] = unplaced + sum(map(most_in_a_row, by_part.values()))
    return totals


def _stretches(uses: Uses) -> set[range]:
    return {booking.minutes for own in uses.values() for booking in own if booking.minutes}


def _lits(variables: SeasonVariables, uses: Uses, wanted: Callable[[Booking], bool]) -> list[int]:
    chosen = {key: list(filter(wanted, bookings)) for key, bookings in uses.items()}
    return _any_of_each(variables, chosen)


def _any_of_each(variables: SeasonVariables, uses: Uses) -> list[int]:
    any_of = variables.bookings.any_of
    return [any_of(*key, bookings) for key, bookings in uses.items() if bookings]


def _capacity(
    variables: SeasonVariables, venue: Venue, day: Sitting, uses: Uses, total: int
) -> Iterator[Count]:
    """The first count of each day is the day's total, which the others imply."""
    grounds, when = variables.league.grounds, day.date or day.round
    yield Count(_any_of_each(variables, uses), 0, total, (), when)
    everywhere = () if venue.name in grounds.booked else venue.all_pitches
    claims: dict[tuple[str, ...], dict[range, Uses]] = defaultdict(
        lambda: defaultdict(lambda: defaultdict(list))
    )
    for key, bookings in uses.items():
        for booking in bookings:
            for ground in _ground_taken(grounds, booking, everywhere):
                claims[ground][booking.minutes][key].append(booking)
    for ground, by_minutes in claims.items():
        starts = sorted({minutes.start for minutes in by_minutes if minutes})
        if ground == everywhere and len(starts) == 1 and total <= len(ground):
            continue
        for start in starts:
            holding: Uses = defaultdict(list)
            for own in (own for minutes, own in by_minutes.items() if start in minutes):
                for key, bookings in own.items():
                    holding[key] += bookings
            yield Count(_any_of_each(variables, holding), 0, len(ground), (), when)


def _ground_taken(
    grounds: Grounds, booking: Booking, everywhere: tuple[str, ...]
) -> Iterable[tuple[str, ...]]:
    """The sets of pitches of which the booking takes one each."""
    taken = [everywhere, booking.pitches]
    if len(booking.pitches) == 1:
        parts = grounds.permits.parts(booking.venue, booking.pitch)
        taken[1:] = [(part,) for part in sorted(parts)]
    return dict.fromkeys(filter(None, taken))
