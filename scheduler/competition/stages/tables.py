"""The tables of a league file for the stages that are not divisions."""

from typing import Annotated, Literal

from pydantic import Field

from scheduler import limits
from scheduler.competition.scoring.keys import ScoringKeys
from scheduler.competition.values.fields import (
    ONE_OR_MORE,
    DateRanges,
    Minutes,
    Moment,
    Name,
    Names,
    Record,
    Times,
    Whole,
)

_Legs = Annotated[tuple[Annotated[Whole, Field(ge=1, le=2)], ...], ONE_OR_MORE]
_Series = Annotated[tuple[Annotated[Whole, Field(ge=1, le=15)], ...], ONE_OR_MORE]


class _Entry(Record):
    name: Name
    teams: Names = Field(
        min_length=1,
        max_length=limits.TEAMS,
        description="Teams, divisions, finishers like Group A #1, or Cup losers 1",
    )


class Ranking(ScoringKeys, _Entry):
    """It has no games, and compares each team's record in its own table."""

    tie_order: Names = Field((), description="Teams that no tie-break parts, the higher first")


class _Played(_Entry):
    dates: DateRanges = Field(
        min_length=1,
        max_length=limits.ROUNDS,
        description="A date or a range for each leg of each round; more are spare",
    )
    venues: Names = Field((), description="Central venues; by default each host's own")
    times: Times = Field((), description="Its start times; by default each host's own")
    minutes: Minutes | None = Field(None, description="How long its games last")
    withdrawn: dict[Name, Moment] = Field({}, description="Teams that left it: their last date")


class Knockout(_Played):
    draw: Literal["seeded", "listed", "open"] = Field(
        "seeded", description="First v last, in the order listed, or at random"
    )
    legs: _Legs = Field((1,), min_length=1, description="1 or 2, for all rounds or for each")
    series: _Series = Field(
        (1,), min_length=1, description="Best of so many games, for all rounds or for each"
    )
    third_place: bool = Field(False, description="Whether the losing semi-finalists play")
    lower_places: bool = Field(False, description="Whether the losers play on, for every place")
    double_elimination: bool = Field(False, description="Whether it takes two defeats to go out")
    neutral: dict[Name, Name] = Field(
        {}, description="Rounds at a neutral venue, like Final = County Ground"
    )
    keep_apart: Names = Field(
        (), description="Divisions, groups or just clubs, whose teams do not meet at first"
    )


class Swiss(ScoringKeys, _Played):
    """Each round pairs teams that are close in the table and have not met."""

    rounds: Whole = Field(ge=1, le=30, description="How many rounds are played")
    bye: Literal["win", "draw", "nothing"] = Field("win", description="What a bye is worth")
    tie_order: Names = Field((), description="Teams that no tie-break parts, the higher first")
