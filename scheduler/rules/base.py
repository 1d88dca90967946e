"""What every kind of rule has: its fields, its sentence, its score and its lowering."""

import datetime as dt
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, ClassVar, Literal, NamedTuple

from pydantic import Field

from scheduler import words
from scheduler.competition.findings import Finding
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.competition.values.fields import (
    Amount,
    Matches,
    Name,
    Names,
    Record,
    Rounds,
    Stretch,
    ends_of,
)
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope

Side = Literal["home", "away", "any"]
Problems = Iterator[tuple[str, str]]
"""(key, message) pairs."""

TEAMS: Any = Field(None, description="Teams, groups or divisions; by default every team")
ROUNDS: Any = Field(None, description='Rounds, dates or ranges like "7..8"; by default all')
MIN: Any = Field(None, description="At least this many")
MAX: Any = Field(None, description="At most this many")
SIDE: Any = Field("any", description="Count home games, away games or any")


class Sight(NamedTuple):
    """Which other games a rule reads, to judge a tie of a cup or another later stage."""

    days: int | None = None
    """Those within so many days of the tie; with None, no others."""
    is_shared: bool = False
    """Whether those of all the rule's teams count, and not just those of the tie's."""
    is_hosting: bool = False
    """Whether it is about home games. A tie at a neutral or central venue is nobody's."""
    takes_two: bool = False
    """Whether no game can break the rule alone."""


SEASON_DAYS = 366


class Room(NamedTuple):
    """What a rule leaves each of its teams, as far as counting slots can use it."""

    rest_days: int = 0
    fewest_a_week: int = 0
    most_a_week: int | None = None
    bars: Callable[[dt.date | None, dt.time | None, str], bool] | None = None
    """Whether the team cannot play on that date, at that time and venue."""
    rounds: Sequence[Stretch] | None = None
    """In which `bars` holds; by default all."""


class Rule(Record):
    """`score` reads games and `lower` states constraints, and the two must give one deviation.

    They share the rule's fields and the competition's calendar, but neither calls the other.
    """

    reads_wishes: ClassVar[bool] = False
    """Whether it looks at what other rules cost, and so comes after them."""
    reads_pitches: ClassVar[bool] = False
    """Whether it tells a venue's pitches apart, so that the formula has to choose them."""
    affects_other_rules: ClassVar[bool] = False
    """Whether other rules' constraints depend on it, so that it cannot join a finished formula."""
    floor_reads_venues: ClassVar[bool] = False
    """Whether `floor` supposes that games are at their own venues, as a played one may not be."""
    is_a_quantity: ClassVar[bool] = False
    """Whether it adds up distances or the like, which a search lowers and does not just count."""
    links_its_teams: ClassVar[bool] = False
    """Whether it counts its teams' games together, so that no team can be planned apart."""
    only_forbids: ClassVar[bool] = False
    """Whether it is about dates or places, and no missing game can break it."""
    limited: ClassVar[str] = "breaks"
    """What a user must allow more of, where `floor` is above 0."""

    rule: str
    weight: Amount | None = Field(None, description="Makes it a wish, at this cost for each miss")
    once: bool = Field(False, description="A wish costs its weight once, however far it is missed")
    by: Name | None = Field(None, description="The team whose wish it is")
    note: str = Field("", description="Shown wherever the rule is")
    allow: Amount | None = Field(None, description="How far a hard rule may bend in the season")
    enabled: bool = Field(True, description="Switch it off without deleting it")

    def sentence(self, league: Competition) -> str:
        raise NotImplementedError

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        raise NotImplementedError

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        """Constraints whose deviations add up to the rule's. Every search works from these."""
        raise NotImplementedError

    @property
    def can_be_once(self) -> bool:
        needs_more = self.reads_wishes or self.reads_pitches or self.affects_other_rules
        return not (needs_more or self.is_a_quantity)

    @property
    def rebate(self) -> int:
        """What it takes off the cost of every schedule alike. Searches leave that out."""
        return 0

    @property
    def sight(self) -> Sight | None:
        """None for a rule that sees only the games of the divisions."""
        return None

    @property
    def room(self) -> Room | None:
        """With None, a shortage that the rule causes is left for the formula to find."""
        return None

    @property
    def prohibition(self) -> "Rule | None":
        """The part of it that no missing game can break, which a partial schedule still keeps."""
        return self if self.only_forbids else None

    @property
    def series_games(self) -> int:
        """Where its teams play series, the games of one. Hosting is then shared out by series."""
        return 0

    def problems(self, league: Competition) -> Problems:
        """Mistakes that the fields' types cannot catch. Names and rounds are known to exist."""
        return iter(())

    def links(self, league: Competition) -> Iterable[Sequence[str]]:
        """Sets of teams that the rule makes depend on each other, beyond the games they play."""
        return [self.concerns(league)] if self.links_its_teams else []

    def floor(self, league: Competition) -> tuple[int, str]:
        """A deviation that no schedule can go below, and why."""
        return 0, ""

    def cure(self, league: Competition) -> str:
        """What to change, where `floor` is above 0."""
        return f"Allow more {self.limited}."

    def concerns(self, league: Competition) -> Sequence[str]:
        """The teams that it speaks of."""
        return league.team_names

    def describe(self, league: Competition) -> str:
        owner = f" of {self.by}" if self.by else ""
        once = ", all or nothing" if self.once else ""
        wish = "" if self.weight is None else f" (a wish{owner}, weight {self.weight}{once})"
        if self.allow and self.weight is None:
            wish = f" (may bend {words.times(self.allow)})"
        return f"{self.sentence(league)}{wish}" + (f" — {self.note}" if self.note else "")

    def heading(self, number: int) -> str:
        """What each of its findings begins with, in a report."""
        return f"Rule {number} ({self.note}): " if self.note else f"Rule {number}: "

    def to_data(self) -> dict[str, Any]:
        """The rule's own keys come first, and the general ones last."""
        data = self.model_dump(exclude_defaults=True, exclude={"rule"})
        own = {key: value for key, value in data.items() if key not in Rule.model_fields}
        return {"rule": self.rule} | own | data


class TeamRule(Rule):
    teams: Names | None = TEAMS

    def concerns(self, league: Competition) -> Sequence[str]:
        """A team that is in no division is left to the rules that see ties."""
        teams = league.members(self.teams)
        if league.guests and self.sight is None:
            return tuple(team for team in teams if team not in league.stages.guests)
        return teams

    @property
    def who(self) -> str:
        return "Every team" if self.teams is None else words.listing(self.teams) or "No team"


class TeamRoundRule(TeamRule):
    rounds: Rounds | None = ROUNDS


class MatchRule(Rule):
    matches: Matches = Field(description="Pairs of teams")
    rounds: Rounds | None = ROUNDS
    hosted: bool = Field(False, description="Whether the first of each pair is the host")

    @property
    def side(self) -> Side:
        return "home" if self.hosted else "any"

    def title(self, match: Sequence[str]) -> str:
        return "{} at home to {}".format(*match) if self.hosted else "{} v {}".format(*match)

    def titles(self, joiner: str = "and") -> str:
        return words.listing(map(self.title, self.matches), joiner, most=4)

    def concerns(self, league: Competition) -> Sequence[str]:
        return tuple(dict.fromkeys(team for match in self.matches for team in match))

    def problems(self, league: Competition) -> Problems:
        for first, second in self.matches:
            if first == second:
                yield "matches", f"{first} cannot play itself; name its opponent"


def when_words(rounds: Sequence[Stretch] | None, otherwise: str = "") -> str:
    """A list of rounds as " in rounds 3 and 7 to 8", with its leading space."""
    if rounds is None:
        return f" {otherwise}".rstrip()
    if not rounds:
        return " in no round"
    spans = [dict.fromkeys(ends_of(item)) for item in rounds]
    if all(isinstance(end, int) for span in spans for end in span):
        noun = "round" if len(spans) == len(spans[0]) == 1 else "rounds"
        return f" in {noun} {words.listing(' to '.join(map(str, span)) for span in spans)}"
    named = (
        " to ".join(f"round {end}" if isinstance(end, int) else words.day(end) for end in span)
        for span in spans
    )
    return f" on {words.listing(named, most=5)}"


def side_words(side: str, noun: str) -> str:
    return noun if side == "any" else f"{side} {noun}"


def limit_problems(low: int | None, high: int | None) -> Problems:
    if low is None and high is None:
        yield "max", "give min, max or both"
    elif low is not None and high is not None and low > high:
        yield "min", f"min ({low}) is above max ({high}); lower it"


def undated_problems(league: Competition, key: str) -> Problems:
    if not league.calendar.dated:
        yield key, "the season has no dates; give it a start"


def untimed_problems(league: Competition, key: str) -> Problems:
    if not league.grounds.timed:
        yield key, "the league has no start times; give its season or venues some"


def timing_problems(league: Competition) -> Problems:
    """For rules about the hours of a day."""
    if not (league.calendar.dated and league.grounds.timed):
        yield "rule", "this needs dates and start times; give the season or its venues some"


def off_date_problems(league: Competition, rounds: Sequence[Stretch] | None) -> Problems:
    """For rules that demand a game."""
    for item in rounds or ():
        if not league.calendar.periods([item]):
            dates = {league.calendar.date(round) for round in league.calendar.rounds}
            first = ends_of(item)[0]
            assert not isinstance(first, int)
            near = min(filter(None, dates), key=lambda date: abs(date - first))
            yield "rounds", f"no round falls on {item}, so no game can. The nearest is {near}."
