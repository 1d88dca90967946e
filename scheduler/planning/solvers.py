"""Solvers set up for a season's variables: what they branch on, and where they start."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from random import Random

from satcore.circuit import FALSE, TRUE
from satcore.solver import Solver
from scheduler.competition.game import Game
from scheduler.formula.decoding import literals_of
from scheduler.formula.season import SeasonVariables
from scheduler.formula.textbook import textbook_season
from scheduler.planning.search import Settings

# Leagues are mostly satisfiable, and their lemmas long: quick restarts and vivifying do not pay.
_OPTIONS = {"mode": 1, "vivify_effort": 0}


def new_solver(
    variables: SeasonVariables,
    settings: Settings,
    variant: int = 0,
    options: Mapping[str, float] | None = None,
    patterns_first: bool = False,
) -> Solver:
    """With `patterns_first`, who is at home when is settled before who meets whom."""
    tuning, seed = settings.tuning, (settings.seed * 101 + variant) % 2**31
    solver = Solver(
        variables.circuit.formula, {"seed": seed, **_OPTIONS, **(options or {}), **tuning.kernel}
    )
    kernel, lowest = solver.kernel, min(division.priority for division in variables.divisions)
    for division in variables.divisions:
        # Abío's section 7.7.4: nothing of a lesser division is decided while a greater one is open.
        tier = 2 * (lowest - division.priority)
        for team in division.teams:
            if tier:
                for other in variables.opponents[team]:
                    kernel.set_priority(variables.meet[team, other], 1, tier)
            pattern = [
                *variables.home[team],
                *variables.away[team],
                *variables.sequences.known_breaks(team),
            ]
            first = patterns_first and tuning.patterns_first
            kernel.set_priority(pattern, 1 if first else tuning.pattern_coefficient, tier - first)
    return solver


def finding_solver(
    variables: SeasonVariables, settings: Settings, variant: int, patterns_first: bool
) -> Solver:
    """For any schedule at all. Patterns that admit no opponents are slow to refute, so a search
    that settles them first does better to rephase often."""
    options = {"rephase_interval": 100} if patterns_first else {}
    solver = new_solver(variables, settings, variant, options, patterns_first)
    if patterns_first:
        solver.kernel.prefer(list(variables.sequences.unbroken.values()))
    return solver


def bounding_solver(variables: SeasonVariables, settings: Settings) -> Solver:
    """For branch and bound, the one search that gains from the costs' coefficient of 7.7.2."""
    return new_solver(variables, settings, 2, {"cost_coefficient": 2}, patterns_first=True)


def counting_solver(variables: SeasonVariables, settings: Settings) -> Solver:
    """Learns cutting planes: slow, but it refutes counting clashes that `shortages` misses."""
    return new_solver(variables, settings, 40, {"mode": 0, "learning": 1})


def repair_solver(variables: SeasonVariables, settings: Settings, variant: int) -> Solver:
    """Repair is mostly refutation, which wants quick restarts and no bias towards patterns."""
    unbiased = replace(settings, tuning=replace(settings.tuning, pattern_coefficient=1))
    return new_solver(variables, unbiased, variant, {"mode": 0, "focused_decay": 0.85})


def textbook_games(variables: SeasonVariables, seed: int) -> list[Game]:
    games, random = [], Random(seed)
    for division in variables.divisions:
        teams = random.sample(division.teams, len(division.teams)) if seed else division.teams
        games += textbook_season(variables.league, division, teams)
    return games


def start_from_textbook(solver: Solver, variables: SeasonVariables, seed: int) -> None:
    solver.kernel.set_phases(polarity(solver, variables, textbook_games(variables, seed)))


def polarity(solver: Solver, variables: SeasonVariables, games: Sequence[Game]) -> list[int]:
    """Every variable as it is in that schedule, even where the formula no longer allows it."""
    stated = literals_of(variables, games)
    phases = {abs(lit): lit for lit in solver.kernel.imagine(stated)}
    phases.update(
        (lit, -lit) for pair in variables.pairings for lit in variables.meet.get(pair, ())
    )
    phases.update((abs(lit), lit) for lit in stated)
    phases[FALSE] = TRUE
    return list(phases.values())
