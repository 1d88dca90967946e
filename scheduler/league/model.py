"""A whole league. Every file format and every screen builds this one validated object."""

import datetime as dt
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Annotated, Any

from pydantic import Field, PlainValidator, SerializeAsAny, ValidationError

from scheduler import limits
from scheduler.errors import InputError, Problem
from scheduler.league.calendar import Calendar
from scheduler.league.fields import Name, Names, Record
from scheduler.league.grounds import Grounds
from scheduler.league.legs import Leg, cut_into_legs, rounds_needed
from scheduler.league.messages import problems_from
from scheduler.league.slips import find_slips
from scheduler.league.tables import Crossover, Division, Season, Team, Venue
from scheduler.league.validation import find_problems
from scheduler.rules import Rule, parse_rule

FORMAT = 1

AnyRule = Annotated[Rule, PlainValidator(parse_rule), SerializeAsAny()]


class League(Record):
    """Build one with `League.from_data`, and a changed one with `edited`."""

    format: int = FORMAT
    name: str = ""
    season: Season = Season.model_construct()
    divisions: tuple[Division, ...] = Field(min_length=1)
    crossovers: tuple[Crossover, ...] = ()
    venues: tuple[Venue, ...] = Field((), max_length=limits.TEAMS)
    teams: dict[Name, Team] = {}
    groups: dict[Name, Names] = {}
    aliases: dict[Name, Name] = {}
    rules: tuple[AnyRule, ...] = ()

    @classmethod
    def from_data(cls, data: Mapping[str, Any], source: object = "") -> "League":
        """From the contents of a league file. Raises `InputError` with every problem found."""
        version = data.get("format", FORMAT)
        if version != FORMAT or isinstance(version, bool):
            newer = isinstance(version, int) and version > FORMAT
            cure = "Upgrade matchday to open it." if newer else f"Write format = {FORMAT}."
            message = f"this is format {version!r}, and this matchday reads format {FORMAT}. {cure}"
            raise InputError(Problem(message, ("format",)), source)
        if isinstance(rules := data.get("rules"), list | tuple) and len(rules) > limits.RULES:
            raise InputError(f"more than {limits.RULES} rules; split the league", source)
        try:
            league = cls.model_validate(data)
        except ValidationError as error:
            raise InputError(problems_from(error, cls, data), source) from None
        if problems := find_problems(league):
            raise InputError(problems, source)
        return league

    def to_data(self) -> dict[str, Any]:
        """What `from_data` takes, with defaults left out."""
        data = self.model_dump(exclude_defaults=True, exclude={"rules"})
        rules = {"rules": [rule.to_data() for rule in self.rules]} if self.rules else {}
        return {"format": self.format, **_with_lists(data), **_with_lists(rules)}

    def edited(self, **changes: Any) -> "League":
        """A validated copy with some top-level keys replaced, by data or by model objects."""
        kept = {name: getattr(self, name) for name in type(self).model_fields}
        return self.from_data(kept | changes)

    def with_rules(self, *rules: Rule | Mapping[str, Any]) -> "League":
        return self.edited(rules=(*self.rules, *rules))

    @cached_property
    def division_of(self) -> dict[str, Division]:
        return {team: division for division in self.divisions for team in division.teams}

    @cached_property
    def team_names(self) -> tuple[str, ...]:
        return tuple(self.division_of)

    @cached_property
    def named_sets(self) -> dict[str, tuple[str, ...]]:
        """The teams that each team, division or group name stands for."""
        sets = {team: (team,) for team in self.team_names} | {
            division.name: division.teams for division in self.divisions
        }
        groups = {
            name: tuple(team for member in members for team in sets.get(member, ()))
            for name, members in self.groups.items()
        }
        return sets | groups

    def members(self, names: Iterable[str] | None) -> tuple[str, ...]:
        if names is None:
            return self.team_names
        return tuple(dict.fromkeys(team for name in names for team in self.named_sets[name]))

    @cached_property
    def shortest_season(self) -> int:
        """The fewest rounds that could hold every division."""
        lengths = []
        for division in self.divisions:
            if not (extra := max(self.crossover_games[team] for team in division.teams)):
                lengths.append(sum(rounds_needed(division)))
                continue
            # A team that would have had a bye can use it to play across divisions.
            own = division.games or division.legs * (len(division.teams) - 1)
            lengths.append(max(sum(rounds_needed(division)), own + extra))
        return max(lengths)

    @cached_property
    def crossover_games(self) -> Counter[str]:
        games: Counter[str] = Counter()
        for crossover in self.crossovers:
            games.update(team for match in crossover.matches or () for team in match)
            games.update(dict.fromkeys(self.members(crossover.divisions or ()), crossover.games))
        return games

    @cached_property
    def calendar(self) -> Calendar:
        weekly = any(d.days for d in self.divisions) or any(t.days for t in self.teams.values())
        return Calendar(self.season, self.shortest_season, self.season.span or (7 if weekly else 1))

    @cached_property
    def legs(self) -> dict[str, tuple[Leg, ...]]:
        """By the name of the division."""
        return {d.name: cut_into_legs(d, self.calendar) for d in self.divisions}

    @cached_property
    def grounds(self) -> Grounds:
        return Grounds(self)

    @cached_property
    def stay(self) -> dict[str, range]:
        """The rounds from each team's joining to its withdrawal."""
        calendar = self.calendar
        return {
            team: range(
                calendar.first_round_from(division.joined.get(team, 1)),
                calendar.last_round_by(division.withdrawn.get(team, calendar.length)) + 1,
            )
            for team, division in self.division_of.items()
        }

    def rounds_of(self, team: str) -> list[int]:
        """The rounds of the team's division, while it is in the league."""
        legs = self.legs[self.division_of[team].name]
        return [round for leg in legs for round in leg.rounds if round in self.stay[team]]

    def games_due(self, team: str) -> int:
        """How many games the team has, if nobody withdraws from a leg that has begun."""
        division = self.division_of[team]
        if division.matches is not None:
            own = sum(team in match for match in division.matches)
        else:
            legs = [leg for leg in self.legs[division.name] if team in leg.teams]
            own = sum(leg.games_each or len(leg.teams) - 1 for leg in legs)
        return own + self.crossover_games[team]

    def takes_part(self, team: str, when: int | dt.date) -> bool:
        """Whether the team is in the league in that round, or on that date."""
        if isinstance(when, int):
            return when in self.stay[team]
        left = self.division_of[team].withdrawn.get(team)
        last = self.calendar.last_day(left) if left else when
        return not isinstance(last, dt.date) or when <= last

    def active_rules(self) -> Iterator[tuple[int, Rule]]:
        """The rules that are switched on, each with its number."""
        return ((number, rule) for number, rule in enumerate(self.rules, 1) if rule.enabled)

    def warnings(self) -> list[str]:
        """What is allowed, but likely to be a slip."""
        return find_slips(self)

    def describe_rule(self, number: int) -> str:
        rule = self.rules[number - 1]
        return f"Rule {number}: {rule.describe(self)}"


def _with_lists(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _with_lists(item) for key, item in value.items()}
    return [_with_lists(item) for item in value] if isinstance(value, list | tuple) else value
