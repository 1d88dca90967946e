"""A whole league. Every file format and every screen builds this one validated object."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Annotated, Any

from pydantic import Field, PlainValidator, SerializeAsAny, ValidationError

from scheduler import limits
from scheduler.competition.model import Competition
from scheduler.competition.values.fields import SEASON_MIDDLE, middle_of
from scheduler.errors import InputError, Problem
from scheduler.league.later_divisions import LATER, Parted
from scheduler.league.messages import problems_from
from scheduler.league.slips import find_slips
from scheduler.league.validation import find_problems
from scheduler.rules import Rule, parse_rule
from scheduler.rules.all_or_nothing import AllOrNothing
from scheduler.rules.rest import OutsideFixture

FORMAT = 1

AnyRule = Annotated[Rule, PlainValidator(parse_rule), SerializeAsAny()]


class League(Competition):
    """Build one with `League.from_data`, and a changed one with `edited`."""

    format: int = FORMAT
    rules: tuple[AnyRule, ...] = ()
    remarks: dict[str, dict[str, dict[str, str]]] = Field({})
    """What users keep in columns of their own: by sheet, entry and heading. Nothing reads it."""

    @classmethod
    def from_data(cls, data: Mapping[str, Any], source: object = "") -> "League":
        """From the contents of a league file. Raises `InputError` with every problem found."""
        version = data.get("format", FORMAT)
        if isinstance(version, str) and version.strip() == str(FORMAT):
            message = f"the format is a number; write format = {FORMAT}, with no quotes"
            raise InputError(Problem(message, ("format",)), source)
        if version != FORMAT or isinstance(version, bool):
            newer = isinstance(version, int) and version > FORMAT
            cure = "Upgrade matchday to open it." if newer else f"Write format = {FORMAT}."
            message = f"this is format {version!r}, and this matchday reads format {FORMAT}. {cure}"
            raise InputError(Problem(message, ("format",)), source)
        if isinstance(rules := data.get("rules"), list | tuple) and len(rules) > limits.RULES:
            raise InputError(f"more than {limits.RULES} rules; split the league", source)
        outer = SEASON_MIDDLE.set(middle_of(data.get("season")))
        parted = Parted(data)
        try:
            league = cls.model_validate(parted.data)
        except ValidationError as error:
            found = problems_from(error, cls, parted.data)
            raise InputError(parted.as_in_the_file(found), source) from None
        finally:
            SEASON_MIDDLE.reset(outer)
        if problems := find_problems(league, league.rules):
            raise InputError(parted.as_in_the_file(problems), source)
        return league

    def to_data(self) -> dict[str, Any]:
        """What `from_data` takes, with defaults left out."""
        data = self.model_dump(exclude_defaults=True, exclude={"rules"})
        if self.season.calendar:
            for division in data.get("divisions", ()):
                del division["order"]
        data["divisions"] = (*data.get("divisions", ()), *data.pop(LATER, ()))
        rules = {"rules": [rule.to_data() for rule in self.rules]} if self.rules else {}
        return {"format": self.format, **_with_lists(data), **_with_lists(rules)}

    def edited(self, **changes: Any) -> "League":
        """A validated copy with some top-level keys replaced, by data or by model objects."""
        kept = {name: getattr(self, name) for name in type(self).model_fields}
        return self.from_data(kept | changes)

    def with_rules(self, *rules: Rule | Mapping[str, Any]) -> "League":
        return self.edited(rules=(*self.rules, *rules))

    @cached_property
    def outside_games(self) -> Mapping[str, Sequence[tuple[int, dt.date]]]:
        games: dict[str, list[tuple[int, dt.date]]] = defaultdict(list)
        for number, rule in self.active_rules():
            if isinstance(rule, OutsideFixture):
                for team in rule.concerns(self):
                    games[team] += [(number, date) for date in set(rule.dates)]
        return dict(games)

    @cached_property
    def series_games(self) -> Mapping[str, int]:
        games: dict[str, int] = {}
        for rule in self.rules:
            if rule.enabled and rule.series_games:
                teams = Counter(self.division_of[team].name for team in rule.concerns(self))
                for name in (name for name, count in teams.items() if count > 1):
                    games[name] = max(games.get(name, 1), rule.series_games)
        return games

    @cached_property
    def budgeted_teams(self) -> frozenset[str]:
        """The teams whose own wishes some rule adds up."""
        budgets = (rule for _, rule in self.active_rules() if rule.reads_wishes)
        return frozenset(team for rule in budgets for team in rule.concerns(self))

    @property
    def tells_pitches_apart(self) -> bool:
        return any(rule.reads_pitches for _, rule in self.active_rules())

    def active_rules(self) -> Iterator[tuple[int, Rule]]:
        """The rules that are switched on, each with its number."""
        for number, rule in enumerate(self.rules, 1):
            if rule.enabled:
                yield number, AllOrNothing.of(rule) if rule.once and rule.weight else rule

    def warnings(self) -> list[str]:
        """What is allowed, but likely to be a slip."""
        rules = enumerate(self.rules, 1)
        return find_slips(self, ((number, rule) for number, rule in rules if rule.enabled))

    def describe_rule(self, number: int) -> str:
        rule = self.rules[number - 1]
        return f"Rule {number}: {rule.describe(self)}"


def _with_lists(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _with_lists(item) for key, item in value.items()}
    return [_with_lists(item) for item in value] if isinstance(value, list | tuple) else value
