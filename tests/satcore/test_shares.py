"""How a portfolio's time follows what each search achieves."""

from satcore.kernel import Stop
from satcore.search.incumbent import Incumbent
from satcore.search.portfolio import WAITING, Strategy, run

COSTS = 100
LONG = 10**9


def model_costing(cost):
    return bytes([0, *[1] * cost, *[0] * (COSTS - cost)])


def started():
    best = Incumbent([(1, var) for var in range(1, COSTS + 1)], Stop())
    best.offer(model_costing(COSTS))
    return best


def final_share(strategy):
    list(strategy.steps)
    return strategy.share()


def test_a_stalled_search_keeps_more_time_the_more_it_had_gained():
    best = started()

    def lowering_to(cost):
        best.offer(model_costing(cost))
        yield 1
        yield LONG

    strategies = [best.while_it_pays(lowering_to(cost), 5, 1) for cost in (95, 20, 20)]
    for strategy in strategies:
        list(strategy.steps)
    little, much, nothing = (strategy.share() for strategy in strategies)
    assert nothing < little < much < 5


def test_a_bound_gets_time_only_while_its_pace_could_close_the_gap():
    def share_after(bounds):
        best = started()

        def raising():
            for bound in bounds:
                best.raise_bound(bound)
                yield LONG

        return final_share(best.while_it_closes(raising(), 6, 0.1))

    assert share_after([20, 40, 60, 80]) > 5 * share_after([80, 80, 80, 80])
    assert share_after([99, 99, 99, 99]) > 5


def test_a_search_that_waits_leaves_the_turns_to_the_others():
    stop, turns = Stop(), []

    def waiting():
        while True:
            turns.append(1)
            yield WAITING

    def busy():
        yield from [1] * 2000
        stop.set()

    run([Strategy(waiting()), *(Strategy(busy()) for _ in range(3))], 2, stop)
    assert 0 < len(turns) < 200
