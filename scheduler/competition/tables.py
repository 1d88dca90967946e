"""The tables of a league file, other than its rules."""

import datetime as dt
from functools import cache
from typing import Annotated, Literal

from pydantic import Field

from scheduler import limits, words
from scheduler.competition.meetings import HowOften, range_of
from scheduler.competition.scoring.keys import Points, ScoringKeys
from scheduler.competition.values.fields import (
    WEEKDAYS,
    Amount,
    Coordinates,
    Date,
    DateRanges,
    Dates,
    Ids,
    Line,
    Matches,
    Minutes,
    Moment,
    Moments,
    Name,
    Names,
    Record,
    Rounds,
    Time,
    Times,
    Weekdays,
    Whole,
    minute_of,
)

Order = Literal["phased", "mirrored", "inverted", "english", "french", "paired", "free"]
REPLAYING_ORDERS = ("mirrored", "inverted", "english", "french", "paired")

RoundCount = Annotated[Whole, Field(ge=1, le=limits.ROUNDS)]


class _SeasonDates(Record):
    start: Date | None = Field(None, description="The date of the first round")
    every: Whole = Field(7, ge=1, le=366, description="Days from one round to the next")
    days: Weekdays = Field((), description="In place of every: a round on each of these weekdays")
    rounds: RoundCount | None = Field(None, description="How many; by default as few as will do")
    dates: Dates = Field((), max_length=limits.ROUNDS, description="Every date, in place of start")
    skip: Dates = Field((), description="No round on these dates")
    reserve: Dates = Field(
        (), max_length=limits.ROUNDS, description="Catch-up dates, used only by repair"
    )
    make_up_days: Annotated[Whole, Field(ge=1, le=366)] | None = Field(
        None, description="A postponed game is made up within this many days"
    )
    free_nights: bool = Field(
        False, description="A game that has to move may take any home night on which both are free"
    )
    sequence: Literal["rounds", "dates"] = Field(
        "rounds", description="Whether runs and gaps see a moved game in its round, or on its date"
    )
    span: Annotated[Whole, Field(ge=1, le=31)] | None = Field(
        None, description="Days that a round lasts; a week if anyone names a weekday, else 1"
    )
    rounds_per_day: Whole = Field(1, ge=1, le=50, description="Games a team may play in a day")
    times: Times = Field((), description="Start times, where nothing else gives them")
    minutes: Minutes | None = Field(None, description="How long a game lasts")
    timezone: str | None = Field(None, description="Such as Europe/London")
    distance_unit: Literal["km", "miles", "minutes"] = Field(
        "km", description="What distances are measured in"
    )
    road_trips: bool = Field(False, description="Teams go from one away game straight to the next")
    road_trip_days: Annotated[Whole, Field(ge=0, le=366)] | None = Field(
        None, description="They do so only if it is within this many days"
    )
    calendar: bool = Field(False, description="No rounds: games go on any date with a slot")
    pitch_word: Name | None = Field(
        None, description="What a game is played on, like court, table or rink"
    )


class SeasonSettings(ScoringKeys, _SeasonDates):
    """Pydantic lists the last base's fields first, which keeps those about points at the end."""

    def starts_a_round(self, date: dt.date) -> bool:
        """Going by `start` and the usual interval alone."""
        if self.start is None or date < self.start:
            return False
        if self.days:
            return WEEKDAYS[date.weekday()] in self.days
        return (date - self.start).days % self.every == 0


class _DivisionGames(Record):
    name: Name
    teams: Names = Field(min_length=2, max_length=limits.TEAMS_IN_DIVISION)
    legs: Whole = Field(2, ge=1, le=limits.LEGS, description="How often each pair meets")
    order: Order = Field("phased", description="How later legs follow the first")
    take_turns: bool = Field(True, description="Whether a pair's hosts alternate from leg to leg")
    games: RoundCount | None = Field(None, description="Games for each team, in place of legs")
    matches: Matches | None = Field(None, description="[host, guest] games, in place of legs")
    meetings: dict[Name, HowOften] = Field(
        {}, description="How often its groups meet, like East = 4, East v West = 2..3"
    )
    rounds: Rounds | None = Field(None, description="Its own rounds; by default all")
    leg_starts: Moments | None = Field(None, description="Where each later leg begins")
    withdrawn: dict[Name, Moment] = Field({}, description="Teams that left: last round or date")
    joined: dict[Name, Moment] = Field({}, description="Teams that came: first round or date")
    venues: Names = Field((), description="Central venues, for all of its games")
    days: Weekdays = Field((), description="The weekdays on which it plays")
    times: Times = Field((), description="Its start times")
    minutes: Minutes | None = Field(None, description="How long its games last")
    allow: dict[Name, Amount] = Field(
        {}, description="How far its order, turns or legs may bend, like order = 2"
    )
    priority: Whole = Field(0, ge=0, le=100, description="Higher ones are settled first")
    duty: bool = Field(False, description="Each game has a team on duty, from just before or after")
    deductions: dict[Name, Points] = Field({}, description="Points taken off, like Ferry = 3")
    tie_order: Names = Field((), description="Teams that no tie-break parts, the higher first")
    promoted: Amount = Field(0, description="How many go up to the division before it")
    relegated: Amount = Field(0, description="How many go down to the division after it")
    sections: dict[Name, RoundCount] = Field(
        {}, description="After a split: each team's section, like Ashby = 1; 1 is the top"
    )
    carry: Literal["none", "all", "among"] = Field(
        "none", description="The results that finishers bring: all, or those among these teams"
    )
    rematches: bool = Field(True, description="Whether finishers of one group meet again in it")
    ids: Ids = {}

    @property
    def leg_count(self) -> int:
        """Counts a part cycle as a leg, and a given list of games as one."""
        if self.matches is not None:
            return 1
        if self.meetings:
            return max(self.legs, *(range_of(often)[1] for often in self.meetings.values()))
        return self.legs if self.games is None else -(-self.games // (len(self.teams) - 1))

    @property
    def part_cycle(self) -> int:
        """Games for each team in an incomplete last leg; 0 if there is none."""
        return 0 if self.meetings else self.games % (len(self.teams) - 1) if self.games else 0

    @property
    def has_optional_games(self) -> bool:
        """Whether the solver chooses some of the opponents."""
        ranges = map(range_of, self.meetings.values())
        return bool(self.part_cycle) or any(least < most for least, most in ranges)

    @property
    def is_uneven(self) -> bool:
        """Whether some pairs may meet more often than others, with no list to say which."""
        return bool(self.part_cycle or self.meetings)

    @property
    def has_legs(self) -> bool:
        return self.order != "free" and self.matches is None and not self.meetings


class Division(ScoringKeys, _DivisionGames):
    @property
    def places_to_go_down(self) -> int:
        """A team that has withdrawn takes one of the relegation places."""
        return max(0, self.relegated - len(self.withdrawn))


def points_taken(points: float) -> str:
    size = f"{abs(points):g} point{'s' * (abs(points) != 1)}"
    return f"{size} {'added' if points < 0 else 'deducted'}"


class Deduction(Record):
    """Points taken off a team."""

    team: Name = Field(description="Who loses them")
    points: Points = Field(description="How many; a negative number adds points")
    date: Date | None = Field(None, description="When it was decided")
    reason: str = Field("", description="Why; it is shown under the table")
    division: Name | None = Field(None, description="Which table, if the team is in several")

    @property
    def sentence(self) -> str:
        when = f" on {words.day(self.date)}" if self.date else ""
        why = f": {self.reason.rstrip('.')}" if self.reason else ""
        return f"{self.team} had {points_taken(self.points)}{when}{why}."

    def is_in(self, division: Division) -> bool:
        return self.team in division.teams and self.division in (None, division.name)


class Crossover(Record):
    """Games between teams of different divisions."""

    divisions: tuple[Name, Name] | None = Field(None, description="Two divisions of one size")
    games: RoundCount | None = Field(None, description="For each team, against the others evenly")
    matches: Matches | None = Field(None, description="[host, guest] games, in place of those")
    rounds: Rounds | None = Field(None, description="When they may be played; by default any time")


class Venue(Record):
    name: Name
    teams: Names = Field((), description="The teams whose home it is")
    pitches: Annotated[Whole, Field(ge=1, le=limits.PITCHES)] = Field(
        1, description="How many games it takes at once"
    )
    pitch_names: Names = Field(
        (), max_length=limits.PITCHES, description="Their names, in place of a number"
    )
    times: Times = Field((), description="Start times; with none, a pitch takes one game a date")
    minutes: Minutes | None = Field(None, description="How long a game holds its pitch")
    closed: Rounds = Field((), description="Dates or rounds on which it cannot be used")
    address: Line = Field("", description="For the page and the calendars")
    coordinates: Coordinates | None = Field(None, description="Where it is, like 51.752, -1.258")
    ids: Ids = {}

    @property
    def all_pitches(self) -> tuple[str, ...]:
        """A lone pitch needs no name."""
        return self.pitch_names or _numbered_pitches(self.pitches)


@cache
def _numbered_pitches(count: int) -> tuple[str, ...]:
    return tuple(str(number + 1) for number in range(count)) if count > 1 else ("",)


class Slots(Record):
    """A slot for each of the dates, times and pitches."""

    venue: Name = Field(description="Where; it needs no entry among the venues")
    pitch: Name | None = Field(None, description="Its name, if the venue has several")
    dates: DateRanges = Field(description="Dates, or ranges like 2027-04-05..2027-06-27")
    days: Weekdays = Field((), description="Only these weekdays of the dates, like Mon..Thu")
    times: Times = Field(description="Start times")
    minutes: Minutes | None = Field(None, description="How long each slot lasts")
    divisions: Names | None = Field(None, description="Who may use them; by default all")
    reserve: bool = Field(False, description="Whether only a repair may use them")
    skip: DateRanges = Field((), description="Dates or ranges to leave out, such as half-term")
    pitches: Names = Field((), max_length=limits.PITCHES, description="Several, in place of pitch")
    covers: Names = Field((), description="The smaller pitches that this one is marked out into")

    @property
    def all_pitches(self) -> tuple[str, ...]:
        return self.pitches or (self.pitch or "",)


class Closure(Record):
    """A venue, or some of its pitches, cannot be used for a while."""

    venue: Name = Field(description="Where")
    pitches: Names = Field((), description="Which of its pitches; by default all")
    dates: DateRanges = Field(description="Dates, or ranges like 2027-05-24..2027-05-30")
    start: Time | None = Field(None, description="From this time; by default all morning")
    end: Time | None = Field(None, description="Until this time; by default all evening")
    note: str = Field("", description="Why")

    @property
    def stretch(self) -> range:
        """In minutes of the day."""
        start = minute_of(self.start) if self.start else 0
        return range(start, minute_of(self.end) if self.end else 24 * 60)


class Team(Record):
    """What is special about one team."""

    days: Weekdays = Field((), description="Its home nights")
    times: Times = Field((), description="Start times of its home games")
    second_venue: Name | None = Field(None, description="Where else it can host")
    second_venue_cost: Amount = Field(1, description="The cost of each game there")
    replaces: dict[Name, Moment] = Field(
        {}, description="Teams whose remaining games it took over: their last round or date"
    )
    no_home: bool = Field(False, description="Its home games are played at its opponents' venues")
    coordinates: Coordinates | None = Field(
        None, description="Where it travels from, like 51.752, -1.258; by default its home venue"
    )
    ids: Ids = {}
    club: Name | None = Field(None, description="Its club; a rule can name that for all its teams")
    contact: Line = Field("", description="Who answers for it, such as its captain")
    email: Line = Field("", description="The contact's")
    phone: Line = Field("", description="The contact's")
    public_contact: bool = Field(False, description="Whether the page shows the contact")

    @property
    def how_to_reach(self) -> str:
        return ", ".join(filter(None, (self.contact, self.email, self.phone)))


class Playoffs(Record):
    """A knock-out for the top of a division's table. The better seed hosts."""

    division: Name = Field(description="Whose table gives the seeds")
    teams: Whole = Field(ge=2, le=limits.TEAMS_IN_DIVISION, description="How many take part")
    dates: Dates = Field(
        min_length=1, max_length=limits.ROUNDS, description="One for each stage; more are spare"
    )
    lower_places: bool = Field(False, description="Whether the losers play on, for every place")
    rest: Amount = Field(30, le=1440, description="Minutes between a team's games on one date")


class Official(Record):
    """A referee or an umpire."""

    name: Name
    divisions: Names | None = Field(None, description="Whose games they take; by default all")
    days: Weekdays = Field((), description="The weekdays on which they can come; by default all")
    unavailable: Rounds = Field((), description="Dates or rounds on which they cannot")
    games_a_day: RoundCount | None = Field(None, description="The most that they take in a day")
    not_teams: Names = Field((), description="Teams or groups whose games they may not take")
