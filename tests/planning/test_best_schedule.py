"""Any search may offer games, and they limit the SAT searches."""

from functools import partial

from satcore.kernel import Stop
from scheduler.competition.game import Game
from scheduler.league.model import League
from scheduler.planning.optimise.best import BestSchedule, price_of
from scheduler.planning.parts import Part

LEAGUE = League.model_validate(
    {
        "divisions": [
            {"name": "One", "teams": ["A", "B"]},
            {"name": "Two", "teams": ["C", "D"]},
        ],
        "rules": [
            {"rule": "home", "teams": ["A"], "rounds": [1], "weight": 5},
            {"rule": "home", "teams": ["C"], "rounds": [1], "weight": 7},
        ],
    }
)
CHEAP, DEAR = [Game(1, "A", "B"), Game(2, "B", "A")], [Game(1, "B", "A"), Game(2, "A", "B")]


def test_games_are_kept_at_the_checkers_price_for_their_own_divisions():
    best = BestSchedule(partial(price_of, Part(LEAGUE, LEAGUE.divisions[:1])), Stop())
    assert best.offer_games(CHEAP[:1]) is None
    assert not best.found
    assert best.offer_games(DEAR).cost == 5
    assert (best.cost, best.games(), best.stop.is_set()) == (5, DEAR, False)
    best.offer_games(CHEAP)
    best.offer_games(DEAR)
    assert (best.cost, best.games(), best.is_optimal, best.model) == (0, CHEAP, True, None)
