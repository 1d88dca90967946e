"""Writing a league as a RobinX instance, wherever RobinX can say it."""

from collections.abc import Iterator
from itertools import pairwise
from os import PathLike
from pathlib import Path
from xml.etree.ElementTree import Element

from scheduler.competition.legs import rounds_for_cycle
from scheduler.errors import InputError, Location, Problem
from scheduler.files.robinx.document import add, write_document
from scheduler.files.robinx.instance import FEWEST_BREAKS, ORDERS
from scheduler.files.robinx.solution import team_ids
from scheduler.files.robinx.statements import InexpressibleError, Phrasebook, Statement, slots
from scheduler.formula.variables import replays
from scheduler.league.model import League
from scheduler.rules import Rule, parse_rule

_SECTIONS = {"CA": "Capacity", "GA": "Game", "BR": "Break", "FA": "Fairness", "SE": "Separation"}


def write_instance(path: str | PathLike[str], league: League) -> None:
    """Every schedule has the same validity and cost under both. Otherwise nothing is written."""
    problems = [_refusal(what, at) for what, at in _beyond_robinx(league)]
    if problems:
        raise InputError(problems, path)
    phrases, rules = Phrasebook(league), dict(league.active_rules())
    objective = "SC"
    if rules and rules[max(rules)] == parse_rule(FEWEST_BREAKS):
        objective = "BM"
        del rules[max(rules)]
    constraints: list[Statement] = []
    for number, rule in rules.items():
        try:
            constraints += [(tag, own | _strength(rule)) for tag, own in phrases.statements(rule)]
        except InexpressibleError as error:
            problems.append(_refusal(str(error), ("rules", number - 1)))
    if problems:
        raise InputError(problems, path)
    constraints += [(tag, own | _strength(None)) for tag, own in _shape(league, phrases)]
    write_document(Path(path), _document(league, objective, constraints))


def _refusal(what: str, at: Location) -> Problem:
    return Problem(f"RobinX cannot say {what}; remove that, or write a .toml or .xlsx file", at)


def _beyond_robinx(league: League) -> Iterator[tuple[str, Location]]:
    if len(league.divisions) > 1:
        yield "several divisions", ("divisions",)
    if league.venues:
        yield "venues", ("venues",)
    if league.season.times:
        yield "start times", ("season", "times")
    if any(len(league.calendar.days(round)) > 1 for round in league.calendar.rounds):
        yield "rounds of several days", ("season",)
    division = league.divisions[0]
    for key in ("games", "matches", "withdrawn", "joined", "days", "times"):
        if getattr(division, key) not in (None, (), {}):
            yield f"a division's {key}", ("divisions", 0, key)
    if division.order == "paired":
        yield 'the "paired" order', ("divisions", 0, "order")
    for name, team in league.teams.items():
        if team.days or team.times:
            yield "a team's days or times", ("teams", name)


def _strength(rule: Rule | None) -> dict[str, object]:
    if rule is None or rule.weight is None:
        return {"type": "HARD", "penalty": 1}
    return {"type": "SOFT", "penalty": rule.weight}


def _is_compact(league: League) -> bool:
    division = league.divisions[0]
    size = rounds_for_cycle(len(division.teams))
    exact = all(len(leg.rounds) == size for leg in league.legs[division.name])
    return exact and league.calendar.length == size * division.legs


def _shape(league: League, phrases: Phrasebook) -> Iterator[Statement]:
    """What the game mode leaves unsaid. It is used for compact seasons only."""
    division = league.divisions[0]
    legs, once = league.legs[division.name], phrases.limits(1, 1)
    if idle := set(league.calendar.rounds).difference(*(leg.rounds for leg in legs)):
        nobody = {"teams": phrases.teams(), "slots": slots(sorted(idle)), "mode": "HA"}
        yield "CA1", phrases.limits(0, 0) | nobody
    if not division.has_legs or len(legs) == 1:
        return
    compact = _is_compact(league)
    if not compact:
        for leg in legs:
            meet = phrases.versus(None, None, "any", "EVERY")
            yield "CA2", meet | once | {"slots": slots(leg.rounds)}
    if not compact and (replayed := replays(league, division)):
        pairs = ";".join(f"{first - 1},{later - 1}" for later, first in replayed.items())
        yield "SE2", {"teams": phrases.teams(), "slotPairs": pairs}
    if len(legs) > 2 and division.take_turns and (division.order == "phased" or not compact):
        for leg, following in pairwise(legs):
            host = phrases.versus(None, None, "home", "EVERY")
            yield "CA2", host | once | {"slots": slots(leg.rounds + following.rounds)}


def _document(league: League, objective: str, constraints: list[Statement]) -> Element:
    division, compact = league.divisions[0], _is_compact(league)
    modes = {order: mode for mode, order in ORDERS.items() if compact}
    root = Element("Instance")
    add(add(root, "MetaData"), "InstanceName", league.name)
    structure = add(root, "Structure")
    form = add(structure, "Format", leagueIds=0)
    add(form, "numberRoundRobin", division.legs)
    add(form, "compactness", "C" if compact else "R")
    add(form, "gameMode", modes.get(division.order, "NULL"))
    add(structure, "AdditionalGames")
    add(add(root, "ObjectiveFunction"), "Objective", objective)
    data = add(root, "Data")
    for tag in ("Distances", "COEWeights", "Costs"):
        add(data, tag)
    _add_resources(add(root, "Resources"), league)
    listed = add(root, "Constraints")
    add(listed, "BasicConstraints")
    sections = {key: add(listed, f"{name}Constraints") for key, name in _SECTIONS.items()}
    for tag, attributes in constraints:
        add(sections[tag[:2]], tag, **dict(sorted(attributes.items())))
    return root


def _add_resources(resources: Element, league: League) -> None:
    groups = add(resources, "TeamGroups")
    for id, name in enumerate(league.groups):
        add(groups, "teamGroup", id=id, name=name)
    add(resources, "LeagueGroups")
    add(add(resources, "Leagues"), "league", id=0, name=league.divisions[0].name)
    teams = add(resources, "Teams")
    for name, own_id in team_ids(league).items():
        own = (
            str(id) for id, group in enumerate(league.groups) if name in league.named_sets[group]
        )
        add(teams, "team", id=own_id, league=0, name=name, teamGroups=";".join(own))
    add(resources, "SlotGroups")
    rounds = add(resources, "Slots")
    for round in league.calendar.rounds:
        add(rounds, "slot", id=round - 1, name=league.calendar.date(round) or f"Slot {round - 1}")
