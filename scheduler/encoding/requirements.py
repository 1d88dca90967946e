"""What a schedule must keep beyond the season's structure, as counts that can be named."""

import datetime as dt
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Literal

from satcore.circuit import FALSE
from scheduler.competition.aspects import Bendable, Structure
from scheduler.competition.dates.calendar import Period, Sitting
from scheduler.competition.game import Game
from scheduler.formula.count import Count
from scheduler.formula.season import SeasonVariables

Kind = Literal[
    "rule",
    "structure",
    "capacity",
    "closed",
    "played",
    "locked",
    "outstanding",
    "postponed",
    "earlier",
    "deadline",
    "past",
    "playoffs",
    "duty",
    "even duties",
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


def playoff_requirements(variables: SeasonVariables) -> Iterator[Requirement]:
    """No game of a division is left until its play-offs have begun."""
    league, counts = variables.league, []
    if not league.windows.deadlines:
        return
    played = _played_each_day(variables)
    sittings = [s for period in variables.periods(None) for s in period.in_order]
    for team, sitting in product(variables.teams, sittings):
        start, date = league.playoffs_start.get(league.division_of[team].name), sitting.date
        if start and date and date >= start and not variables.past.is_over(sitting):
            games = variables.games_of(team, Period(date, frozenset([sitting]), False))
            if lits := [lit for lit in games if lit != FALSE]:
                counts.append(Count(lits, 0, played[team, date], (team,), date))
    if counts:
        yield Requirement("playoffs", counts)


def _played_each_day(variables: SeasonVariables) -> Counter[tuple[str, dt.date | None]]:
    done = filter(variables.past.is_played, variables.bookings.published)
    return Counter((team, game.date) for game in done for team in game.teams)


def add_team_limits(variables: SeasonVariables) -> None:
    """A team has one game on a date, or one for each round on it, and never two at once."""
    bookings, calendar = variables.bookings, variables.calendar
    per_day = calendar.season.rounds_per_day
    sittings = [s for period in variables.periods(None) for s in period.in_order]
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
    if calendar.season.calendar:
        played = _played_each_day(variables)
        for team, day in product(variables.teams, variables.periods(None)):
            if not variables.past.is_over(first := min(day.sittings)):
                most = max(per_day, played[team, first.date])
                variables.circuit.at_most(variables.games_of(team, day), most)
    for team in variables.teams:
        for games in bookings.engagements(team).values():
            timed = [
                game for game in games if game.time and not variables.past.is_over(game.sitting)
            ]
            for start in {game.minutes.start for game in timed}:
                variables.circuit.at_most([game.lit for game in timed if start in game.minutes], 1)


def second_venue_costs(variables: SeasonVariables) -> Iterator[tuple[int, int]]:
    grounds = variables.league.grounds
    if not variables.league.teams:
        return
    for options in variables.bookings.options.values():
        for booking, lit in options.items():
            if cost := grounds.venue_cost(booking.provider, booking.venue):
                yield cost, lit
