"""What a schedule must keep beyond the season's structure, as counts that can be named."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from scheduler.competition.aspects import Bendable, Structure
from scheduler.competition.calendar import Period, Sitting
from scheduler.competition.game import Game
from scheduler.competition.tables import Venue
from scheduler.formula.bookings import Booking
from scheduler.formula.count import Count
from scheduler.formula.season import SeasonVariables
from scheduler.rules import Rule

Kind = Literal[
    "rule", "structure", "capacity", "closed", "played", "locked", "postponed", "earlier", "past"
]


@dataclass(frozen=True, eq=False)
class Requirement:
    kind: Kind
    counts: Sequence[Count] = field(repr=False)
    rule: int | None = None
    venue: str = ""
    game: Game | None = None
    allowance: int = 0
    """The deviation that played games have made certain, or that the user has allowed."""
    day_totals: Mapping[Sitting, int] = field(default_factory=dict, repr=False)
    """For a venue's capacity: the most games that it takes on each day."""
    structure: Structure | None = None

    @property
    def bendable(self) -> Bendable | None:
        return self.rule or self.structure


def rule_counts(variables: SeasonVariables, rule: Rule) -> list[Count]:
    """Empty if the rule belongs to other divisions than these variables'."""
    if len(variables.teams) < len(variables.league.team_names):
        first = next(iter(rule.concerns(variables.league)), variables.league.team_names[0])
        if rule.ties(variables.league) and first not in variables.home:
            return []
    counts = []
    for count in rule.counts(variables):
        counts.append(count)
        if not len(counts) % 64:
            variables.check_time()
    variables.check_time()
    return counts


def add_team_limits(variables: SeasonVariables) -> None:
    """A team has one game on a date, or one for each round on it, and never two at once."""
    bookings, calendar = variables.bookings, variables.calendar
    per_day = calendar.season.rounds_per_day
    sittings = [s for period in variables.periods(None) for s in sorted(period.sittings)]
    for sitting in sittings:
        period = Period(sitting.date or 0, frozenset([sitting]), False)
        if len(bookings.rounds_reaching(period)) < 2:
            continue
        over = variables.past.is_over(sitting)
        if not over:
            for team in variables.teams:
                variables.circuit.at_most(
                    variables.games_of(team, period), 1 if sitting.round else per_day
                )
    if not (per_day > 1 and variables.league.grounds.timed):
        return
    for team in variables.teams:
        for games in bookings.engagements(team).values():
            timed = [
                game for game in games if game.time and not variables.past.is_over(game.sitting)
            ]
            for start in {game.minutes.start for game in timed}:
                variables.circuit.at_most([game.lit for game in timed if start in game.minutes], 1)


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
        total = len(venue.all_pitches) * grounds.games_per_pitch(venue)
        counts = [
            c for day, own in days.items() for c in _capacity(variables, venue, day, own, total)
        ]
        yield Requirement("capacity", counts, venue=name, day_totals=dict.fromkeys(days, total))
        closures = [
            Count(lits, 0, 0, (), day.date or day.round)
            for day, own in days.items()
            if venue.closed
            if (lits := _lits(variables, own, lambda b: grounds.is_closed(b.venue, b.sitting)))
        ]
        if closures:
            yield Requirement("closed", closures, venue=name)


def _lits(variables: SeasonVariables, uses: Uses, wanted: Callable[[Booking], bool]) -> list[int]:
    chosen = {key: list(filter(wanted, bookings)) for key, bookings in uses.items()}
    return [
        variables.bookings.any_of(*key, bookings) for key, bookings in chosen.items() if bookings
    ]


def _capacity(
    variables: SeasonVariables, venue: Venue, day: Sitting, uses: Uses, total: int
) -> Iterator[Count]:
    """The first count of each day is the day's total, which the others imply."""
    pitches, when = venue.all_pitches, day.date or day.round
    bookings = [booking for own in uses.values() for booking in own]
    yield Count(_lits(variables, uses, lambda _: True), 0, total, (), when)
    starts = sorted({booking.minutes.start for booking in bookings})
    if len(starts) > 1 or total > len(pitches):
        for start in starts:
            yield Count(_lits(variables, uses, _holding(start)), 0, len(pitches), (), when)
    for pitch in sorted({booking.pitch for booking in bookings} - {""}):
        for start in starts:
            yield Count(_lits(variables, uses, _holding(start, pitch)), 0, 1, (), when)


def _holding(minute: int, pitch: str | None = None) -> Callable[[Booking], bool]:
    return lambda booking: minute in booking.minutes and pitch in (None, booking.pitch)


def second_venue_costs(variables: SeasonVariables) -> Iterator[tuple[int, int]]:
    grounds = variables.league.grounds
    if not variables.league.teams:
        return
    for options in variables.bookings.options.values():
        for booking, lit in options.items():
            if cost := grounds.venue_cost(booking.provider, booking.venue):
                yield cost, lit
