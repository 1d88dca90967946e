"""Adding, changing, renaming and removing the entries of a league."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from scheduler.competition.distances import forget_unknown_sites
from scheduler.competition.game import Game
from scheduler.competition.meetings import title_with
from scheduler.competition.stages.graph import renamed_in
from scheduler.competition.tables import Slots
from scheduler.competition.values.fields import clean_name
from scheduler.errors import InputError, Problem, unknown
from scheduler.league.model import League

Data = Mapping[str, Any]

_TEAM_KEYS = (
    "team",
    "teams",
    "opponents",
    "then_teams",
    "then_opponents",
    "matches",
    "partners",
    "stages",
    "by",
    "withdrawn",
    "joined",
    "deductions",
    "tie_order",
    "sections",
    "division",
    "not_teams",
    "divisions",
    "keep_apart",
)
_VENUE_KEYS = ("venues", "venue", "second_venue")


def with_entry(league: League, table: str, index: int, entry: Data) -> League:
    """In a list such as "rules" or "venues"; one past the end adds. A new name holds everywhere."""
    data = league.to_data()
    entries = data.setdefault(table, [])
    if (
        index < len(entries)
        and "name" in entries[index]
        and entry.get("name")
        and table != "officials"
    ):
        keys = _VENUE_KEYS if table == "venues" else _TEAM_KEYS
        _rename(data, keys, entries[index]["name"], entry["name"])
    entries[index : index + 1] = [entry]
    return League.from_data(data)


def without_entry(league: League, table: str, key: int | str) -> League:
    data = league.to_data()
    del data[table][key]
    forget_unknown_sites(data)
    return League.from_data(data)


def with_rule_changed(league: League, index: int, **changes: Any) -> League:
    return with_entry(league, "rules", index, league.rules[index].to_data() | changes)


def with_slots(league: League, tables: Sequence[Slots], replacing: bool = False) -> League:
    """A league that had no dates takes those of its slots, and then has no rounds."""
    kept = [] if replacing else [table for table in league.slots if table not in tables]
    season = league.season
    if not league.calendar.dated:
        season = season.model_copy(update={"calendar": True, "rounds": None})
    try:
        return league.edited(season=season, slots=[*kept, *tables])
    except InputError as error:
        raise InputError(f"with these slots, the league would be wrong:\n{error}") from None


def with_group(league: League, old: str | None, name: str, teams: Sequence[str]) -> League:
    data, name = league.to_data(), _free_name(league, old, name)
    if old:
        _rename(data, _TEAM_KEYS, old, name)
    data["groups"] = _swapped(data.get("groups", {}), old, name) | {name: teams}
    return League.from_data(data)


def with_team(league: League, old: str, name: str, details: Data, keep_alias: bool) -> League:
    """`keep_alias`: whether lists that were published under the old name can still be read."""
    data, name = league.to_data(), _free_name(league, old, name)
    _rename(data, _TEAM_KEYS, old, name)
    others = {team: own for team, own in data.get("teams", {}).items() if team != old}
    data["teams"] = others | ({name: details} if details else {})
    aliases = {a: _swapped(team, old, name) for a, team in league.aliases.items() if a != name}
    data["aliases"] = aliases | ({old: name} if keep_alias and old != name else {})
    return League.from_data(data)


def with_club(league: League, old: str | None, name: str, teams: Sequence[str]) -> League:
    """Exactly these teams are in it. With none, the club is gone."""
    data = league.to_data()
    for team in set(teams) - set(league.team_names):
        raise InputError(Problem(unknown("team", team, league.team_names), ("teams",)))
    if old and league.named_sets[old] is league.clubs[old]:
        _rename(data, ("teams", "opponents", "then_teams", "then_opponents"), old, name)
    details = data.setdefault("teams", {})
    for team in league.clubs.get(old or "", ()):
        del details[team]["club"]
    for team in teams:
        details.setdefault(team, {})["club"] = name
    data["teams"] = {team: own for team, own in details.items() if own}
    return League.from_data(data)


def with_new_team(league: League, name: str, division: str) -> League:
    data = league.to_data()
    own = next(entry for entry in data["divisions"] if entry["name"] == division)
    own["teams"].append(_free_name(league, None, name))
    return League.from_data(data)


def without_team(league: League, team: str) -> League:
    """It leaves its division, venue and groups. A rule that names it is for the user to change."""
    data = league.to_data()
    tables = ("divisions", "venues", "knockouts", "swiss")
    lists = [entry.get("teams", []) for table in tables for entry in data.get(table, ())]
    for names in (*lists, *data.get("groups", {}).values()):
        names[:] = [name for name in names if name != team]
    data.get("teams", {}).pop(team, None)
    data["deductions"] = [entry for entry in data.get("deductions", ()) if entry["team"] != team]
    data["aliases"] = {alias: name for alias, name in league.aliases.items() if name != team}
    forget_unknown_sites(data)
    return League.from_data(data)


def with_team_renamed(games: Sequence[Game], old: str, new: str) -> tuple[Game, ...]:
    return tuple(
        replace(game, home=_swapped(game.home, old, new), away=_swapped(game.away, old, new))
        for game in games
    )


def with_stage_renamed(games: Sequence[Game], old: str, new: str) -> tuple[Game, ...]:
    """Under Division, and in the placeholders that stand for its teams."""

    def name(game: Game, side: str) -> str:
        is_its = side in game.placeholders and side.startswith(f"{old} ")
        return new + side.removeprefix(old) if is_its else side

    return tuple(
        replace(
            game,
            home=name(game, game.home),
            away=name(game, game.away),
            division=new if game.division == old else game.division,
        )
        for game in games
    )


def with_venue_renamed(games: Sequence[Game], old: str, new: str) -> tuple[Game, ...]:
    return tuple(replace(game, venue=_swapped(game.venue, old, new)) for game in games)


def rename_team(data: dict[str, Any], old: str, new: str) -> None:
    """In a league's data, wherever the team is referred to."""
    _rename(data, _TEAM_KEYS, old, new)


def _free_name(league: League, old: str | None, name: str) -> str:
    try:
        name = clean_name(name)
    except ValueError as error:
        raise InputError(Problem(str(error), ("name",))) from None
    is_only_a_club = name in league.clubs and league.named_sets[name] is league.clubs[name]
    if name != old and name in league.named_sets and not is_only_a_club:
        raise InputError(Problem(f'"{name}" is taken; choose another name', ("name",)))
    return name


def _rename(data: dict[str, Any], keys: Sequence[str], old: str, new: str) -> None:
    """Wherever the name is referred to. Teams and venues may share one, so `keys` says where."""
    lists = (table for table in data.values() if isinstance(table, list))
    for entries in (*lists, data.get("teams", {}).values()):
        for entry in entries:
            entry.update({key: _swapped(entry[key], old, new) for key in keys if key in entry})
            if "neutral" in entry and "venues" in keys:
                entry["neutral"] = {k: _swapped(v, old, new) for k, v in entry["neutral"].items()}
    if "teams" in keys:
        _rename_meetings(data, old, new)
    _rename_site(data, old, new, "venues" if "teams" in keys else "teams")
    if "teams" in keys:
        data["groups"] = {g: _swapped(own, old, new) for g, own in data.get("groups", {}).items()}


def _rename_meetings(data: dict[str, Any], old: str, new: str) -> None:
    for division in (own for own in data["divisions"] if own.get("meetings")):
        known = {old, *division["teams"], *data.get("groups", ())}
        division["meetings"] = {
            title_with(title, known, old, new): often
            for title, often in division["meetings"].items()
        }


def _rename_site(data: dict[str, Any], old: str, new: str, others: str) -> None:
    """If one of the `others` has the old name too, the distances hold for both."""
    namesakes = {
        "teams": [team for division in data["divisions"] for team in division["teams"]],
        "venues": [venue["name"] for venue in data.get("venues", ())],
    }

    def renamed(table: dict[str, Any]) -> dict[str, Any]:
        return (table if old in namesakes[others] else {}) | dict(_swapped(table, old, new))

    rows = data.get("distances", {}).items()
    data["distances"] = renamed({start: renamed(row) for start, row in rows})


def _swapped(value: Any, old: str | None, new: str) -> Any:
    if isinstance(value, list):
        return [_swapped(item, old, new) for item in value]
    if isinstance(value, dict):
        return {_swapped(key, old, new): item for key, item in value.items()}
    return renamed_in(value, old, new) if isinstance(value, str) else value
