"""The sheets of a league workbook, and their columns, which come from the model's own fields."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, replace

from pydantic import BaseModel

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
from scheduler.files.workbooks.notation import Notation
from scheduler.rules import RULE_KINDS, Rule


@dataclass(frozen=True)
class Page:
    name: str
    help: str
    columns: Mapping[str, Notation]

    def notation(self, key: str, rule: str | None = None) -> Notation:
        """Two kinds of rule may use one column for values of different types."""
        return RULE_COLUMNS.get(rule or "", {}).get(key) or self.columns[key]


def heading_of(key: str) -> str:
    return key.replace("_", " ").capitalize()


def columns_of(model: type[BaseModel]) -> dict[str, Notation]:
    columns = {key: Notation.of(field) for key, field in model.model_fields.items()}
    if "ids" in columns:
        columns["ids"] = replace(columns["ids"], help="Websites' IDs, like play-cricket = 12345")
    return columns


def _optional(name: str, help: str, model: type[BaseModel]) -> Page:
    return Page(name, f"Optional. {help}", columns_of(model))


def _text(help: str) -> Notation:
    return Notation("single", str, help)


def _rule_columns() -> dict[str, Notation]:
    columns = {
        "no": Notation(
            "single", int, "The number that messages use. Leave it empty for a new rule."
        ),
        "rule": _text("The kind of rule; see the Help sheet"),
    }
    shared = columns_of(Rule)
    every = RULE_COLUMNS.values()
    keys = dict.fromkeys(key for own in every for key in own if key not in shared)
    by_use = sorted(keys, key=lambda key: -sum(key in own for own in every))
    for key in (*by_use[:4], *shared, *by_use[4:]):
        first, *others = (own[key] for own in every if key in own)
        agreed = all(other.help == first.help for other in others)
        columns.setdefault(key, first if agreed else replace(first, help="See the Help sheet"))
    return columns


RULE_COLUMNS = {name: columns_of(kind) for name, kind in RULE_KINDS.items()}
_SEASON = columns_of(SeasonSettings)
_DATE_LISTS = {k: n for k, n in _SEASON.items() if (n.form, n.kind) == ("list", dt.date)}

SETTINGS = {
    "name": _text("The league's name"),
    **{key: notation for key, notation in _SEASON.items() if key not in _DATE_LISTS},
    "format": Notation("single", int, "The version of this file's format; leave it as it is"),
}
SEASON = Page(
    "Season",
    "An empty value takes its default. Closed weeks and reserve dates are on the Dates sheet.",
    {"setting": _text(""), "value": _text(""), "help": _text("")},
)
DATES = Page("Dates", "Three separate lists, with one date to a cell.", _DATE_LISTS)
DIVISIONS = Page(
    "Divisions",
    "Only the name is needed. Select a cell for help on its column.",
    {key: notation for key, notation in columns_of(Division).items() if key != "teams"}
    | {"finishers": Notation("list", str, "For a later group: its teams, like Group A #1")},
)
TEAMS = Page(
    "Teams",
    "A row for each team. Only the team and its division are needed.",
    {
        "team": _text("Its name, as it is to be printed"),
        "division": _text("A name from the Divisions sheet"),
        "home_venue": _text("Teams with the same venue share it"),
        **columns_of(Team),
    },
)
VENUES = _optional("Venues", "Choose each team's home venue on the Teams sheet.", Venue)
RULES = Page(
    "Rules",
    "A rule with a weight is a wish; without one it must hold. Put commas between entries.",
    _rule_columns(),
)
GROUPS = Page(
    "Groups",
    "Optional. A rule can name a group in place of its teams.",
    {"group": _text("Its name"), "teams": Notation("list", str, "With commas between them")},
)
ALIASES = Page(
    "Aliases",
    "Optional. Old or other names of teams, as found in fixture lists.",
    {"alias": _text("The other name"), "team": _text("The name on the Teams sheet")},
)
# Each of these sheets is one list of the league file, with a row for each entry.
BOOKINGS = {
    "slots": _optional(
        "Slots", "What you have booked: a row gives a slot for each of its dates and times.", Slots
    ),
    "closures": _optional("Closures", "A venue or a pitch that is lost for a while.", Closure),
}
STAGES = {
    "knockouts": _optional("Knock-outs", "Cups, plates and brackets.", Knockout),
    "rankings": _optional("Rankings", "Finishers of several groups, in order.", Ranking),
    "swiss": _optional("Swiss", "Rounds that are paired from the table.", Swiss),
}
LAST_LISTS = {
    "crossovers": _optional("Crossovers", "Games between divisions.", Crossover),
    "playoffs": _optional("Play-offs", "A knock-out for the top of a table.", Playoffs),
    **STAGES,
    "officials": _optional("Officials", "Referees or umpires, one to a game.", Official),
    "deductions": _optional("Deductions", "Points taken off a team, with when and why.", Deduction),
}
DISTANCES = Page(
    "Distances",
    "Optional. One way, between teams or venues, in the Season sheet's unit. Half is enough.",
    {"from": _text("")},
)
AVAILABILITY = Page(
    "Availability",
    "Choose from the drop-down wherever a team has a request. To add a date, add a column.",
    {"team": _text("")},
)
