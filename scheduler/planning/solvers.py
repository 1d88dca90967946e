"""Solvers set up for a board: what they branch on, and where they start."""

from collections.abc import Mapping
from random import Random

from satcore.solver import Solver
from scheduler.formula.board import Board
from scheduler.formula.decoding import literals_of
from scheduler.formula.textbook import textbook_season
from scheduler.league.game import Game
from scheduler.planning.search import Settings


def new_solver(
    board: Board, settings: Settings, variant: int = 0, options: Mapping[str, float] | None = None
) -> Solver:
    tuning, seed = settings.tuning, (settings.seed * 101 + variant) % 2**31
    solver = Solver(board.circuit.formula, {"seed": seed, **(options or {}), **tuning.kernel})
    priorities = {division.priority for division in board.divisions}
    if len(priorities) == 1 and tuning.pattern_coefficient == 1:
        return solver
    for division in board.divisions:
        # Abío's section 7.7.4: nothing of a lesser division is decided while a greater one is open.
        tier = min(priorities) - division.priority
        for team in division.teams:
            pattern = board.home[team] + board.away[team]
            solver.kernel.set_priority(pattern, tuning.pattern_coefficient, tier)
            for other in board.opponents[team]:
                solver.kernel.set_priority(board.meet[team, other], 1, tier)
    return solver


def textbook_games(board: Board, seed: int) -> list[Game]:
    games, random = [], Random(seed)
    for division in board.divisions:
        teams = random.sample(division.teams, len(division.teams)) if seed else division.teams
        games += textbook_season(board.league, division, teams)
    return games


def start_from_textbook(solver: Solver, board: Board, seed: int) -> None:
    solver.kernel.set_phases(solver.imagine(literals_of(board, textbook_games(board, seed))))
