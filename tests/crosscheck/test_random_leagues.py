"""A few seeds of each trial. `python -m tests.crosscheck.many` runs many."""

import pytest

from scheduler.rules import RULE_KINDS
from tests.crosscheck import seasons, trials
from tests.random_leagues import random_league

PROVED = {"optimal", "infeasible"}


@pytest.mark.parametrize(
    ("trial", "seeds", "outcomes"),
    [
        (trials.formula_scores_as_checker, range(150), {"valid", "invalid"}),
        (
            trials.past_depends_on_played_games_alone,
            [*range(60), 72, 152],
            {"some past", "no past"},
        ),
        (trials.solve_agrees_with_cp_sat, [*range(40), 45], PROVED),
        (trials.repair_agrees_with_cp_sat, [*range(28), *range(43, 60)], PROVED),
        (trials.solve_agrees_with_enumeration, range(20), PROVED),
        (trials.repair_agrees_with_enumeration, [*range(20), 120, 474], PROVED),
        (
            seasons.season_survives_ten_events,
            [*range(4), 24, 53, 135, 317, 1039, 1089, 3639],
            {"all repaired", "with ways out"},
        ),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_trial(trial, seeds, outcomes):
    assert trials.outcomes_of(trial, seeds) == outcomes


def test_the_leagues_cover_every_rule_kind_and_shape():
    leagues = [random_league(seed) for seed in range(300)]
    rules = {(rule.rule, rule.weight is None) for league in leagues for rule in league.rules}
    every = {(kind, hard) for kind in RULE_KINDS for hard in (True, False)}
    assert rules == every - {("wish-budget", False)}
    divisions = [division for league in leagues for division in league.divisions]
    assert len({division.order for division in divisions}) == 7
    for key in ("games", "matches", "withdrawn", "joined", "venues", "days", "rounds"):
        assert any(getattr(division, key) for division in divisions), key
    for is_calendar in (True, False):
        assert any(league.slots and league.season.calendar == is_calendar for league in leagues)
    assert any(league.closures for league in leagues)
    assert any(slots.covers for league in leagues for slots in league.slots)
    assert any(league.crossovers for league in leagues)
    assert any(league.season.rounds_per_day == 2 for league in leagues)
