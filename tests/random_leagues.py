"""Seeded random small leagues, schedules for them, and seasons that need repair."""

import datetime as dt
from dataclasses import replace
from random import Random
from typing import NamedTuple

from satcore.circuit import Circuit
from satcore.kernel import Status, Stop
from satcore.solver import Solver
from scheduler.checker.report import score
from scheduler.competition.game import Game, in_playing_order
from scheduler.encoding.encoding import Encoding
from scheduler.errors import InputError
from scheduler.formula.decoding import games_in
from scheduler.formula.season import SeasonVariables
from scheduler.league.model import League
from scheduler.planning.repair.formula import decode, encode
from scheduler.planning.repair.published import Published
from scheduler.planning.search import Search, Settings
from tests.random_rules import as_wish, random_rule
from tests.random_shapes import random_shape, some

_MOST_CONFLICTS = 3000
_PROVABLE = 80
"""Games times rounds. Up to here both solvers soon prove an optimum, whatever the wishes."""


class Mishap(NamedTuple):
    """A published season, and the league as it has since become."""

    league: League
    games: list[Game]
    played_through: int | dt.date | None


def random_schedule(random: Random, league: League) -> list[Game] | None:
    """One that keeps the league's structure and venues, whatever its rules say."""
    bare = league.edited(rules=[])
    encoding = Encoding(bare, SeasonVariables(bare, bare.divisions, Circuit(), Stop()))
    model = _random_model(random, encoding)
    return model and in_playing_order(games_in(encoding.variables, model))


def random_continuation(random: Random, mishap: Mishap) -> list[Game] | None:
    """Another list with the same played games, whatever the league's rules say."""
    published = Published(mishap.league.edited(rules=[]), *mishap[1:], {})
    encoding = encode(published, Search(Settings()))
    model = _random_model(random, encoding)
    return model and decode(published, encoding.variables, model)


def _random_model(random, encoding):
    encoding.impose_all()
    solver = Solver(encoding.formula, {"seed": random.randrange(1000)})
    variables = range(2, encoding.formula.variables + 1)
    solver.kernel.set_phases([variable * random.choice((1, -1)) for variable in variables])
    # A league that is a slot short would keep clause learning busy for hours.
    status = solver.solve([], conflicts=_MOST_CONFLICTS)
    return solver.model() if status == Status.SATISFIABLE else None


def with_random_rules(random: Random, league: League, planted, strictness: float) -> League:
    """A rule that `planted` breaks is left hard with the chance `strictness`."""
    rules = []
    for _ in range(random.randint(1, 7)):
        rule = random_rule(random, league)
        kept = planted is None or score(league.edited(rules=[rule]), planted).valid
        hard = random.random() < (0.6 if kept else strictness)
        rules.append(rule if hard else as_wish(random, league, rule))
    if len(rules) % 3 == 0 and rules[0].can_be_once:
        rules[0] = rules[0].model_copy(update={"once": True})
    return league.edited(rules=rules)


def random_league(seed: int, tiny: bool = False) -> League:
    """About a quarter of them have no schedule."""
    random = Random(seed)
    while True:
        shape = random_shape(random, tiny)
        if sum(map(shape.games_due, shape.team_names)) // 2 * shape.calendar.length > _PROVABLE:
            continue
        planted = random_schedule(random, shape)
        if planted or random.random() < 0.3:
            return with_random_rules(random, shape, planted, 0.15)


def random_mishap(seed: int, tiny: bool = False) -> Mishap:
    random = Random(seed)
    while True:
        shape = random_shape(random, tiny)
        if not (games := random_schedule(random, shape)):
            continue
        try:
            mishap = _mishap(random, shape, games, tiny)
            Published(*mishap, {})
        except InputError:
            continue
        return mishap


def _mishap(random, shape, games, tiny):
    data, calendar = shape.to_data(), shape.calendar

    def named(round):
        return calendar.date(round) if shape.season.calendar else round

    if shape.season.calendar and random.random() < 0.6:
        date = calendar.date(random.choice(calendar.rounds)) + dt.timedelta(random.choice([1, 30]))
        data["slots"].append(data["slots"][0] | {"dates": [date], "reserve": True})
    elif calendar.dated and random.random() < 0.5:
        after = calendar.days(calendar.length)[-1] + dt.timedelta(7)
        between = calendar.date(random.choice(calendar.rounds)) + dt.timedelta(5)
        free = [date for date in (after, between) if not calendar.rounds_on(date)]
        data["season"]["reserve"] = some(random, free, 1 if tiny else 2)
    through = random.choice([0, random.randint(0, calendar.length - 1)])
    if shape.season.calendar and through:
        through = calendar.rounds_on(named(through))[-1]
    if not tiny and calendar.dated and random.random() < (0.5 if shape.slots else 0.15):
        data["season"]["skip"] = [*shape.season.skip, calendar.date(random.choice(calendar.rounds))]
    division = random.choice(data["divisions"])
    if not tiny and random.random() < 0.12:
        last = named(min(through + 1, calendar.length))
        division["withdrawn"] = {random.choice(division["teams"]): last}
    if not tiny and random.random() < 0.08 and division.get("legs", 2) == 2 and not shape.slots:
        _add_a_team(data, division, shape)
    league = with_random_rules(random, League.from_data(data), games, 0.2)
    if random.random() < 0.7:
        game, kind = random.choice(games), random.choice(["unavailable", "not-home"])
        league = league.with_rules({"rule": kind, "teams": game.home, "rounds": named(game.round)})
    games, by_results = list(games), random.random() < 0.4
    for mark in ({"status": "postponed"}, {"status": "locked"}, {"result": "2-2", "status": ""}):
        if random.random() < 0.25:
            index = random.randrange(len(games))
            games[index] = replace(games[index], **mark)
    if by_results:
        over = [game for game in games if game.round <= through and game.status != "postponed"]
        games = [replace(game, result="1-0") if game in over else game for game in games]
    return Mishap(league, games, None if by_results else named(through) or None)


def _add_a_team(data, division, shape):
    start = shape.legs[division["name"]][-1].rounds[0]
    division |= {"teams": [*division["teams"], "New"], "joined": {"New": start}}
    division["leg_starts"] = [start]
    data["season"]["rounds"] += 2
