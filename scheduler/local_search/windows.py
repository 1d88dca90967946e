"""Finds the tallies that are sliding windows, which the kernel counts far faster as such."""

from collections.abc import Sequence
from dataclasses import replace

from scheduler.local_search.timetable import (
    HOSTING,
    NO_LIMIT,
    VISITING,
    Costs,
    Design,
    Layout,
    Row,
    Tier,
    Window,
)


def with_windows(costs: Costs, design: Design) -> Costs:
    """The same costs, with a window in place of each tally that limits a team's games in one."""
    costs, tallies = replace(costs, tallies=[], rows=[*costs.rows], windows=[]), costs.tallies
    rounds, teams = len(design.days), len(design.teams)
    is_everyone = [len(listed) == (0 if but else teams) for listed, but in costs.opponent_sets]
    rounds_on = [_rounds_of_values(axis, design.rounds_of_places) for axis in costs.axes]
    shapes = [_shape(layout, rounds_on[layout.axis], rounds) for layout in costs.layouts]
    for tally in tallies:
        shape = shapes[tally.layout] if tally.penalty.tier != Tier.CONDITION else None
        terms = [(sides, is_everyone[against], weight) for _, sides, against, weight in tally.terms]
        if shape and terms == [(HOSTING | VISITING, True, 1)]:
            costs.windows.append(Window(tally.terms[0][0], *shape, len(costs.rows)))
            costs.rows.append(Row(-NO_LIMIT, 0, tally.penalty))
        else:
            costs.tallies.append(tally)
    return costs


def _rounds_of_values(axis: Sequence[int], rounds_of_places: Sequence[int]) -> dict[int, int]:
    """Empty unless each value on the axis stands for one whole round."""
    pairs = set(zip(axis, rounds_of_places, strict=True))
    return dict(pairs) if len(pairs) == len(set(axis)) == len(set(rounds_of_places)) else {}


def _shape(layout: Layout, rounds_of: dict[int, int], rounds: int) -> tuple[int, int] | None:
    """The length and the upper limit, if the spans are all the windows that could be overfull."""
    limits = {(max(low, 0), high, group) for _, low, high, group in layout.spans}
    if not rounds_of or len(limits) != 1:
        return None
    ((low, most, group),) = limits
    spans = [sorted(map(rounds_of.__getitem__, values)) for values, *_ in layout.spans]
    spans = [span for span in spans if len(span) > most]
    if low or group or most < 1 or not spans:
        return None
    length, usable = max(span[-1] - span[0] + 1 for span in spans), set(rounds_of.values())
    starts = range(rounds - length + 1)
    windows = ([r for r in range(start, start + length) if r in usable] for start in starts)
    overfull = [window for window in windows if len(window) > most]
    return (length, most) if sorted(spans) == sorted(overfull) else None
