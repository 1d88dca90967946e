"""The tables of a competition, and the names in them: who is in which division, stage and set."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import Any, Self

from pydantic import Field, PrivateAttr, ValidationInfo, field_validator

from scheduler import limits, words
from scheduler.competition.dates.published_shape import PublishedShape
from scheduler.competition.game import Game, where
from scheduler.competition.scoring.keys import Scoring
from scheduler.competition.scoring.named import PLAYED_ON
from scheduler.competition.slots import Permits
from scheduler.competition.stages.graph import Stages
from scheduler.competition.stages.tables import Knockout, Ranking, Swiss
from scheduler.competition.tables import (
    Closure,
    Crossover,
    Deduction,
    Division,
    Official,
    Playoffs,
    SeasonSettings,
    Slots,
    Team,
    Venue,
)
from scheduler.competition.values.fields import Distance, Name, Names, Record, dates_in

_GUESTS = "no division"


class Roster(Record):
    """All that can be told without a calendar."""

    name: str = ""
    season: SeasonSettings = SeasonSettings.model_construct()
    divisions: tuple[Division, ...] = ()
    later_divisions: tuple[Division, ...] = Field((), max_length=limits.TEAMS)
    """Those that take finishers. A league file has them among its other divisions."""
    crossovers: tuple[Crossover, ...] = ()
    venues: tuple[Venue, ...] = Field((), max_length=limits.TEAMS)
    slots: tuple[Slots, ...] = Field((), max_length=limits.SLOTS)
    closures: tuple[Closure, ...] = Field((), max_length=limits.RULES)
    playoffs: tuple[Playoffs, ...] = Field((), max_length=limits.TEAMS)
    rankings: tuple[Ranking, ...] = Field((), max_length=limits.STAGES)
    knockouts: tuple[Knockout, ...] = Field((), max_length=limits.STAGES)
    swiss: tuple[Swiss, ...] = Field((), max_length=limits.STAGES)
    officials: tuple[Official, ...] = Field((), max_length=limits.TEAMS)
    deductions: tuple[Deduction, ...] = Field((), max_length=limits.RULES)
    teams: dict[Name, Team] = {}
    groups: dict[Name, Names] = {}
    aliases: dict[Name, Name] = {}
    distances: dict[Name, dict[Name, Distance]] = {}

    _shape: PublishedShape | None = PrivateAttr(None)

    @field_validator("divisions")
    @classmethod
    def _without_legs(cls, divisions: tuple[Division, ...], info: ValidationInfo) -> object:
        """In a calendar season pairs meet as in the free order, and nobody has to say so."""
        if "season" not in info.data or not info.data["season"].calendar:
            return divisions
        free = {"order": "free"}
        return tuple(d.model_copy(update=free) if d.order == "phased" else d for d in divisions)

    @property
    def shape(self) -> PublishedShape:
        return self._shape or PublishedShape()

    def as_published(self, shape: PublishedShape) -> Self:
        """The same tables, seen as a list has them. An edit of the copy forgets the shape."""
        if shape == self._shape:
            return self
        copy = self.altered()
        copy._shape = shape
        return copy

    def altered(self, **changes: Any) -> Self:
        """An unchecked copy, for changes that touch neither the slots nor who is in which stage."""
        fields = {key: getattr(self, key) for key in type(self).model_fields}
        copy = self.model_construct(**fields | changes)
        copy._shape = self._shape
        vars(copy).update(permits=self.permits, stages=self.stages)  # these are slow to work out
        return copy

    @cached_property
    def with_placeholders(self) -> Self:
        """A copy in which each placeholder is a team, so that rules can read every tie."""
        copy = self.altered()
        vars(copy)["guests"] = (*self.guests, *self.stages.sources)
        return copy

    @cached_property
    def stages(self) -> Stages:
        keys = ("later_divisions", "rankings", "swiss", "knockouts")
        clubs = defaultdict[str, list[str]](list)
        for team, details in self.teams.items():
            clubs[details.club or ""].append(team)
        entries = {key: getattr(self, key) for key in keys}
        return Stages(self.divisions, entries, self.playoffs, self.groups, clubs)

    @cached_property
    def guests(self) -> tuple[str, ...]:
        """The teams that play only in later stages."""
        return tuple(self.stages.guests)

    @cached_property
    def all_divisions(self) -> tuple[Division, ...]:
        """With one that has no games, for any guests."""
        if not self.guests:
            return self.divisions
        guests = Division.model_construct(name=_GUESTS, teams=self.guests, matches=())
        return *self.divisions, guests

    @cached_property
    def permits(self) -> Permits:
        return Permits(self.slots, self.closures, self.venues, self.season)

    @cached_property
    def venue_names(self) -> list[str]:
        """With those that only slots name."""
        names = [*(venue.name for venue in self.venues), *(table.venue for table in self.slots)]
        return list(dict.fromkeys(names))

    @cached_property
    def scorings(self) -> dict[str, Scoring]:
        """By the name of the division."""
        tables: tuple[Division | Swiss, ...] = (*self.divisions, *self.later_divisions, *self.swiss)
        return {table.name: Scoring.of(self.season, table) for table in tables}

    @cached_property
    def division_of(self) -> dict[str, Division]:
        return {team: division for division in self.all_divisions for team in division.teams}

    @cached_property
    def team_names(self) -> tuple[str, ...]:
        return tuple(self.division_of)

    @cached_property
    def clubs(self) -> dict[str, tuple[str, ...]]:
        """Each club's teams, in the league's order."""
        clubs: dict[str, tuple[str, ...]] = {}
        for team in self.team_names:
            if team in self.teams and (club := self.teams[team].club):
                clubs[club] = (*clubs.get(club, ()), team)
        return clubs

    @cached_property
    def pitch_word(self) -> str:
        word = self.season.pitch_word or PLAYED_ON.get(self.season.scoring or "football", "pitch")
        return word.lower()

    def worded(self, text: str) -> str:
        """With the sport's word for a pitch. Only for our own sentences, never a user's text."""
        return words.renamed(text, "pitch", self.pitch_word)

    def where(self, game: Game) -> str:
        return where(game.venue, game.pitch, self.pitch_word)

    @cached_property
    def addresses(self) -> dict[str, str]:
        return {venue.name: venue.address for venue in self.venues if venue.address}

    @cached_property
    def named_sets(self) -> dict[str, tuple[str, ...]]:
        """The teams that each name stands for. A club's yields to a team, division or group."""
        sets = {team: (team,) for team in self.team_names} | {
            division.name: division.teams for division in self.divisions
        }
        for stage in self.stages.later:
            sets[stage.name] = tuple(filter(self.stages.reach(stage.name).__contains__, sets))
        sets |= {club: teams for club, teams in self.clubs.items() if club not in sets}
        groups = {
            name: tuple(team for member in members for team in sets.get(member, ()))
            for name, members in self.groups.items()
        }
        return sets | groups

    @cached_property
    def successors(self) -> list[str]:
        """The teams that have taken over another's games."""
        return [team for team, details in self.teams.items() if details.replaces]

    @cached_property
    def playoff_dates(self) -> frozenset[dt.date]:
        entries: list[Playoffs | Knockout | Swiss] = [*self.playoffs, *self.knockouts, *self.swiss]
        return frozenset(date for entry in entries for date in dates_in(entry.dates))

    @cached_property
    def duty_teams(self) -> frozenset[str]:
        return frozenset(team for team, own in self.division_of.items() if own.duty)

    @property
    def needs_finishing(self) -> bool:
        """Whether a list holds more than the regular games: ties, duties or officials."""
        return bool(self.stages.later or self.duty_teams or self.officials)

    def officials_for(self, game: Game) -> list[Official]:
        """Those that take its division, or its stage."""
        own = self.division_of.get(game.home)
        name = own.name if own and game.division not in self.stages.labelled else game.division
        return [each for each in self.officials if each.divisions is None or name in each.divisions]

    def members(self, names: Iterable[str] | None) -> tuple[str, ...]:
        if names is None:
            return self.team_names
        return tuple(dict.fromkeys(team for name in names for team in self.named_sets[name]))
