"""The price of a match left out follows how many are out, and how many are wanted."""

from scheduler.local_search.gaps import GapParameters, GapSteering

GAPS = GapParameters(most_out=20, fewest_out=20)


def after(steps, matches=400):
    """Each step is its progress, the matches out, and whether some state was valid."""
    steering = GapSteering(matches)
    for step in steps:
        steering.follow(GAPS, *step)
    return steering


def first_price(steering):
    return steering.weights(GAPS, 0, 10, 1)[0][0]


def test_the_price_rises_with_too_many_out_and_falls_with_too_few():
    assert after([(0, 30, False)]).level > 0 > after([(0, 10, False)]).level


def test_a_small_tournament_wants_fewer_out():
    assert after([(0, 10, False)], matches=30).level > 0


def test_fewer_are_wanted_until_a_state_is_valid():
    waiting, closed = after([(0.9, 10, False)]), after([(0.9, 10, True)])
    levels = waiting.level, closed.level
    for steering in (waiting, closed):
        steering.follow(GAPS, 0.9, 10, False)
    assert waiting.level > levels[0]
    assert closed.level < levels[1]


def test_the_price_has_a_limit():
    assert after([(1, 99, False)] * 1000).level == GAPS.farthest


def test_a_complete_tournament_is_opened_again():
    complete = [(0, 0, True)] * 3
    assert first_price(after(complete)) < first_price(after([])) / 2
    assert first_price(after([*complete, (0, 5, False)])) == first_price(after([]))
