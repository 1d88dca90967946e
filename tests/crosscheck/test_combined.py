"""A few seeds of the trials that combine features. `python -m tests.crosscheck.many` runs many."""

from random import Random

import pytest

from tests.crosscheck.combined import (
    features_combine,
    local_search_scores_as_checker,
    local_search_scores_the_solvers_leagues,
)
from tests.crosscheck.ties import booking_agrees_with_cp_sat
from tests.crosscheck.trials import outcomes_of
from tests.random_features import random_featured_shape, random_staged_shape


@pytest.mark.parametrize(
    ("trial", "seeds", "outcomes"),
    [
        (local_search_scores_as_checker, range(70), {"valid", "rules broken"}),
        (local_search_scores_the_solvers_leagues, range(30), {"valid", "rules broken"}),
        (features_combine, range(12), {"played out", "split"}),
        # Booking the ties one at a time refuses the repair of 18, and ends late in 19 and 47.
        (booking_agrees_with_cp_sat, (0, 3, 18, 19, 47, 7031), {"booked: agree", "refused: agree"}),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_trial(trial, seeds, outcomes):
    assert outcomes_of(trial, seeds) >= outcomes


def test_some_league_has_a_cup_play_offs_duties_and_officials_at_once():
    leagues = (random_featured_shape(Random(seed)) for seed in range(200))
    assert any(all((own.knockouts, own.playoffs, own.duty_teams, own.officials)) for own in leagues)


def test_some_leagues_have_a_swiss_stage_or_a_later_group():
    leagues = [random_staged_shape(Random(seed)) for seed in range(40)]
    assert any(league.swiss for league in leagues)
    assert any(league.later_divisions for league in leagues)
