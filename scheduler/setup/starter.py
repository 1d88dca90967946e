"""A first league, with the fairness rules that most organisers want."""

import datetime as dt
from collections.abc import Mapping, Sequence
from typing import Any

from scheduler.competition.tables import Order
from scheduler.league.model import League
from scheduler.setup.formats import Format, dates_after, in_format
from scheduler.setup.last_date import ending_by

DEFAULT_NAME = "My League"
DEFAULT_TEAMS = 8
_SATURDAY = 5
_SHORTEST_GAP = 3

Teams = int | Sequence[str]


def next_saturday() -> dt.date:
    today = dt.date.today()
    return today + dt.timedelta((_SATURDAY - today.weekday() - 1) % 7 + 1)


def starter_league(
    name: str = DEFAULT_NAME,
    teams: Teams | Mapping[str, Teams] = DEFAULT_TEAMS,
    *,
    start: dt.date | None = None,
    every: int = 7,
    legs: int | None = None,
    order: Order = "phased",
    skip: Sequence[dt.date] = (),
    reserve: int = 2,
    time: dt.time | str | None = None,
    timezone: str | None = None,
    end: dt.date | None = None,
    scoring: str | None = None,
    format: Format = "league",
) -> League:
    """`teams` is a count, a list of names, or either of those for each division by name.

    `reserve` catch-up dates follow the last round. The season starts next Saturday by default.
    With `end`, any more dates that are spare by then are spread through the season.
    Pairs meet twice by default, or once in groups.
    """
    legs = (1 if format in ("groups", "one-day") else 2) if legs is None else legs
    season: dict[str, Any] = {
        "start": start or next_saturday(),
        "every": every,
        "skip": skip,
        "times": [time] if time else [],
        "timezone": timezone,
        "free_nights": True,
        "sequence": "dates",
        "scoring": scoring,
    }
    league = League.from_data(
        {
            "name": name,
            "season": season,
            "divisions": [
                {"name": division, "teams": names, "legs": legs, "order": order}
                for division, names in _named(teams).items()
            ],
        }
    )
    last = league.calendar.days(league.calendar.length)[0]
    season["reserve"] = dates_after(league, last, reserve)
    league = league.edited(season=season, rules=_fairness_rules(league))
    return in_format(ending_by(league, end, reserve) if end else league, format)


def starter_on_slots(
    name: str,
    teams: Teams | Mapping[str, Teams],
    slots: Sequence[Mapping[str, Any]],
    legs: int = 2,
    games: int | None = None,
    skip: Sequence[dt.date] = (),
) -> League:
    """A season without rounds. `slots` are the league file's tables; `games` replaces `legs`."""
    size = {"games": games} if games else {"legs": legs}
    return League.from_data(
        {
            "name": name,
            "season": {"calendar": True, "skip": skip},
            "divisions": [
                {"name": key, "teams": own, **size} for key, own in _named(teams).items()
            ],
            "slots": slots,
            "rules": [
                {"rule": "per-week", "max": 2, "weight": 3, "note": "No crowded weeks"},
                {"rule": "rematch-gap", "days": 14, "weight": 2, "note": "No quick return games"},
            ],
        }
    )


def _named(teams: Teams | Mapping[str, Teams]) -> dict[str, Sequence[str]]:
    named: dict[str, Sequence[str]] = {}
    for division, own in teams.items() if isinstance(teams, Mapping) else [("Division 1", teams)]:
        if isinstance(own, int):
            before = sum(map(len, named.values()))
            own = [f"Team {before + number + 1}" for number in range(own)]
        named[division] = own
    return named


def _fairness_rules(league: League) -> list[dict[str, Any]]:
    """Only the loosest is hard, so that the first requests do not end in a clash."""
    rules: list[dict[str, Any]] = [
        {"rule": "max-run", "max": 3, "note": "Never four in a row at home, or away"},
        {"rule": "max-run", "max": 2, "weight": 3, "note": "Rather not three in a row"},
    ]
    gap = min(_SHORTEST_GAP, *(len(division.teams) - 1 for division in league.divisions))
    if league.divisions[0].legs > 1 and gap > 1:
        rules.append({"rule": "min-gap", "min": gap, "weight": 2, "note": "No quick return games"})
    return rules
